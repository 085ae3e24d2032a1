// Package xmlfmt reads and writes HED schemas in XML (specification A.3), the
// format that tools download. The reader keeps a span for everything, recovers
// from faults and refuses DTDs; the writer produces the published layout.
package xmlfmt
