package bids

import (
	"encoding/binary"
	"iter"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/units"
)

// A Table is a table joined with its sidecars, for one goroutine to read.
type Table struct {
	file       *table.Table
	dictionary *dictionary
	annotated  []boundColumn
	hed, onset int // positions, or -1

	patterns map[string]*Pattern
	kept     int // the bytes of their keys
	key      []byte
}

// A boundColumn is a column that both the table and its sidecars have.
type boundColumn struct {
	*column
	at       int
	selected *entry // by the row that was read last
}

// fewLevels is how many levels are found faster by comparing than by hashing.
const fewLevels = 12

// entryFor returns the entry that annotates a cell, or nil.
func (c *boundColumn) entryFor(cell string) *entry {
	switch {
	case isBlank(cell):
		return nil
	case c.value != nil:
		return c.value
	case len(c.entries) > fewLevels:
		return c.levels[cell]
	}
	for _, e := range c.entries {
		if e.json.Key == cell {
			return e
		}
	}
	return nil
}

// Table opens one table. It is nil if the file has no usable header.
func (r *Reader) Table(path string) (*Table, diag.List) {
	file, faults := r.dataset.readTable(path)
	if file == nil {
		return nil, faults
	}
	if faults = file.CheckHeader(); len(file.Header) == 0 || faults.HasErrors() {
		return nil, faults
	}
	return r.bind(file, path), faults
}

func (r *Reader) bind(file *table.Table, path string) *Table {
	t := &Table{file: file, dictionary: r.dictionary(path), hed: file.Column(hedKey), onset: file.Column("onset"), patterns: map[string]*Pattern{}}
	for at, name := range file.Header {
		if c := t.dictionary.byName[name.Text]; c.annotated() {
			t.annotated = append(t.annotated, boundColumn{column: c, at: at})
		}
	}
	return t
}

// Validator returns the validator that knows the definitions of t's sidecars.
func (t *Table) Validator() *annotation.Validator { return t.dictionary.validator }

// HasColumn reports whether the header has that name.
func (t *Table) HasColumn(name string) bool { return t.file.Column(name) >= 0 }

// CarriesHED reports whether t has a HED column, or one that a sidecar annotates.
func (t *Table) CarriesHED() bool { return t.hed >= 0 || len(t.annotated) > 0 }

// A Row is one row of a table. It is valid only until the next is read.
type Row struct {
	Pattern *Pattern
	table   *Table
	cells   []table.Cell
}

// Rows yields each row that is not blank.
func (t *Table) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for cells := range t.file.Rows() {
			if !yield(t.row(cells)) {
				return
			}
		}
	}
}

// mostPatterns bounds the memory for a table in which every row differs.
const mostPatterns = 4096

func (t *Table) row(cells []table.Cell) Row {
	row := Row{table: t, cells: cells}
	t.key = t.key[:0]
	for i := range t.annotated {
		c, id := &t.annotated[i], uint32(0)
		if c.selected = c.entryFor(row.text(c.at)); c.selected != nil {
			id = c.selected.id
		}
		t.key = binary.LittleEndian.AppendUint32(t.key, id)
	}
	t.key = append(t.key, row.text(t.hed)...)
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
func (r Row) Cell(column string) string { return r.text(r.table.file.Column(column)) }

// Span returns the place of the row's first cell.
func (r Row) Span() diag.Span { return r.table.file.Span(r.cells[0]) }

// Onset returns the row's time in seconds, if it has one.
func (r Row) Onset() (float64, bool) { return units.ParseNumber(r.text(r.table.onset)) }

// Value returns the cell that replaces the "#" of a tag in the row's pattern.
func (r Row) Value(tag *annotation.Node) string {
	for _, u := range r.Pattern.uses {
		if u.entry.source == tag.Span.Source && u.entry.slot != nil {
			return r.text(u.at)
		}
	}
	return "#"
}

// Nodes returns the row's assembled annotation.
func (r Row) Nodes() []*annotation.Node {
	if !r.Pattern.takesValues {
		return r.Pattern.Nodes
	}
	return annotation.Fill(r.Pattern.Nodes, r.Value)
}

// Faults returns the errors in the row's HED cell, which leave its meaning in doubt.
func (r Row) Faults() (faults diag.List) {
	for _, f := range r.Pattern.cellFaults {
		if f.Severity == diag.Error {
			f.Span, f.Fix, f.Notes = r.cellOf(f.Span).Excerpt(), nil, nil // the file need not stay in memory
			faults.Add(f)
		}
	}
	return faults
}

// cellOf returns the place in the row that brought in a span of its annotation:
// the very text in a HED cell, or the cell that selected a sidecar's entry.
func (r Row) cellOf(span diag.Span) diag.Span {
	if span.Source == r.Pattern.cell && span.Source != nil {
		return r.table.file.Sub(r.cell(r.table.hed), span.Start, span.End)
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
	if span.Source == r.Pattern.cell && span.Source != nil {
		return r.cellOf(span)
	}
	return r.table.dictionary.locate(span)
}
