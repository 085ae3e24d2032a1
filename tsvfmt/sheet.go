package tsvfmt

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// A sheet is a table whose columns have been found.
type sheet struct {
	*table.Table
	columns map[string]int
}

// A field is a cell, or a part of one, as it stands in the file.
type field struct {
	span   diag.Span
	quoted bool
}

func (f field) text() string {
	text := f.span.Text()
	if f.quoted {
		text = textfile.UnixLines(strings.ReplaceAll(text, `""`, `"`))
	}
	return text
}

func (f field) located() schema.Text { return schema.Text{Value: f.text(), Span: f.span} }

// sub returns the part of f between two offsets, without blanks at its ends.
func (f field) sub(from, to int) field {
	text := f.span.Sub(from, to).Text()
	from += len(text) - len(strings.TrimLeft(text, " \t\r\n"))
	f.span = f.span.Sub(from, from+len(strings.Trim(text, " \t\r\n")))
	return f
}

// cut parts f round the first separator.
func (f field) cut(separator string) (before, after field, found bool) {
	text := f.span.Text()
	head, tail, found := strings.Cut(text, separator)
	return f.sub(0, len(head)), f.sub(len(text)-len(tail), len(text)), found
}

// A row is one row of a sheet.
type row struct {
	*sheet
	cells []table.Cell
}

// get returns the cell in a column, less the apostrophe that guards a formula.
// One that the row lacks is empty, at the end of the row.
func (r row) get(column string) field {
	at, found := r.columns[column]
	if !found || at >= len(r.cells) {
		return field{span: r.Span(r.cells[len(r.cells)-1]).After()}
	}
	cell, from := r.cells[at], 0
	if strings.HasPrefix(cell.Text, "'") && isFormula(cell.Text) {
		from = 1
	}
	return field{r.Span(cell), cell.Quoted}.sub(from, cell.End-cell.Start)
}

// open finds the columns of a table. It returns nil if a required one is missing.
func (r *reader) open(source *diag.Source, required ...string) *sheet {
	s := &sheet{table.New(source), map[string]int{}}
	others := map[string]int{}
	for i, cell := range s.Header {
		column := columnNamed(cell.Text)
		switch _, repeated := s.columns[column]; {
		case column == "":
			others[cell.Text] = i
		case !repeated:
			s.columns[column] = i
		case !r.spent(s.Span(cell)):
			r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, s.Span(cell), "the column %s appears twice", column))
		}
	}
	var missing []string
	for _, column := range required {
		if _, found := s.columns[column]; found {
			continue
		}
		if slip := suggest.Nearest(column, slices.Sorted(maps.Keys(others))); slip != "" {
			s.columns[column] = others[slip] // reading on keeps one slip to one message
			r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, s.Span(s.Header[others[slip]]), "%q is not a column of this table", slip).WithSuggestion(column))
		} else {
			missing = append(missing, column)
		}
	}
	if len(missing) == 0 {
		return s
	}
	r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, source.Span(0, 0), "the header row lacks %s", strings.Join(missing, ", ")).
		WithHelp("the first row of a table names its columns, separated by tabs"))
	return nil
}

// rows yields the rows of s, and reports text that lies under no column.
func (r *reader) rows(s *sheet) iter.Seq[row] {
	return func(yield func(row) bool) {
		for cells := range s.Rows() {
			first := s.Span(cells[0])
			if r.budget.Entries++; r.spent(first) {
				return
			}
			if text := first.Text(); strings.HasPrefix(text, "<<<<<<<") || strings.HasPrefix(text, ">>>>>>>") || text == "=======" {
				r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, first, "unresolved git merge conflict"))
				continue
			}
			for i, cell := range cells {
				if cell.Text != "" && (i >= len(s.Header) || s.Header[i].Text == "") {
					r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, s.Span(cell), "this cell lies under no column").
						WithHelp("the row may have a tab too many"))
					break
				}
			}
			if !yield(row{s, cells}) {
				return
			}
		}
	}
}

// OwnColumns returns the header cells of the columns that an author has added to
// a table and filled in. They are allowed (8.1.4.3), but are no part of the schema.
func OwnColumns(source *diag.Source) []diag.Span {
	if source == nil {
		return nil
	}
	_, name, _ := SplitName(source.Name)
	t, known := table.New(source), columnsOf(name)
	unused := make([]bool, len(t.Header))
	for i, cell := range t.Header {
		unused[i] = !slices.Contains(known, columnNamed(cell.Text))
	}
	if !slices.Contains(unused, true) {
		return nil
	}
	var spans []diag.Span
	for cells := range t.Rows() {
		for i, cell := range cells[:min(len(cells), len(unused))] {
			if unused[i] && cell.Text != "" {
				unused[i], spans = false, append(spans, t.Span(t.Header[i]))
			}
		}
	}
	return spans
}
