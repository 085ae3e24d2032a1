// Package lsp is the language server for schemas and BIDS sidecars. It has no
// parser or rule of its own: it runs those of the command line on an editor's
// buffers, and turns their spans and fixes into the protocol's ranges and edits.
//
// One goroutine reads messages and answers them in order, from what is at hand.
// A second publishes diagnostics, and each download has its own.
package lsp
