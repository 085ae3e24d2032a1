package bids

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// A tableChecker validates the rows of one table.
type tableChecker struct {
	*Table
	listing

	strict bool // the table is held to the letter of 3.2.10

	rows, annotatedRows int
	rowsUsing           []int // by the ID of an entry
	inSidecars          tally

	moments  []moment
	latest   float64 // of the onsets so far
	unsorted bool
	marks    []annotation.Mark
}

// A moment is the time of a row that has an annotation, and where the row is.
type moment struct {
	time float64
	at   int
}

// A verdict is what the rows of one pattern have in common.
type verdict struct {
	faults diag.List
	times  diag.List // of the units of Duration and Delay
	// varies is set if a row's values could change its faults: they could make a
	// repeat, since a tag with a "#" is also there with another value.
	varies  bool
	entries []*entry // those used, directly or as definitions
}

func newChecker(t *Table, everyPlace bool) *tableChecker {
	listed := map[diag.Severity]*repeat{diag.Error: {}, diag.Warning: {}}
	return &tableChecker{
		Table: t, listing: listing{everyPlace: everyPlace, repeats: map[string]*repeat{}, listed: listed},
		rowsUsing: make([]int, len(t.dictionary.entries)+1), latest: math.Inf(-1),
	}
}

func (c *tableChecker) checkRow(row Row) {
	if row.Pattern.verdict == nil {
		row.Pattern.verdict = c.verdictOf(row.Pattern)
	}
	if c.rows++; len(row.Pattern.Nodes) > 0 {
		c.annotatedRows++
	}
	if !row.irregular || c.checkWidth(row) {
		c.checkCells(row)
		c.checkEvent(row)
		c.placeInTime(row)
	}
}

func (c *tableChecker) check() {
	c.checkColumns()
	c.file.KeepPadded = c.strict
	if c.onset >= 0 {
		c.moments = make([]moment, 0, strings.Count(c.file.Source.Text, "\n"))
	}
	for cells := range c.file.Rows() {
		c.checkRow(c.row(cells))
	}
	c.checkSharedOnsets()
	for _, f := range c.Validator().CheckTimeline(c.marks) {
		c.report(f)
	}
}

// checkShape checks the header and the lines, and reports whether the rows can
// be checked (3.2.10).
func (c *tableChecker) checkShape() bool {
	faults := c.file.CheckHeader()
	readable := len(c.file.Header) > 0 && !faults.HasErrors()
	if c.strict && c.CarriesHED() { // a misplaced header would make every line ragged
		return c.checkToTheLetter() && readable
	}
	for _, f := range faults {
		c.report(f)
	}
	return readable
}

// checkToTheLetter reports each fault of the header under one reason only, and then
// each line that does not fit it. It reports whether all lines do.
func (c *tableChecker) checkToTheLetter() (regular bool) {
	for _, f := range append(c.file.CheckLayout(), c.file.CheckNames()...) {
		c.report(f)
	}
	regular = true
	for f := range c.file.BadLines() {
		c.report(f)
		regular = false
	}
	return regular
}

// checkColumns compares the header with what the sidecars expect of it.
func (c *tableChecker) checkColumns() {
	checked := map[string]bool{}
	for _, bound := range c.annotated {
		if bound.defines {
			c.report(diag.Errorf(diag.DefinitionInvalid, c.file.Span(c.file.Header[bound.at]), "the sidecar's entry for the column %s has definitions", bound.json.Key).
				WithNote(bound.json.KeySpan, "that entry is here").WithHelp("move them to an entry named for no column"))
		}
		for _, e := range bound.entries {
			for n := range annotation.Tags(e.nodes) {
				if n.Column != "" && !checked[n.Column] && !c.HasColumn(n.Column) && (n.Column == hedKey || c.dictionary.byName[n.Column].annotated()) {
					c.report(diag.Warningf(diag.SidecarKeyMissing, c.file.Span(c.file.Header[0]).Line(), "the table has no column %q, which its sidecar names in curly braces", n.Column).
						WithNote(c.dictionary.locate(n.Span), "it is named here"))
				}
				checked[n.Column] = true
			}
		}
	}
}

// checkEvent applies the rules for a whole event, once for each pattern if it can.
func (c *tableChecker) checkEvent(row Row) {
	p := row.Pattern
	for _, e := range p.verdict.entries {
		c.rowsUsing[e.id]++
	}
	faults := p.verdict.faults
	if p.verdict.varies {
		faults = c.Validator().CheckEvent(row.Nodes())
	}
	for _, list := range [...]diag.List{p.cellFaults, faults, p.verdict.times} {
		for _, f := range list {
			c.blame(row, f)
		}
	}
}

func (c *tableChecker) verdictOf(p *Pattern) *verdict {
	v := &verdict{}
	for _, u := range p.uses {
		v.entries = append(v.entries, u.entry)
	}
	var valued, open []*schema.Entry
	for n := range annotation.Tags(p.Nodes) {
		if span, found := c.Validator().Definition(n); found && c.dictionary.entries[span.Source] != nil {
			v.entries = append(v.entries, c.dictionary.entries[span.Source])
		}
		if n.HasPlaceholder() {
			open = append(open, n.Entry)
		}
		if n.Value != "" {
			valued = append(valued, n.Entry)
		}
	}
	slices.SortFunc(v.entries, func(a, b *entry) int { return cmp.Compare(a.id, b.id) })
	v.entries = slices.Compact(v.entries)
	for _, e := range open {
		v.varies = v.varies || slices.Contains(valued[slices.Index(valued, e)+1:], e)
	}
	if c.onset >= 0 && p.temporal {
		v.times = c.Validator().CheckTimes(p.Nodes)
	}
	if !v.varies {
		v.faults = c.Validator().CheckEvent(p.Nodes)
	}
	return v
}

// blame reports a fault of a row's annotation where it can be mended.
func (c *tableChecker) blame(row Row, f diag.Diagnostic) {
	p := row.Pattern
	// Of a clash between the HED cell and a sidecar, the cell is the one to change.
	if len(f.Notes) == 1 && p.inCell(f.Notes[0].Span) && !p.inCell(f.Span) {
		f.Span, f.Notes = f.Notes[0].Span, []diag.Note{{Span: f.Span, Message: "the sidecar has it here"}}
	}
	switch {
	case p.inCell(f.Span):
		c.reportLazily(f.Message, f.Severity, func() diag.Diagnostic { return relocate(f, row.locate) })
	case f.Code == diag.RequiredTagMissing, p.verdict.varies && dependsOnValue(row, f), p.hasLists && f.Code == diag.TagExpressionRepeated:
		c.reportLazily(f.Message, f.Severity, func() diag.Diagnostic {
			located := relocate(f, row.locate)
			located.Span = row.cellOf(f.Span)
			return located
		})
	default:
		c.see(f.Severity)
		f = relocate(f, row.locate)
		if _, seen := c.inSidecars.once[placeOf(f)]; !seen {
			f = f.WithNote(row.Span().Excerpt(), "it shows in the row")
		}
		f.Count = 1
		c.inSidecars.addOnce(f)
	}
}

// dependsOnValue reports whether a fault is a repeat that a cell's value made.
func dependsOnValue(row Row, f diag.Diagnostic) bool {
	return f.Code == diag.TagExpressionRepeated && strings.Contains(f.Span.Text()+f.Notes[0].Span.Text(), schema.Placeholder) && len(row.Pattern.uses) > 0
}
