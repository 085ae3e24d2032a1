// Package lookup answers two questions about schemas that are in memory: is there
// a tag for this, and what does it take? It reads no file, so the command line and
// the pages in a browser give the same answers.
package lookup
