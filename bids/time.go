package bids

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/units"
)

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
	if timed {
		c.checkOrder(time, cell)
	}
	if timed && len(row.Pattern.Nodes) > 0 {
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
			if c.onset < 0 && len(c.hed) == 0 { // no row is to blame
				c.reportOnce(f.Message, f.Severity, func() diag.Diagnostic { return f })
			} else {
				c.report(f)
			}
		}
	}
}

// checkOrder warns, once for a table, of a row that is earlier than one above it.
func (c *tableChecker) checkOrder(time float64, cell table.Cell) {
	if time >= c.latest {
		c.latest = time
	} else if !c.unsorted {
		if c.unsorted = true; c.Validator().Spec != diag.Spec320 {
			c.report(diag.Warningf(diag.OnsetsUnordered, c.file.Span(cell), "this onset is earlier than one above it").WithHelp("sort the rows by onset"))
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
			c.reportLazily(f.Message, f.Severity, func() diag.Diagnostic {
				f.Span = rowAt(i).cellOf(f.Span)
				return f.WithNote(c.file.Source.Span(c.moments[start+earlier].at, c.moments[start+earlier].at), "the earlier row is here")
			})
		})
	}
}
