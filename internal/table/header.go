package table

import (
	"path/filepath"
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
	first := t.Span(t.Header[0])
	if _, found := t.headerBelow(isStandardColumn); found {
		return diag.List{diag.Errorf(diag.TabularInvalid, first.Line(), "this looks like a title above the header").
			WithHelp("delete it: the first line must name the columns")}
	}
	if cells, _ := t.row(t.body, nil); len(cells) == 0 {
		faults.Add(diag.Warningf(diag.TableInvalid, first.Line(), "the table has a header but no rows"))
	}
	if t.Separator != '\t' && strings.EqualFold(filepath.Ext(t.Source.Name), ".tsv") {
		faults.Add(diag.Warningf(diag.TableInvalid, first.Line(), "the columns are taken as separated by %q, although the file is named .tsv", t.Separator).
			WithHelp("save it with tabs, or other tools will see one column"))
	}
	if words := strings.Fields(t.Header[0].Text); len(t.Header) == 1 && len(words) > 1 && (words[0] == "onset" || slices.Contains(words, "HED")) {
		faults.Add(diag.Errorf(diag.TabularInvalid, first, "the columns are separated by blanks, not by tabs"))
	}
	for _, c := range t.Header {
		if c.Text != "onset" && strings.EqualFold(c.Text, "onset") {
			faults.Add(diag.Warningf(diag.TableInvalid, t.Span(c), `%q is not taken for the column "onset", since case matters`, c.Text))
		}
	}
	return faults
}

func isStandardColumn(name string) bool { return name == "HED" || name == "onset" }

// mostTitleRows is how far down a header is looked for.
const mostTitleRows = 20

// headerBelow returns the offset of a later row that is plainly the header: it is
// the first to name a known column, and what lies above it has less in it.
// A row that is not plainly so still gives its offset.
func (t *Table) headerBelow(known func(name string) bool) (int, bool) {
	names := func(row []Cell) bool { return slices.ContainsFunc(row, func(c Cell) bool { return known(c.Text) }) }
	if names(t.Header) {
		return 0, false
	}
	widest, rows := Filled(t.Header), 0
	for row := range t.Rows() {
		if names(row) {
			return t.lineStart(row[0].Start), widest == 1 || widest < Filled(row)
		}
		if widest, rows = max(widest, Filled(row)), rows+1; rows == mostTitleRows {
			break
		}
	}
	return 0, false
}

// DoubtfulHeader returns a later row that names a known column, where what lies
// above it is too full to be plainly a title.
func (t *Table) DoubtfulHeader(known func(name string) bool) (diag.Span, bool) {
	at, plain := t.headerBelow(known)
	if at == 0 || plain {
		return diag.Span{}, false
	}
	return t.Source.Span(at, at).Line(), true
}

// HasTitle reports whether a later row is plainly the header, by a known name in it.
func (t *Table) HasTitle(known func(name string) bool) bool {
	_, found := t.headerBelow(known)
	return found
}

// SkipTitle takes such a row for the header of a CSV file or a worksheet, and
// returns the number of lines above it. BIDS allows a TSV file no title.
func (t *Table) SkipTitle(known func(name string) bool) (lines int) {
	at, found := t.headerBelow(func(name string) bool { return isStandardColumn(name) || known(name) })
	if !found || t.IsTSV() {
		return 0
	}
	t.readHeader(at)
	line, _ := t.Source.Span(at, at).Position()
	return line - 1
}

// Name gives the columns of a table that has no header line their names.
func (t *Table) Name(columns []string) {
	t.Header, t.unnamed, t.body = nil, nil, 0
	for _, name := range columns {
		t.Header = append(t.Header, Cell{Text: name})
	}
}
