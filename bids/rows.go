package bids

import (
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

	rows       int
	rowsUsing  []int // by the ID of an entry
	inSidecars tally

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
	entries []uint32 // those used, directly or as definitions
}

func (c *tableChecker) check() {
	c.checkColumns()
	c.file.KeepPadded, c.latest = c.strict, math.Inf(-1)
	for row := range c.Rows() {
		if c.full() {
			return
		}
		c.rows++
		if c.checkWidth(row) {
			c.checkCells(row)
			c.checkEvent(row)
			c.placeInTime(row)
		}
	}
	c.checkSharedOnsets()
	for _, f := range c.Validator().CheckTimeline(c.marks) {
		c.report(f)
	}
}

// checkShape checks the header and the lines, and reports whether the rows can
// be checked. The specification's rules bind only a table that carries HED (3.2.10).
func (c *tableChecker) checkShape() bool {
	faults := c.file.CheckHeader()
	readable := len(c.file.Header) > 0 && !faults.HasErrors()
	strict := c.strict && c.CarriesHED()
	if strict {
		// The faults of names are worded again, each under one reason only.
		faults = append(c.file.CheckLayout(), c.file.CheckNames()...)
	}
	for _, f := range faults {
		c.report(f)
	}
	if !strict {
		return readable
	}
	for f := range c.file.BadLines() {
		if c.report(f); c.full() {
			break
		}
		readable = false
	}
	return readable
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
	if p.verdict == nil {
		p.verdict = c.judge(p)
	}
	for _, id := range p.verdict.entries {
		c.rowsUsing[id]++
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

func (c *tableChecker) judge(p *Pattern) *verdict {
	v := &verdict{}
	for _, u := range p.uses {
		v.entries = append(v.entries, u.entry.id)
	}
	var valued, open []*schema.Entry
	for n := range annotation.Tags(p.Nodes) {
		if span, found := c.Validator().Definition(n); found && c.dictionary.entries[span.Source] != nil {
			v.entries = append(v.entries, c.dictionary.entries[span.Source].id)
		}
		if n.HasPlaceholder() {
			open = append(open, n.Entry)
		}
		if n.Value != "" {
			valued = append(valued, n.Entry)
		}
	}
	slices.Sort(v.entries)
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
	cell := row.Pattern.cell
	// Of a clash between the HED cell and a sidecar, the cell is the one to change.
	if len(f.Notes) == 1 && f.Notes[0].Span.Source == cell && cell != nil && f.Span.Source != cell {
		f.Span, f.Notes = f.Notes[0].Span, []diag.Note{{Span: f.Span, Message: "the sidecar has it here"}}
	}
	switch {
	case f.Span.Source == cell:
		c.reportUpTo(mostPlaces, f.Message, f.Severity, func() diag.Diagnostic { return relocate(f, row.locate) })
	case f.Code == diag.RequiredTagMissing, row.Pattern.verdict.varies && dependsOnValue(row, f):
		c.reportUpTo(mostPlaces, f.Message, f.Severity, func() diag.Diagnostic {
			located := relocate(f, row.locate)
			located.Span = row.cellOf(f.Span)
			return located
		})
	default:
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
