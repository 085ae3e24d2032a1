// Package schema is the model of a HED vocabulary, the same for every file
// format. A [Schema] is sections of [Entry] values, each with a name, a
// description, ordered attributes and the span that it was read from.
//
// A schema is built once, by a codec or by a merge, and must not change after
// its first lookup. Goroutines may then share it freely.
package schema
