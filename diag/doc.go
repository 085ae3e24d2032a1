// Package diag says where a fault lies and what it is. A [Source] is decoded
// text, a [Span] is a range of it, and a [Diagnostic] ties a [Code] and a
// message to a span, perhaps with a [Fix]. Printing is left to the caller.
package diag
