// Package codec is the one table of schema formats. It tells a file's format from its
// name or its content, and reads and writes it through the package for that
// format, so that none of those needs to know of another.
package codec
