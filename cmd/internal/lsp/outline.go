package lsp

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// A heading is a line of the outline: an entry, or a section other than the tags.
type heading struct {
	name, detail string
	kind         protocol.SymbolKind
	deprecated   bool
	at, extent   diag.Span // of the name, and of all the lines under it
	children     []heading
}

// outline returns the file's own tree, in the author's order.
func (f *schemaFile) outline() (all []heading) {
	if f == nil {
		return nil
	}
	addText := func(name string, text schema.Text) {
		if text.Value != "" && text.Span.Source != nil {
			all = append(all, f.section(name, text.Span, nil))
		}
	}
	addText("Prologue", f.Schema.Prologue)
	for _, kind := range schema.Sections() {
		if kind == schema.KindSource {
			addText("Epilogue", f.Schema.Epilogue)
		}
		entries, extent := entryHeadings(f.Schema.Section(kind))
		if kind == schema.KindTag {
			all = append(all, entries...)
		} else if len(entries) > 0 {
			all = append(all, f.section(sectionName(kind), extent, entries))
		}
	}
	return all
}

// section returns the heading over body, which in MediaWiki is the line before.
func (f *schemaFile) section(name string, body diag.Span, entries []heading) heading {
	at := body.Before()
	if f.format == codec.Wiki {
		end := len(strings.TrimRight(body.Source.Text[:body.Start], " \t\r\n"))
		at = body.Source.Span(end, end).Line()
	}
	return heading{name: name, kind: protocol.SymbolKindNamespace, at: at, extent: cover(at, body), children: entries}
}

func sectionName(kind schema.Kind) string {
	return map[schema.Kind]string{
		schema.KindUnitClass: "Unit classes", schema.KindUnitModifier: "Unit modifiers", schema.KindValueClass: "Value classes",
		schema.KindAttribute: "Schema attributes", schema.KindProperty: "Properties", schema.KindSource: "Sources",
		schema.KindPrefix: "Prefixes", schema.KindExternalAnnotation: "External annotations",
	}[kind]
}

// entryHeadings also returns the span that covers them all.
func entryHeadings(entries []*schema.Entry) (all []heading, extent diag.Span) {
	for _, e := range entries {
		// The protocol forbids a blank name.
		if strings.TrimSpace(e.Name) == "" || e.Span.Source == nil {
			continue
		}
		children, below := entryHeadings(e.Children)
		h := heading{
			name: e.Name + e.ID, detail: e.Description, kind: symbolKind(e), deprecated: e.Has(schema.DeprecatedFrom),
			at: e.Span, extent: cover(cover(e.Span.Line(), e.Span), below), children: children,
		}
		all, extent = append(all, h), cover(extent, h.extent)
	}
	return all, extent
}

// cover returns the least span that holds both, either of which may be nowhere.
func cover(a, b diag.Span) diag.Span {
	switch {
	case a.Source == nil:
		return b
	case b.Source == nil:
		return a
	}
	return a.Source.Span(min(a.Start, b.Start), max(a.End, b.End))
}

func symbolKind(e *schema.Entry) protocol.SymbolKind {
	switch {
	case e.IsPlaceholder():
		return protocol.SymbolKindVariable
	case e.Kind == schema.KindTag:
		return protocol.SymbolKindClass
	case e.Kind == schema.KindUnitClass, e.Kind == schema.KindValueClass:
		return protocol.SymbolKindEnum
	case e.Kind == schema.KindAttribute, e.Kind == schema.KindProperty:
		return protocol.SymbolKindProperty
	}
	return protocol.SymbolKindConstant
}

// documentSymbols answers with a tree, or with a list if the client needs one.
func (s *server) documentSymbols(ctx context.Context, data []byte) ([]byte, error) {
	if s.client.symbolTrees {
		return request(func(_ context.Context, params *protocol.DocumentSymbolParams) ([]protocol.DocumentSymbol, error) {
			return s.symbolTree(s.document(params.TextDocument).analysis().schema.outline()), nil
		})(ctx, data)
	}
	return request(func(_ context.Context, params *protocol.DocumentSymbolParams) ([]protocol.SymbolInformation, error) {
		d := s.document(params.TextDocument)
		return s.symbolList(d, d.analysis().schema.outline(), nil), nil
	})(ctx, data)
}

func (s *server) symbolTree(headings []heading) (symbols []protocol.DocumentSymbol) {
	for _, h := range headings {
		symbol := protocol.DocumentSymbol{
			Name: h.name, Detail: &h.detail, Kind: h.kind, Children: s.symbolTree(h.children),
			Range: s.client.rangeOf(h.extent), SelectionRange: s.client.rangeOf(h.at),
		}
		if h.deprecated {
			symbol.Tags = []protocol.SymbolTag{protocol.SymbolTagDeprecated}
		}
		symbols = append(symbols, symbol)
	}
	return symbols
}

func (s *server) symbolList(d *document, headings []heading, container *string) (symbols []protocol.SymbolInformation) {
	for _, h := range headings {
		symbols = append(symbols, protocol.SymbolInformation{
			BaseSymbolInformation: protocol.BaseSymbolInformation{Name: h.name, Kind: h.kind, ContainerName: container},
			Location:              s.client.location(d, h.extent),
		})
		symbols = append(symbols, s.symbolList(d, h.children, &h.name)...)
	}
	return symbols
}
