package tagging

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/cmd/internal/web"
	"github.com/hedschema/hedschema/internal/table"
)

const (
	mostValues  = 2000 // that are listed for a column
	mostSamples = 3    // rows that are kept for a value
)

// A census is what a sidecar's tables hold. It does not change.
type census struct {
	stamp   web.Stamp
	rows    []int // of each table
	columns []*tally
	byName  map[string]*tally
}

// A tally counts the cells of a column, or those that have one value.
type tally struct {
	name    string
	count   int
	samples []*sample

	values  map[string]*tally // of a column
	tooMany bool              // it has more values than those
}

// A sample is one row, as a table of its own.
type sample struct {
	path         string
	line         int
	header, text string
}

// count returns the census of the tables. With recount, it reads them again if one has changed.
func (s *sidecar) count(recount bool) *census {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.census != nil && (!recount || s.census.stamp.Equal(web.StampOf(s.tables...))) {
		return s.census
	}
	s.census = &census{stamp: web.StampOf(s.tables...), rows: make([]int, len(s.tables)), byName: map[string]*tally{}}
	for i, path := range s.tables {
		// Checking reports a table that cannot be read.
		if t, _, _ := table.Read(path); t != nil && len(t.Header) > 0 && !t.CheckHeader().HasErrors() {
			s.census.rows[i] = s.census.add(t, path)
		}
	}
	return s.census
}

func (c *census) add(t *table.Table, path string) (rows int) {
	columns := make([]*tally, len(t.Header))
	for i, cell := range t.Header {
		if cell.Text == "" || cell.Text == hedKey {
			continue
		}
		if c.byName[cell.Text] == nil {
			column := &tally{name: strings.Clone(cell.Text), values: map[string]*tally{}}
			c.columns, c.byName[column.name] = append(c.columns, column), column
		}
		columns[i] = c.byName[cell.Text]
	}

	header := linesOf(t, t.Header)
	for cells := range t.Rows() {
		var row *sample
		keep := func() *sample {
			if row == nil {
				line, _ := t.Span(cells[0]).Position()
				row = &sample{path, line, header, linesOf(t, cells)}
			}
			return row
		}
		for i, cell := range cells[:min(len(cells), len(columns))] {
			if columns[i] != nil && cell.Text != "" && cell.Text != notAvailable {
				columns[i].add(cell.Text, keep)
			}
		}
		rows++
	}
	return rows
}

// linesOf returns a copy of a row's text, so that the table need not stay in memory.
func linesOf(t *table.Table, cells []table.Cell) string {
	start, end := t.Span(cells[0]).Line().Start, t.Span(cells[len(cells)-1]).After().Line().End
	return strings.Clone(t.Source.Text[start:end])
}

// add counts a cell of the column. The column's own samples each have another value.
func (column *tally) add(text string, row func() *sample) {
	column.count++
	value := column.values[text]
	if value == nil {
		if len(column.values) == mostValues {
			column.tooMany = true
			return
		}
		value = &tally{name: strings.Clone(text)}
		column.values[value.name] = value
		column.keep(row)
	}
	value.count++
	value.keep(row)
}

func (column *tally) keep(row func() *sample) {
	if len(column.samples) < mostSamples {
		column.samples = append(column.samples, row())
	}
}

// isTiming reports whether BIDS itself gives a column its meaning.
func isTiming(name string) bool {
	return slices.Contains([]string{"onset", "duration", "sample"}, name)
}
