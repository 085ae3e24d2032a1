// Package events works on annotated data. It loads a dataset's schemas, turns rows
// into events with their context, and validates, searches, counts and tabulates them.
package events
