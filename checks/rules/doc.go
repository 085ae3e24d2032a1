// Package rules holds the rules for schemas. Each is a named value that knows
// nothing of the others, and they run on a schema in memory: earlier releases and
// ranges of hedIds come in through [History]. Package checks gathers those facts
// from a store, and is the simpler way to validate a file.
package rules
