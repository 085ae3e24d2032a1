package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

// definition leads to an entry's name, in the partner's file if it lies there.
func (s *server) definition(_ context.Context, params *protocol.DefinitionParams) ([]protocol.Location, error) {
	d, offset := s.cursor(params.TextDocumentPositionParams)
	m, found := d.mentionAt(offset)
	if !found || m.entry.Span.Source == nil {
		return nil, nil
	}
	return []protocol.Location{s.client.location(d, m.entry.Span)}, nil
}

// references lists the places in a schema's file that name an entry.
func (s *server) references(_ context.Context, params *protocol.ReferenceParams) (places []protocol.Location, _ error) {
	d, offset := s.cursor(params.TextDocumentPositionParams)
	target, found := d.mentionAt(offset)
	f := d.analysis().schema
	if !found || f == nil {
		return nil, nil
	}
	if params.Context.IncludeDeclaration {
		places = append(places, s.client.location(d, target.entry.Span))
	}
	for _, m := range f.mentions() {
		if m.entry == target.entry && m.span != m.entry.Span {
			places = append(places, s.client.location(d, m.span))
		}
	}
	return places, nil
}
