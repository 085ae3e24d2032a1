// Package annotation parses, validates and transforms HED strings
// (specification 3.2 and 5). A [Validator] holds the schemas and definitions. It
// turns text into [Node] trees, which never change: every transformation
// returns new nodes and shares the rest.
package annotation
