// Package workbench is what the static site asks of Go: a few functions from JSON
// to JSON. Each opens what the page names, calls what the command line calls, and
// puts the result in the shape that the page draws. Files are read through package
// os, which in a browser is the worker's file system in memory.
package workbench
