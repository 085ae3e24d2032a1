package lsp

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/internal/search"
	"github.com/hedschema/hedschema/schema"
)

// mostSymbols is how many tags of one schema a search of the workspace gives.
const mostSymbols = 50

// workspaceSymbols searches the schemas that the open files are, or use.
func (s *server) workspaceSymbols(_ context.Context, params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	s.mu.Lock()
	open := slices.SortedFunc(maps.Values(s.documents), func(a, b *document) int { return cmp.Compare(a.uri, b.uri) })
	s.mu.Unlock()

	symbols, listed := []protocol.SymbolInformation{}, map[protocol.Location]bool{}
	for _, d := range open {
		for _, whole := range d.analysis().vocabularies() {
			for _, match := range search.New(whole).Complete(params.Query, mostSymbols) {
				tag := match.Entry
				place := s.client.location(d, tag.Span)
				if tag.Span.Source == nil || listed[place] {
					continue
				}
				symbol := protocol.BaseSymbolInformation{Name: tag.Name, Kind: symbolKind(tag)}
				if tag.Parent != nil {
					symbol.ContainerName = new(tag.Parent.Path())
				}
				symbols, listed[place] = append(symbols, protocol.SymbolInformation{BaseSymbolInformation: symbol, Location: place}), true
			}
		}
	}
	return symbols, nil
}

// vocabularies returns the schema that a file is, or those of a sidecar.
func (a *analysis) vocabularies() (all []*schema.Schema) {
	switch {
	case a.schema != nil:
		all = append(all, a.schema.merged)
	case a.sidecar != nil:
		for _, namespace := range slices.Sorted(maps.Keys(a.sidecar.schemas)) {
			all = append(all, a.sidecar.schemas[namespace])
		}
	}
	return all
}
