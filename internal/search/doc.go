// Package search finds a schema's tags by words: for a question or a sidecar's
// description (Find), for a name being typed (Complete), and for a name that is
// not a tag (Meant). It needs no model and no network. What it knows is the
// schema's own text and structure, and a little general English.
package search
