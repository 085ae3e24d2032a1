package wiki

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// isExtra reports whether p is Sources, Prefixes or External annotations, without
// which a schema still loads (specification 3.1.4.10).
func (p part) isExtra() bool { return partSources <= p && p <= partExternalAnnotations }

// noteAbsentExtras records each extra section that never came, with the fix that
// adds its heading.
func (r *reader) noteAbsentExtras() {
	before, newline := r.headings[partEnd], r.source.Newline()
	if before.Source == nil {
		return // the file may have been cut short, and that has been said
	}
	absent := &r.schema.Lapses.Absent
	for p := partExternalAnnotations; p.isExtra(); p-- {
		if r.headings[p].Source != nil {
			before = r.headings[p]
			continue
		}
		heading := p.heading() + newline + newline
		if row, found := r.firstStrayRow(p, before); found {
			before, heading = row, p.heading()+newline
		}
		absent.Add(diag.Errorf(diag.SchemaSectionMissing, before, "the line %q is missing", p.heading()).
			WithFix("add it here; a section may be empty", diag.Edit{Span: before.Line().Before(), Text: heading}))
	}
	slices.Reverse(*absent)
}

// firstStrayRow finds a row that has lost the heading of p, between the start of
// the epilogue and a later line.
func (r *reader) firstStrayRow(p part, before diag.Span) (diag.Span, bool) {
	kind, _ := p.kind()
	keys := fields(&schema.Entry{Kind: kind})
	epilogue := r.headings[partEpilogue]
	if epilogue.Source == nil || epilogue.End > before.Start {
		return diag.Span{}, false
	}
	for offset, text := range textfile.Lines(r.source.Text[epilogue.End:before.Start]) {
		if strings.HasPrefix(text, "*") && strings.Contains(text, keys[0].key+"=") && strings.Contains(text, keys[1].key+"=") {
			return r.source.Span(epilogue.End+offset, epilogue.End+offset+len(text)), true
		}
	}
	return diag.Span{}, false
}

// offerReordering gives the first complaint about an extra section's place the
// fix that moves every section, with all its lines, to where it belongs.
func (r *reader) offerReordering() {
	irregular := r.schema.Lapses.Irregular
	first := slices.IndexFunc(irregular, func(d diag.Diagnostic) bool { return d.Code == diag.SchemaSectionMissing })
	if first < 0 || r.faults.HasErrors() {
		return // with a heading in doubt, so is the extent of a section
	}
	var wanted []part
	for p := partPrologue; p < partCount; p++ {
		if r.headings[p].Source != nil {
			wanted = append(wanted, p)
		}
	}
	start := func(p part) int { return r.headings[p].Line().Start }
	written := slices.SortedFunc(slices.Values(wanted), func(a, b part) int { return start(a) - start(b) })
	for len(wanted) > 1 && wanted[0] == written[0] {
		wanted, written = wanted[1:], written[1:]
	}

	var sorted strings.Builder
	for _, p := range wanted {
		end := len(r.source.Text)
		if next := slices.Index(written, p) + 1; next < len(written) {
			end = start(written[next])
		}
		lines := r.source.Text[start(p):end]
		if sorted.WriteString(lines); strings.TrimRight(lines, "\r\n") == lines {
			sorted.WriteString(r.source.Newline())
		}
	}
	whole := r.source.Span(start(written[0]), len(r.source.Text))
	irregular[first] = irregular[first].WithFix("put the sections in order", diag.Edit{Span: whole, Text: sorted.String()})
}
