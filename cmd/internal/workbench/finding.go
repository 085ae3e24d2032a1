package workbench

import (
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
)

// mostListed bounds the findings that are sent to the page, errors before warnings.
const mostListed = 500

// Findings are diagnostics as the page shows them.
type Findings struct {
	Errors   int       `json:"errors"`
	Warnings int       `json:"warnings"`
	List     []Finding `json:"list"`
	// Notices says what was skipped or passed over.
	Notices []string `json:"notices"`
	// Meanings explains each code in the list.
	Meanings map[diag.Code]string `json:"meanings"`
}

// A Finding is one diagnostic.
type Finding struct {
	Code     diag.Code     `json:"code"`
	Severity diag.Severity `json:"severity"`
	Message  string        `json:"message"`
	Help     string        `json:"help"`
	Notes    []string      `json:"notes,omitempty"`
	Rows     int           `json:"rows,omitempty"` // that it stands for, if counted
	File     string        `json:"file"`
	Line     int           `json:"line"`
	// Excerpt is the line in three parts: before the fault, at it and after it.
	Excerpt [3]string `json:"excerpt"`
	// Range and Fix are set if they lie in the editor's text.
	Range *Range `json:"range,omitempty"`
	Fix   *Fix   `json:"fix,omitempty"`
}

// A Range is a span in UTF-16 code units from the start of a text, as an editor counts.
type Range struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// A Fix is a repair that the editor can make.
type Fix struct {
	Title   string   `json:"title"`
	Changes []Change `json:"changes"`
}

// A Change replaces a range.
type Change struct {
	Range
	Insert string `json:"insert"`
}

// findings lists faults, with ranges and fixes for those in draft, which may be nil.
func (b *Bench) findings(faults diag.List, draft *draftText) Findings {
	errors := len(faults.Errors())
	all := Findings{
		Errors: errors, Warnings: len(faults) - errors, List: []Finding{},
		Notices: append([]string{}, b.takeNotices()...), Meanings: map[diag.Code]string{},
	}
	room := map[diag.Severity]int{diag.Error: mostListed, diag.Warning: mostListed - errors}
	for _, d := range faults {
		if room[d.Severity]--; room[d.Severity] < 0 {
			continue
		}
		line, _ := d.Span.Position()
		f := Finding{
			Code: d.Code, Severity: d.Severity, Message: phrase.Visible(forThePage(d.Message)), Help: forThePage(d.Help), Rows: d.Count,
			File: d.Span.File(), Line: line, Excerpt: excerpt(d.Span), Range: draft.rangeOf(d.Span), Fix: draft.fix(d.Fix),
		}
		for _, note := range d.Notes {
			f.Notes = append(f.Notes, strings.TrimSuffix(note.Message+": "+note.Span.String(), ": "))
		}
		if _, known := all.Meanings[d.Code]; !known {
			explanation, _ := report.Explain(string(d.Code))
			all.Meanings[d.Code] = strings.TrimSpace(explanation.Summary + " " + explanation.Detail)
		}
		all.List = append(all.List, f)
	}
	return all
}

func excerpt(span diag.Span) [3]string {
	if span.Source == nil {
		return [3]string{}
	}
	const reach = 60 // bytes on each side
	line := span.Line()
	at := line.Sub(span.Start-line.Start, min(span.End, span.Start+2*reach)-line.Start)
	shown := func(start, end int) string {
		return phrase.Visible(strings.ToValidUTF8(span.Source.Text[start:end], ""))
	}
	before, after := shown(max(line.Start, at.Start-reach), at.Start), shown(at.End, min(line.End, at.End+reach))
	if at.Start-reach > line.Start {
		before = "…" + before
	}
	if at.End+reach < line.End {
		after += "…"
	}
	return [3]string{before, shown(at.Start, at.End), after}
}

// A draftText turns byte offsets in the editor's text into UTF-16. It counts from
// the last offset asked for, since faults come in order of place.
type draftText struct {
	text         string
	bytes, units int
}

func (t *draftText) offset(bytes int) int {
	if bytes < t.bytes {
		t.units -= utf16Length(t.text[bytes:t.bytes])
	} else {
		t.units += utf16Length(t.text[t.bytes:bytes])
	}
	t.bytes = bytes
	return t.units
}

// utf16Length counts by leading bytes, so that it adds up over any cut of a text.
func utf16Length(text string) (units int) {
	for _, b := range []byte(text) {
		switch {
		case b >= 0xF0: // starts a character that needs a surrogate pair
			units += 2
		case utf8.RuneStart(b):
			units++
		}
	}
	return units
}

func (t *draftText) rangeOf(span diag.Span) *Range {
	if t == nil || span.Source == nil || span.Source.Text != t.text {
		return nil
	}
	return &Range{t.offset(span.Start), t.offset(span.End)}
}

func (t *draftText) fix(fix *diag.Fix) *Fix {
	if fix == nil {
		return nil
	}
	offered := &Fix{Title: fix.Title}
	for _, edit := range fix.Edits {
		at := t.rangeOf(edit.Span)
		if at == nil {
			return nil
		}
		offered.Changes = append(offered.Changes, Change{*at, edit.Text})
	}
	return offered
}
