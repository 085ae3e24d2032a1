// Package checks applies the specification's rules for schemas (3.1, 7.3, A and
// B.2) to whatever could be read of a file, and reports each fault on the
// author's own line. Nothing that lies in a library's partner is reported.
package checks
