// Package merge joins HED schemas and parts them again: a library with its
// standard partner (specification 7.3), and several libraries as one merge
// group (3.1.2.2). Every function returns a new schema whose entries keep the
// spans of the files that they came from.
package merge
