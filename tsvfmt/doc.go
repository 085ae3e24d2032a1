// Package tsvfmt reads and writes HED schemas as folders of tab-separated tables
// (specification A.5). The reader takes the tables as spreadsheets save them:
// quoted, padded, and with rows and columns in any order. The writer produces the
// published layout, and keeps text from running as a formula.
package tsvfmt
