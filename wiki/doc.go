// Package wiki reads and writes HED schemas in MediaWiki (specification A.2),
// the format that authors edit. The reader recovers from every syntax fault;
// the writer produces the layout of the published files.
package wiki
