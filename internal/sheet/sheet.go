// Package sheet reads and writes the four-column sheet, in which HED's own tools
// show a sidecar to people who work in a spreadsheet.
package sheet

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/table"
)

// The columns of a sheet.
const (
	Name        = "column_name"
	Value       = "column_value" // n/a for a value column
	Description = "description"
	HED         = "HED"
)

// Is reports whether a table is a sheet. It need have no descriptions.
func Is(t *table.Table) bool {
	return column(t, Name) >= 0 && column(t, Value) >= 0 && column(t, HED) >= 0
}

// column returns the place of one of the four columns, or -1. People capitalise
// headings, and no other column could be meant, so case and blanks for _ are forgiven.
func column(t *table.Table, name string) int {
	if at := t.Column(name); at >= 0 {
		return at
	}
	return slices.IndexFunc(t.Header, func(c table.Cell) bool { return strings.EqualFold(strings.ReplaceAll(c.Text, " ", "_"), name) })
}

// A layout has the place of each of the four columns, or -1.
type layout struct{ name, value, description, hed int }

func layoutOf(t *table.Table) layout {
	return layout{column(t, Name), column(t, Value), column(t, Description), column(t, HED)}
}

// OtherColumns returns the names of a sheet's columns that are none of the four.
func OtherColumns(t *table.Table) (names []string) {
	l := layoutOf(t)
	used := []int{l.name, l.value, l.description, l.hed}
	for at, c := range t.Header {
		if c.Text != "" && !slices.Contains(used, at) {
			names = append(names, c.Text)
		}
	}
	return names
}

// NotAvailable is what BIDS writes for a missing value.
const NotAvailable = "n/a"

// A Row is one category of a sidecar's column, or a whole value column. Each field
// is a string with its place, in a sheet or in a sidecar, and none is nil.
type Row struct {
	Name, Value, Description, HED *jsontree.Value
	// Short is set if a line ends before its HED cell, which is then not known to be empty.
	Short bool
}

// IsMissing reports whether a cell says nothing.
func IsMissing(cell *jsontree.Value) bool { return cell.Text == "" || cell.Text == NotAvailable }

// IsCategory reports whether the row is for one value of its column.
func (r Row) IsCategory() bool { return !IsMissing(r.Value) }

// IsAnnotated reports whether the row gives an annotation. That of a category may be n/a.
func (r Row) IsAnnotated() bool { return !IsMissing(r.HED) || r.IsCategory() && r.HED.Text != "" }

// Sidecar returns the sidecar that a sheet stands for, with each key and string at
// its cell. A column's entry has Description and a HED string, or else Levels and
// a HED object. A cell that is empty or n/a gives no member, but for n/a as the
// annotation of a category.
func Sidecar(t *table.Table) (*jsontree.Value, diag.List) {
	rows, faults := Read(t)
	root, columns := &jsontree.Value{Kind: jsontree.Object, Span: t.Source.Span(0, 0)}, map[string]*jsontree.Value{}
	for _, r := range rows {
		column := columns[r.Name.Text]
		if column == nil {
			column = member(root, r.Name.Text, r.Name.Span, &jsontree.Value{Kind: jsontree.Object, Span: r.Name.Span})
			columns[r.Name.Text] = column
		}
		switch {
		case IsMissing(r.Description):
		case r.IsCategory():
			member(object(column, "Levels"), r.Value.Text, r.Value.Span, r.Description)
		default:
			member(column, "Description", r.Name.Span, r.Description)
		}
		switch {
		case !r.IsAnnotated():
		case r.IsCategory():
			member(object(column, HED), r.Value.Text, r.Value.Span, r.HED)
		default:
			member(column, HED, r.Name.Span, r.HED)
		}
	}
	return root, faults
}

// Read returns the rows of a sheet, less those that have a fault.
func Read(t *table.Table) ([]Row, diag.List) {
	r := reader{Table: t, at: layoutOf(t), places: map[[2]string]diag.Span{}, kinds: map[string]bool{}}
	for cells := range t.Rows() {
		if len(r.rows) == limit.SheetRows {
			return nil, diag.List{limit.Exceeded(t.Span(cells[0]), "the sheet", "100,000 rows")}
		}
		if r.add(cells); len(r.faults) > limit.TableFaults {
			break
		}
	}
	return r.rows, r.faults
}

type reader struct {
	*table.Table
	at     layout
	rows   []Row
	kinds  map[string]bool // whether each column is categorical
	places map[[2]string]diag.Span
	faults diag.List
}

// text returns a row's cell as a string, less the apostrophe that keeps a
// spreadsheet from taking it for a formula.
func (r *reader) text(cells []table.Cell, at int) *jsontree.Value {
	v := &jsontree.Value{Kind: jsontree.String, Span: r.Span(cells[0]).Before()}
	if 0 <= at && at < len(cells) {
		v.Text, v.Span = cells[at].Text, r.Span(cells[at])
	}
	if isGuarded(v.Text) {
		v.Text, v.Span.Start = v.Text[1:], v.Span.Start+1
	}
	return v
}

// isGuarded reports whether text is one or more apostrophes and then a formula.
func isGuarded(text string) bool {
	rest := strings.TrimLeft(text, "'")
	return rest != text && strings.IndexAny(rest, "=+-@") == 0
}

func (r *reader) add(cells []table.Cell) {
	row := Row{r.text(cells, r.at.name), r.text(cells, r.at.value), r.text(cells, r.at.description), r.text(cells, r.at.hed), false}
	// A worksheet does not store its empty cells.
	if row.Short = r.Sheet == "" && len(cells) <= r.at.hed; row.Short {
		r.faults.Add(diag.Warningf(diag.TableInvalid, r.Span(cells[len(cells)-1]), "the row ends before the column %s", HED).
			WithHelp("is a separator missing?"))
	}
	name, key := row.Name, [2]string{row.Name.Text, ""}
	if row.IsCategory() {
		key[1] = row.Value.Text
	}
	first, repeated := r.places[key]
	wasCategorical, known := r.kinds[name.Text]
	switch {
	case len(cells) > r.Width() && table.Filled(cells[r.Width():]) > 0:
		r.faults.Add(diag.Errorf(diag.TabularInvalid, r.Span(cells[r.Width()]), "the row has more cells than the header"))
	case name.Text == "":
		r.faults.Add(diag.Errorf(diag.SidecarInvalid, name.Span, "the row has no %s", Name))
	case repeated:
		r.faults.Add(diag.Errorf(diag.SidecarInvalid, name.Span, "the sheet has a second row for %s", strings.TrimSpace(key[0]+" "+key[1])).WithNote(first, "the first is here"))
	case known && wasCategorical != row.IsCategory():
		r.faults.Add(diag.Errorf(diag.SidecarInvalid, row.Value.Span, "the column %s has rows for categories, and one for any value", name.Text).
			WithHelp("a column is categorical, or has one row whose " + Value + " is n/a"))
	default:
		r.rows, r.places[key], r.kinds[name.Text] = append(r.rows, row), name.Span, row.IsCategory()
	}
}

func member(parent *jsontree.Value, key string, at diag.Span, v *jsontree.Value) *jsontree.Value {
	v.Key, v.KeySpan = key, at
	parent.Children = append(parent.Children, v)
	return v
}

// object returns the member of a column with that key, which it adds if need be.
func object(column *jsontree.Value, key string) *jsontree.Value {
	if v := column.Get(key); v != nil {
		return v
	}
	return member(column, key, column.KeySpan, &jsontree.Value{Kind: jsontree.Object, Span: column.Span})
}
