package codec

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/schema"
)

// AdaptFixes makes the fixes that rules offer for s safe in JSON and TSV. Their
// text is escaped, and those that cannot be made in one place are withdrawn: both
// formats repeat a name wherever they refer to its entry.
func AdaptFixes(s *schema.Schema, faults diag.List) {
	f := Of(s)
	if !f.row().repeatsNames || len(faults) == 0 {
		return
	}
	names := map[*diag.Source][]diag.Span{}
	for e := range s.All() {
		names[e.Span.Source] = append(names[e.Span.Source], e.Span)
	}
	for _, spans := range names {
		slices.SortFunc(spans, func(a, b diag.Span) int { return a.Start - b.Start })
	}
	risky := func(e diag.Edit) bool {
		spans := names[e.Span.Source]
		next, _ := slices.BinarySearchFunc(spans, e.Span.Start+1, func(name diag.Span, at int) int { return name.Start - at })
		inName := next > 0 && e.Span.Start < spans[next-1].End
		return inName || f == TSV && breaksCell(e)
	}
	for i, d := range faults {
		switch {
		case d.Fix == nil, d.Code == diag.JSONSyntaxInvalid, d.Code == diag.TSVSyntaxInvalid: // the readers know their syntax
		case slices.ContainsFunc(d.Fix.Edits, risky):
			faults[i].Fix = nil
		case f == JSON:
			fix := *d.Fix
			fix.Edits = slices.Clone(fix.Edits)
			for j := range fix.Edits {
				fix.Edits[j].Text = jsontree.Escape(fix.Edits[j].Text)
			}
			faults[i].Fix = &fix
		}
	}
}

// breaksCell reports whether an edit may add or remove a separator, add a quote,
// or turn its cell into a formula.
func breaksCell(e diag.Edit) bool {
	if e.Span.Source == nil || e.Span.Start < 0 || e.Span.Start > len(e.Span.Source.Text) {
		return true
	}
	text := e.Span.Source.Text
	separators := "\t"
	if !strings.Contains(text[:min(len(text), 100)], "\t") {
		separators = ",;"
	}
	startsCell := e.Span.Start == 0 || strings.ContainsAny(text[e.Span.Start-1:e.Span.Start], separators+"\"\r\n")
	movesSeparator := strings.ContainsAny(e.Text+e.Span.Text(), separators+"\r\n")
	makesFormula := startsCell && strings.IndexAny(e.Text, "=+-@") == 0
	return movesSeparator || makesFormula || strings.Contains(e.Text, `"`)
}
