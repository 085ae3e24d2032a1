package lsp

import (
	"context"
	"slices"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

const serverName = "hedschema"

// abilities are those of the client's that change an answer.
type abilities struct {
	columns
	markdown    bool // in hovers
	symbolTrees bool
}

func abilitiesOf(c protocol.ClientCapabilities) abilities {
	a := abilities{columns: columns{encoding: utf16Units, marked: &sync.Map{}}}
	if c.General != nil {
		// The client lists them in order of preference.
		for _, offered := range slices.Backward(c.General.PositionEncodings) {
			if e := encoding(offered); e == utf8Units || e == utf16Units || e == utf32Units {
				a.encoding = e
			}
		}
	}
	if t := c.TextDocument; t != nil {
		a.markdown = t.Hover != nil && slices.Contains(t.Hover.ContentFormat, protocol.MarkupKindMarkdown)
		if symbols := t.DocumentSymbol; symbols != nil && symbols.HierarchicalDocumentSymbolSupport != nil {
			a.symbolTrees = *symbols.HierarchicalDocumentSymbolSupport
		}
	}
	return a
}

func (s *server) initialize(_ context.Context, params *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	if s.phase != starting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "initialize may be sent only once")
	}
	s.phase, s.client = running, abilitiesOf(params.Capabilities)
	yes := protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: serverName, Version: protocol.NewOptional(s.options.Version)},
		Capabilities: protocol.ServerCapabilities{
			PositionEncoding: protocol.PositionEncodingKind(s.client.encoding),
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes,
			},
			CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"{", "=", ",", "/", `"`, "(", ":"}},
			CodeActionProvider:         &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{quickFix, fixAll}},
			RenameProvider:             &protocol.RenameOptions{PrepareProvider: new(true)},
			HoverProvider:              yes,
			DefinitionProvider:         yes,
			ReferencesProvider:         yes,
			DocumentSymbolProvider:     yes,
			WorkspaceSymbolProvider:    yes,
			FoldingRangeProvider:       yes,
			DocumentFormattingProvider: yes,
		},
	}, nil
}

func (s *server) shutdown(context.Context, []byte) ([]byte, error) {
	s.phase = shutDown
	return []byte("null"), nil
}

func (s *server) exit() error {
	if s.phase != shutDown {
		return ErrNoShutdown
	}
	return nil
}
