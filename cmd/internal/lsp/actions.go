package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diag"
)

const (
	quickFix protocol.CodeActionKind = "quickfix"
	fixAll   protocol.CodeActionKind = "source.fixAll.hedschema"
)

// codeActions offers the fixes on the selected lines, the certain ones first.
func (s *server) codeActions(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	d := s.document(params.TextDocument)
	wanted := func(kind protocol.CodeActionKind) bool {
		return len(params.Context.Only) == 0 || slices.ContainsFunc(params.Context.Only, func(only protocol.CodeActionKind) bool {
			return strings.HasPrefix(string(kind)+".", string(only)+".")
		})
	}
	var certain, guesses []protocol.CodeAction
	for _, fault := range d.analysis().faults {
		if fault.Fix == nil || !wanted(quickFix) || slices.ContainsFunc(fault.Fix.Edits, func(e diag.Edit) bool { return !d.holds(e.Span) }) {
			continue
		}
		if at := s.client.rangeOf(fault.Span); at.End.Line < params.Range.Start.Line || at.Start.Line > params.Range.End.Line {
			continue
		}
		action := protocol.CodeAction{
			Title: fault.Fix.Title, Kind: new(quickFix), IsPreferred: new(fault.Fix.Certain),
			Diagnostics: []protocol.Diagnostic{s.diagnostic(d, fault)}, Edit: s.client.workspaceEdit(d, fault.Fix.Edits),
		}
		if fault.Fix.Certain {
			certain = append(certain, action)
		} else {
			guesses = append(guesses, action)
		}
	}
	actions := slices.Concat(certain, guesses)
	if !wanted(fixAll) {
		return actions, nil
	}
	if edits := lineEdits(d.source, s.repaired(ctx, d)); len(edits) > 0 {
		actions = append(actions, protocol.CodeAction{Title: "make every certain fix in the file", Kind: new(fixAll), Edit: s.client.workspaceEdit(d, edits)})
	}
	return actions, nil
}

// repaired returns d's text as validate --fix would leave it.
func (s *server) repaired(ctx context.Context, d *document) string {
	text, a := d.source.Text, d.analysis()
	// One repair may bring the next fault to light. Only repairs that undo each other could go on for ever.
	for seen := map[string]bool{}; !seen[text]; {
		seen[text] = true
		_, edits := edit.CertainFixes(a.faults, d.source.Name)
		if len(edits) == 0 {
			break
		}
		text = edits[0].Span.Source.Apply(edits)
		a = s.analyse(ctx, d, diag.NewSource(d.source.Name, text))
	}
	return text
}
