package table

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
)

// Filled returns how many cells have text.
func Filled(cells []Cell) (count int) {
	for _, c := range cells {
		if c.Text != "" {
			count++
		}
	}
	return count
}

// CheckHeader reports a first line that does not name the columns of a table of
// annotated data. After an error, or with no header, the rows cannot be used.
func (t *Table) CheckHeader() diag.List {
	faults, seen := t.CheckLayout(), map[string]bool{}
	for _, c := range t.Header {
		if seen[c.Text] && c.Text != "" && !faults.HasErrors() {
			faults.Add(repeatedName(t, c))
		}
		seen[c.Text] = true
	}
	return faults
}

// CheckLayout is like [Table.CheckHeader], but leaves repeats to [Table.CheckNames].
func (t *Table) CheckLayout() (faults diag.List) {
	if len(t.Header) == 0 {
		return diag.List{diag.Warningf(diag.TableInvalid, t.Source.Span(0, 0), "the file is empty")}
	}
	first, rows := t.Span(t.Header[0]), 0
	for row := range t.Rows() {
		isHeader := t.Column("onset") < 0 && t.Column("HED") < 0 && slices.ContainsFunc(row, func(c Cell) bool { return c.Text == "onset" || c.Text == "HED" })
		if isHeader || rows == 0 && Filled(t.Header) == 1 && Filled(row) > 1 && t.Column("HED") < 0 {
			return diag.List{diag.Errorf(diag.TabularInvalid, first.Line(), "this looks like a title above the header").
				WithHelp("delete it: the first line must name the columns")}
		}
		if rows++; rows == 5 {
			break
		}
	}
	if rows == 0 {
		faults.Add(diag.Warningf(diag.TableInvalid, first.Line(), "the table has a header but no rows"))
	}
	if words := strings.Fields(t.Header[0].Text); len(t.Header) == 1 && len(words) > 1 && (words[0] == "onset" || slices.Contains(words, "HED")) {
		faults.Add(diag.Errorf(diag.TabularInvalid, first, "the columns are separated by blanks, not by tabs"))
	}
	for _, c := range t.Header {
		for _, name := range []string{"HED", "onset"} {
			if c.Text != name && strings.EqualFold(c.Text, name) {
				faults.Add(diag.Warningf(diag.TableInvalid, t.Span(c), "%q is not taken for the column %q, since case matters", c.Text, name))
			}
		}
	}
	return faults
}
