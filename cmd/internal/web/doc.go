// Package web serves the live preview of a schema, and has what it shares with the
// tagging page: the guards of a server on loopback, the modules, and a way to
// notice that a file was saved.
package web
