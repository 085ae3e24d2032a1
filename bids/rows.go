package bids

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// A tableChecker validates the rows of one table.
type tableChecker struct {
	*Table
	listing

	rows       int
	rowsUsing  []int // by the ID of an entry
	inSidecars tally

	moments  []moment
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
	// varies is set if a row's values could change its faults: they could make a
	// repeat, since a tag with a "#" is also there with another value.
	varies  bool
	entries []uint32 // those used, directly or as definitions
}

func (c *tableChecker) check() {
	c.checkColumns()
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

// checkWidth reports a ragged row, and whether its cells can still be trusted.
func (c *tableChecker) checkWidth(row Row) bool {
	switch width := len(c.file.Header); {
	case len(row.cells) < width:
		c.report(diag.Warningf(diag.TableInvalid, row.Span().Line(), "ragged row: it has %d cells where the header has %d columns", len(row.cells), width).
			WithHelp("the missing cells are taken as n/a"))
	case table.Filled(row.cells[width:]) > 0:
		fault := diag.Errorf(diag.TableInvalid, c.file.Span(row.cells[width]), "ragged row: it has %d cells where the header has %d columns", len(row.cells), width)
		if c.file.Separator == ',' {
			fault.Help = "a cell that has a comma needs double quotes round it"
		}
		c.report(fault)
		return false
	}
	return true
}

// checkCells checks each value, and warns of a category that has no annotation.
func (c *tableChecker) checkCells(row Row) {
	for i := range c.annotated {
		bound := &c.annotated[i]
		if bound.selected == nil && !isBlank(row.text(bound.at)) && !bound.defines {
			cell := row.cell(bound.at)
			c.reportUpTo(1, bound.json.Key+"\x00"+cell.Text, diag.Warning, func() diag.Diagnostic {
				return diag.Warningf(diag.SidecarKeyMissing, c.file.Span(cell), "the sidecar has no annotation for %q in the column %s", cell.Text, bound.json.Key).
					WithNote(bound.json.KeySpan, "its annotations are here").WithSuggestion(bound.nearestLevel(cell.Text))
			})
		}
	}
	for _, u := range row.Pattern.uses {
		if u.entry.slot == nil {
			continue
		}
		cell := row.cell(u.at)
		for _, f := range c.Validator().CheckValue(u.entry.slot, cell.Text, c.file.Span(cell)) {
			if f.Severity == diag.Error || f.Code == diag.ElementDeprecated && strings.Contains(cell.Text, " ") { // else the sidecar has the same warning
				c.report(relocate(f.WithNote(u.entry.slot.Span, "it is the value of this tag"), row.locate))
			}
		}
	}
}

func (c *boundColumn) nearestLevel(value string) string {
	const shortest, most = 4, 200 // short codes are all alike
	var levels []string
	for _, e := range c.entries[:min(len(c.entries), most)] {
		if len(value) >= shortest || strings.EqualFold(e.json.Key, value) {
			levels = append(levels, e.json.Key)
		}
	}
	return suggest.Nearest(value, levels)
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
	for _, list := range [...]diag.List{p.cellFaults, faults} {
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

// placeInTime notes the row's time and marks for the checks across the table.
func (c *tableChecker) placeInTime(row Row) {
	time, timed := row.Onset()
	cell := row.cell(c.onset)
	if !timed && !isBlank(cell.Text) {
		fault := diag.Errorf(diag.TableInvalid, c.file.Span(cell), "the onset is not a number").WithHelp("write seconds, or n/a")
		if _, ok := units.ParseNumber(strings.Replace(cell.Text, ",", ".", 1)); ok {
			fault.Message, fault.Help = "the onset has a decimal comma", "write a decimal point"
			time, timed = units.ParseNumber(strings.Replace(cell.Text, ",", ".", 1))
		}
		c.report(fault)
	}
	if timed && len(row.Pattern.Nodes) > 0 {
		c.unsorted = c.unsorted || len(c.moments) > 0 && time < c.moments[len(c.moments)-1].time
		c.moments = append(c.moments, moment{time, row.cells[0].Start})
	}
	if !row.Pattern.temporal {
		return
	}
	marks := c.Validator().Marks(row.Nodes(), time)
	for i := range marks {
		marks[i].Span, marks[i].Group = row.cellOf(marks[i].Span), nil
	}
	switch {
	case timed:
		c.marks = append(c.marks, slices.DeleteFunc(marks, func(m annotation.Mark) bool { return m.Kind > annotation.Inset })...)
	case isBlank(cell.Text):
		reason := "this row's onset is n/a"
		if c.onset < 0 {
			reason = "the table has no onset column"
		}
		for _, f := range c.Validator().CheckTimeless(marks, reason) {
			c.report(f)
		}
	}
}

// checkSharedOnsets treats the rows of one moment as one event.
func (c *tableChecker) checkSharedOnsets() {
	if c.unsorted {
		slices.SortFunc(c.moments, func(a, b moment) int { return cmp.Or(cmp.Compare(a.time, b.time), a.at-b.at) })
	}
	for start, end := 0, 0; start < len(c.moments); start = end {
		for end = start + 1; end < len(c.moments) && c.moments[end].time == c.moments[start].time; {
			end++
		}
		if end == start+1 {
			continue
		}
		rowAt := func(i int) Row { return c.row(c.file.RowAt(c.moments[start+i].at)) }
		c.Validator().CheckTogether(end-start, func(i int) []*annotation.Node { return rowAt(i).Nodes() }, func(i, earlier int, f diag.Diagnostic) {
			f.Message += " of the rows that share this onset"
			c.reportUpTo(mostPlaces, f.Message, f.Severity, func() diag.Diagnostic {
				f.Span = rowAt(i).cellOf(f.Span)
				return f.WithNote(c.file.Source.Span(c.moments[start+earlier].at, c.moments[start+earlier].at), "the earlier row is here")
			})
		})
	}
}
