package lsp

import (
	"context"
	"maps"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
)

// A document is one state of a buffer and of all that bears on it. It does not
// change: an edit, a save or a download replaces it.
type document struct {
	uri     uri.URI
	version int32
	source  *diag.Source
	// overlay holds the open JSON buffers by path, if this is one of them.
	overlay map[string]string
	// analysis is worked out by whoever first needs it.
	analysis func() *analysis
}

// holds reports whether a span lies in d's file.
func (d *document) holds(span diag.Span) bool { return span.File() == d.source.Name }

func (d *document) isJSON() bool {
	f, _ := codec.ByExtension(d.source.Name)
	return f == codec.JSON
}

// document returns an open document, or for any other an empty one, of which
// every feature has nothing to say.
func (s *server) document(id protocol.TextDocumentIdentifier) *document {
	if d := s.current(id.URI); d != nil {
		return d
	}
	return &document{uri: id.URI, source: diag.NewSource("", ""), analysis: func() *analysis { return &analysis{} }}
}

// current returns the latest state of a buffer, or nil if it is not open.
func (s *server) current(file uri.URI) *document {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.documents[file]
}

// cursor returns the document and the offset that a request is about.
func (s *server) cursor(params protocol.TextDocumentPositionParams) (*document, int) {
	d := s.document(params.TextDocument)
	mark := s.client.mark(d.source)
	return d, max(0, s.client.offset(mark+d.source.Text, params.Position)-len(mark))
}

func (s *server) didOpen(ctx context.Context, params *protocol.DidOpenTextDocumentParams) {
	item := params.TextDocument
	name := item.URI.String()
	if item.URI.IsFile() {
		name = item.URI.FsPath()
	}
	s.put(ctx, &document{uri: item.URI, version: item.Version, source: s.client.source(name, item.Text)})
}

func (s *server) didChange(ctx context.Context, params *protocol.DidChangeTextDocumentParams) {
	d := s.current(params.TextDocument.URI)
	if d == nil {
		return
	}
	text := s.client.mark(d.source) + d.source.Text
	for _, change := range params.ContentChanges {
		switch c := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			text = c.Text
		case *protocol.TextDocumentContentChangePartial:
			start, end := s.client.offset(text, c.Range.Start), s.client.offset(text, c.Range.End)
			text = text[:min(start, end)] + c.Text + text[max(start, end):]
		}
	}
	s.put(ctx, &document{uri: d.uri, version: params.TextDocument.Version, source: s.client.source(d.source.Name, text)})
}

func (s *server) didClose(ctx context.Context, params *protocol.DidCloseTextDocumentParams) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if d := s.documents[params.TextDocument.URI]; d != nil {
		delete(s.documents, d.uri)
		s.client.marked.Delete(d.source.Name)
		s.schedule(d.uri)
		s.renew(ctx, d.bearsOn)
	}
}

// filesChanged looks at every buffer again, since the file that was written may
// be its partner or give its HEDVersion. It is also when downloads are retried.
func (s *server) filesChanged(ctx context.Context, _ []byte) ([]byte, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.downloads, func(_ string, d *download) bool { return d.done })
	s.renew(ctx, everyDocument)
	return nil, nil
}

func (s *server) put(ctx context.Context, d *document) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.documents[d.uri] = d
	s.schedule(d.uri) // ahead of those that it bears on
	s.renew(ctx, d.bearsOn)
}

// bearsOn reports whether an edit to d can change what is wrong in other:
// sidecars inherit from one another, and take their schemas from a JSON file.
func (d *document) bearsOn(other *document) bool {
	return d.uri == other.uri || d.isJSON() && other.isJSON()
}

func everyDocument(*document) bool { return true }

// renew replaces some documents with ones that are yet to be analysed. The
// caller holds the lock.
func (s *server) renew(ctx context.Context, affected func(*document) bool) {
	overlay := map[string]string{}
	for _, d := range s.documents {
		if d.isJSON() {
			overlay[d.source.Name] = d.source.Text
		}
	}
	for file, old := range s.documents {
		if !affected(old) {
			continue
		}
		d := &document{uri: file, version: old.version, source: old.source}
		if d.isJSON() {
			d.overlay = overlay
		}
		d.analysis = sync.OnceValue(func() *analysis { return s.analyse(ctx, d, d.source) })
		s.documents[file] = d
		s.schedule(file)
	}
}
