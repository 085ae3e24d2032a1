// Package jsonfmt reads and writes HED schemas in JSON (specification A.4). The
// reader takes the tree from each tag's parent and its attributes from
// explicitAttributes; the writer also derives the long forms, the lists of
// children and the inherited attributes that the published files carry.
package jsonfmt
