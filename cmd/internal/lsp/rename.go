package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

func (s *server) prepareRename(_ context.Context, params *protocol.PrepareRenameParams) (*protocol.PrepareRenamePlaceholder, error) {
	d, offset := s.cursor(params.TextDocumentPositionParams)
	m, err := d.renamable(offset)
	if err != nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: s.client.rangeOf(m.span), Placeholder: m.entry.Name}, nil
}

// renamable returns the mention at the cursor, if its entry is the author's and
// every reference to it can be found.
func (d *document) renamable(offset int) (mention, error) {
	m, found := d.mentionAt(offset)
	switch f := d.analysis().schema; {
	case !found:
		return m, refusal("there is no name here to rename")
	case f == nil:
		return m, refusal(m.entry.Name + " belongs to the schema, and cannot be renamed from a sidecar")
	case m.entry.IsPlaceholder():
		return m, refusal("a placeholder has no name to change")
	case m.entry.Kind.IsReference():
		return m, refusal("sources, prefixes and external annotations are cited in free text, where a rename cannot follow them")
	case !d.holds(m.entry.Span) || f.merged.FromPartner(m.entry):
		return m, refusal(fmt.Sprintf("the %s %s belongs to the partner, %s", m.entry.Kind, m.entry.Name, f.Schema.Header.WithStandard.Value))
	case f.format == codec.JSON:
		return m, refusal("JSON repeats each name in derived fields; rename it in MediaWiki or XML")
	case f.Faults.HasErrors():
		return m, refusal("a syntax error may hide a reference; first correct " + onLine(f.Faults.Errors()[0]))
	case f.lacksPartner():
		return m, refusal("without the partner, it is not known which names are taken")
	}
	return m, nil
}

func (s *server) rename(ctx context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	d, offset := s.cursor(params.TextDocumentPositionParams)
	target, err := d.renamable(offset)
	if err != nil {
		return nil, err
	}
	e, name := target.entry, params.NewName
	if other := target.in.Lookup(e.Kind, name); other != nil && other != e {
		return nil, refusal(fmt.Sprintf("%q is taken by the %s %s", name, other.Kind, other.Path()))
	}
	var edits []diag.Edit
	start := e.Span.Start // of the new name, once the edits before it are made
	for _, m := range d.analysis().schema.mentions() {
		if m.entry != e {
			continue
		}
		edits = append(edits, diag.Edit{Span: m.span, Text: name})
		if m.span.Start < e.Span.Start {
			start += len(name) - len(m.span.Text())
		}
	}
	renamed := diag.NewSource(d.source.Name, d.source.Apply(edits))
	if problem := nameProblem(s.analyse(ctx, d, renamed), e.Kind, renamed.Span(start, start+len(name))); problem != "" {
		return nil, refusal(fmt.Sprintf("%q is not a valid name: %s", name, problem))
	}
	return s.client.workspaceEdit(d, edits), nil
}

// nameProblem says what the reader and the rules have against a new name, given
// the analysis of the file as the rename would leave it.
func nameProblem(a *analysis, kind schema.Kind, name diag.Span) string {
	const unreadable = "it would not be read back as one name"
	if a.schema == nil || a.schema.Faults.HasErrors() {
		return unreadable
	}
	for _, fault := range a.faults.Errors() {
		ofName := fault.Code == diag.SchemaCharacterInvalid || fault.Code == diag.SchemaDuplicateNode
		if ofName && touches(name, fault.Span.Start) {
			return fault.Message
		}
	}
	for e := range a.schema.Schema.Entries(kind) {
		if e.Span == name && e.Name == name.Text() && !e.IsPlaceholder() {
			return ""
		}
	}
	return unreadable
}
