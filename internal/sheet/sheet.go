// Package sheet reads the four-column sheet, in which HED's own tools show a
// sidecar to people who work in a spreadsheet.
package sheet

import (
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
	return t.Column(Name) >= 0 && t.Column(Value) >= 0 && t.Column(HED) >= 0
}

// Sidecar returns the sidecar that a sheet stands for, with each key and string at
// its cell. A column's entry has Description and a HED string, or else Levels and
// a HED object. A cell that is empty or n/a gives no member, but for n/a as the
// annotation of a category.
func Sidecar(t *table.Table) (*jsontree.Value, diag.List) {
	r := reader{Table: t, columns: map[string]*jsontree.Value{}, rows: map[[2]string]diag.Span{}, kinds: map[string]bool{}}
	r.root = &jsontree.Value{Kind: jsontree.Object, Span: t.Source.Span(0, 0)}
	for row := range t.Rows() {
		if r.add(row); len(r.faults) > limit.TableFaults {
			break
		}
	}
	return r.root, r.faults
}

type reader struct {
	*table.Table
	root    *jsontree.Value
	columns map[string]*jsontree.Value
	kinds   map[string]bool // whether each column is categorical
	rows    map[[2]string]diag.Span
	faults  diag.List
}

// text returns a row's cell as a string, less the apostrophe that keeps a
// spreadsheet from taking it for a formula.
func (r *reader) text(row []table.Cell, column string) *jsontree.Value {
	v := &jsontree.Value{Kind: jsontree.String, Span: r.Span(row[0]).Before()}
	if at := r.Column(column); 0 <= at && at < len(row) {
		v.Text, v.Span = row[at].Text, r.Span(row[at])
	}
	if len(v.Text) > 1 && v.Text[0] == '\'' && strings.ContainsAny(v.Text[1:2], "=+-@") {
		v.Text, v.Span.Start = v.Text[1:], v.Span.Start+1
	}
	return v
}

func isMissing(v *jsontree.Value) bool { return v.Text == "" || v.Text == "n/a" }

func (r *reader) add(row []table.Cell) {
	name, value := r.text(row, Name), r.text(row, Value)
	description, hed := r.text(row, Description), r.text(row, HED)
	categorical, key := !isMissing(value), [2]string{name.Text, value.Text}
	if !categorical {
		key[1] = ""
	}
	first, repeated := r.rows[key]
	wasCategorical, known := r.kinds[name.Text]
	switch {
	case len(row) > r.Width() && table.Filled(row[r.Width():]) > 0:
		r.faults.Add(diag.Errorf(diag.TabularInvalid, r.Span(row[r.Width()]), "the row has more cells than the header"))
		return
	case name.Text == "":
		r.faults.Add(diag.Errorf(diag.SidecarInvalid, name.Span, "the row has no %s", Name))
		return
	case repeated:
		r.faults.Add(diag.Errorf(diag.SidecarInvalid, name.Span, "the sheet has a second row for %s", strings.TrimSpace(key[0]+" "+key[1])).WithNote(first, "the first is here"))
		return
	case known && wasCategorical != categorical:
		r.faults.Add(diag.Errorf(diag.SidecarInvalid, value.Span, "the column %s has rows for categories, and one for any value", name.Text).
			WithHelp("a column is categorical, or has one row whose " + Value + " is n/a"))
		return
	case !known:
		r.columns[name.Text] = member(r.root, name.Text, name.Span, &jsontree.Value{Kind: jsontree.Object, Span: name.Span})
	}
	r.rows[key], r.kinds[name.Text] = name.Span, categorical
	column := r.columns[name.Text]
	switch {
	case isMissing(description):
	case categorical:
		member(object(column, "Levels"), value.Text, value.Span, description)
	default:
		member(column, "Description", name.Span, description)
	}
	switch {
	case categorical && hed.Text != "":
		member(object(column, HED), value.Text, value.Span, hed)
	case !isMissing(hed):
		member(column, HED, name.Span, hed)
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
