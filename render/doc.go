// Package render draws a schema's tags: as a tree for a terminal, as DOT or
// Mermaid for a diagram, and as one HTML file to browse. [New] decides what is
// shown and how each tag is marked, and a [View]'s methods only print that, so
// the formats agree. Names and descriptions stay text in every format.
package render
