package bids

import (
	"encoding/binary"
	"iter"
	"math"
	"slices"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/units"
)

// A Row is one row of a table. It is valid only until the next is read.
type Row struct {
	Pattern *Pattern
	table   *Table
	cells   []table.Cell
	// irregular is set if it is ragged, or has a cell that selects no entry.
	irregular bool
}

// Rows yields each row that is not blank.
func (t *Table) Rows() iter.Seq[Row] {
	t = t.ready()
	return func(yield func(Row) bool) {
		t.watcher = newChecker(t, false)
		for cells := range t.file.Rows() {
			row := t.row(cells)
			if row.irregular && t.watcher.checkWidth(row) {
				t.watcher.checkCategories(row)
			}
			if !yield(row) {
				return
			}
		}
	}
}

// Findings returns what makes the rows that were read last say less than they
// seem to: a category with no annotation, and a ragged row.
func (t *Table) Findings() diag.List {
	t = t.ready()
	if t.watcher == nil {
		return nil
	}
	return t.placed(slices.Clone(t.watcher.inTable))
}

// IsFaulty reports whether the row that was read last has an error of its own, or
// uses a sidecar's entry that has one. It does not compare the row with others.
func (t *Table) IsFaulty(row Row) bool {
	if t == nil || row.table != t || row.Pattern == nil {
		return true // it is no row of this table
	}
	if t.judge == nil {
		t.judge = newChecker(t, false)
	}
	before := t.judge.errorsSeen
	t.judge.checkRow(row)
	t.judge.moments, t.judge.marks = nil, nil
	return t.dictionary.broken || t.judge.errorsSeen > before || slices.ContainsFunc(row.Pattern.verdict.entries, func(e *entry) bool { return e.faulty })
}

// mostPatterns bounds the memory for a table in which every row differs.
const mostPatterns = 4096

func (t *Table) row(cells []table.Cell) Row {
	row := Row{table: t, cells: cells, irregular: len(cells) != t.file.Width()}
	t.key = t.key[:0]
	for i := range t.annotated {
		c, id := &t.annotated[i], uint32(0)
		if c.delimiter != "" {
			c.items = c.split(t.file, row.cell(c.at))
		}
		switch text := row.text(c.at); {
		case c.items != nil:
			// No entry has the highest ID, and no cell a NUL.
			c.selected, row.irregular = nil, true
			t.key = append(append(binary.LittleEndian.AppendUint32(t.key, math.MaxUint32), text...), 0)
			continue
		case !isBlank(text):
			if c.selected = c.entryFor(text); c.selected != nil {
				id = c.selected.id
			}
			row.irregular = row.irregular || id == 0
		default:
			c.selected = nil
		}
		t.key = binary.LittleEndian.AppendUint32(t.key, id)
	}
	for _, at := range t.hed {
		t.key = append(append(t.key, row.text(at)...), 0)
	}
	if row.Pattern = t.patterns[string(t.key)]; row.Pattern == nil {
		if t.kept += len(t.key); len(t.patterns) == mostPatterns || t.kept > limit.LineBytes {
			clear(t.patterns)
			t.kept = 0
		}
		row.Pattern = assemble(row)
		t.patterns[string(t.key)] = row.Pattern
	}
	return row
}

// cell returns the cell at a position. One that the row lacks is empty.
func (r Row) cell(at int) table.Cell {
	if 0 <= at && at < len(r.cells) {
		return r.cells[at]
	}
	return table.Cell{Start: r.cells[0].Start, End: r.cells[0].Start}
}

func (r Row) text(at int) string {
	if 0 <= at && at < len(r.cells) {
		return r.cells[at].Text
	}
	return ""
}

// Cell returns the text in the column of that name, or "".
func (r Row) Cell(column string) string {
	r = r.ready()
	return r.text(r.table.file.Column(column))
}

// Span returns the place of the row's first cell.
func (r Row) Span() diag.Span {
	r = r.ready()
	return r.table.file.Span(r.cells[0])
}

// Onset returns the row's time in seconds, if it has one.
func (r Row) Onset() (float64, bool) {
	r = r.ready()
	return units.ParseNumber(r.text(r.table.onset))
}

// Value returns the cell that replaces the "#" of a tag in the row's pattern.
func (r Row) Value(tag *annotation.Node) string {
	r = r.ready()
	for _, u := range r.Pattern.uses {
		if tag != nil && u.entry.source == tag.Span.Source && u.entry.slot != nil {
			return r.text(u.at)
		}
	}
	return "#"
}

// Nodes returns the row's assembled annotation.
func (r Row) Nodes() []*annotation.Node {
	r = r.ready()
	if !r.Pattern.takesValues {
		return r.Pattern.Nodes
	}
	return annotation.Fill(r.Pattern.Nodes, r.Value)
}

// Faults returns the errors in the row's HED cell, which leave its meaning in doubt.
func (r Row) Faults() (faults diag.List) {
	r = r.ready()
	for _, f := range r.Pattern.cellFaults {
		if f.Severity == diag.Error {
			f.Span, f.Fix, f.Notes = r.cellOf(f.Span).Excerpt(), nil, nil // the file need not stay in memory
			faults.Add(f)
		}
	}
	return r.table.placed(faults)
}

// cellOf returns the place in the row that brought in a span of its annotation:
// the very text in a HED cell, or the cell that selected a sidecar's entry.
func (r Row) cellOf(span diag.Span) diag.Span {
	if at, inCell := r.Pattern.cells[span.Source]; inCell {
		return r.table.file.Sub(r.cell(at), span.Start, span.End)
	}
	for _, u := range r.Pattern.uses {
		if u.entry.source == span.Source {
			return r.table.file.Span(r.cell(u.at))
		}
	}
	return r.Span()
}

// locate returns the place in a file at which a span of the row's annotation is written.
func (r Row) locate(span diag.Span) diag.Span {
	if r.Pattern.inCell(span) {
		return r.cellOf(span)
	}
	return r.table.dictionary.locate(span)
}
