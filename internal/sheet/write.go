package sheet

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/internal/units"
)

// IsBuiltIn reports whether BIDS itself says what a column of events means.
func IsBuiltIn(column string) bool {
	return slices.Contains([]string{"onset", "duration", "sample", HED}, column)
}

// CheckSize reports a sidecar that has more columns and levels than a sheet may have
// rows. Converting or editing holds several copies of it, which would exhaust memory.
func CheckSize(sidecar *jsontree.Value) diag.List {
	tooLong := func(at diag.Span) diag.List {
		return diag.List{limit.Exceeded(at, "the sidecar", "100,000 columns and levels for converting or editing")}
	}
	rows := 0
	for _, column := range sidecar.Members() {
		levels := map[string]bool{}
		for _, level := range slices.Concat(column.Get(HED).Members(), column.Get("Levels").Members()) {
			if levels[level.Key] = true; rows+len(levels) > limit.SheetRows {
				return tooLong(level.KeySpan)
			}
		}
		if rows += max(len(levels), 1); rows > limit.SheetRows {
			return tooLong(column.KeySpan)
		}
	}
	return nil
}

// Of returns the rows for a sidecar, in its order. Columns and levels that are
// described but not yet annotated have rows too. A key that no cell can hold, or
// that a sheet could not tell from an earlier one, has none.
func Of(sidecar *jsontree.Value) (rows []Row) {
	seen := map[string]bool{"": true}
	for _, column := range sidecar.Members() {
		if !seen[Flat(column.Key)] {
			seen[Flat(column.Key)], rows = true, append(rows, columnRows(column)...)
		}
	}
	return rows
}

func columnRows(column *jsontree.Value) (rows []Row) {
	hed, levels := column.Get(HED), column.Get("Levels")
	if hed == nil && IsBuiltIn(column.Key) {
		return nil
	}
	if hed != nil && hed.Kind == jsontree.String || len(hed.Members())+len(levels.Members()) == 0 {
		if description := column.Get("Description"); hed != nil || description != nil {
			return []Row{{keyOf(column), &jsontree.Value{Kind: jsontree.String, Text: NotAvailable}, stringOf(description), stringOf(hed), false}}
		}
		return nil
	}
	annotations, descriptions := byKey(hed), byKey(levels)
	seen := map[string]bool{"": true, NotAvailable: true}
	for _, level := range slices.Concat(hed.Members(), levels.Members()) {
		if seen[Flat(level.Key)] {
			continue
		}
		seen[Flat(level.Key)] = true
		// BIDS lets a level be an object, to give it a TermURL too.
		description := cmp.Or(descriptions[level.Key].Get("Description"), descriptions[level.Key])
		rows = append(rows, Row{keyOf(column), keyOf(level), stringOf(description), stringOf(annotations[level.Key]), false})
	}
	return rows
}

func byKey(object *jsontree.Value) map[string]*jsontree.Value {
	members := map[string]*jsontree.Value{}
	for _, m := range object.Members() {
		members[m.Key] = m
	}
	return members
}

func keyOf(member *jsontree.Value) *jsontree.Value {
	return &jsontree.Value{Kind: jsontree.String, Text: member.Key, Span: member.KeySpan}
}

// stringOf returns v if it is a string, and else an empty one.
func stringOf(v *jsontree.Value) *jsontree.Value {
	if v == nil || v.Kind != jsontree.String {
		return &jsontree.Value{Kind: jsontree.String}
	}
	return v
}

// Flat returns what is sure to be left of text after a trip through any sheet. Two
// texts that are equal once flat show no edit.
func Flat(text string) string {
	// A workbook's escape, which gets into texts that were once copied from one.
	text = strings.ReplaceAll(text, "_x000D_", "\r")
	return strings.Map(func(r rune) rune {
		if r == '\t' || r == '\n' {
			return ' '
		}
		return r
	}, printable(text))
}

// printable returns text with no padding, and no control character but tabs and line feeds.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\t' && r != '\n' {
			return utf8.RuneError
		}
		return r
	}, strings.Trim(textfile.UnixLines(text), table.Whitespace))
}

// cells returns the header and the rows as text that reads back as it is.
func cells(rows []Row) [][]string {
	all := [][]string{{Name, Value, Description, HED}}
	for _, r := range rows {
		var texts []string
		for _, cell := range []*jsontree.Value{r.Name, r.Value, r.Description, r.HED} {
			text := printable(cell.Text)
			if isGuarded(text) {
				text = "'" + text
			}
			texts = append(texts, text)
		}
		all = append(all, texts)
	}
	return all
}

// Workbook returns the rows as an .xlsx file, in which every cell is text.
func Workbook(rows []Row) ([]byte, error) { return table.NewWorkbook(HED, cells(rows)) }

// TSV returns the rows as tab-separated text.
func TSV(rows []Row) (out []byte) {
	for _, texts := range cells(rows) {
		for i, text := range texts {
			if strings.Contains(text, "\n") { // a reader takes a cell with both for two stray quotes
				text = strings.ReplaceAll(text, "\t", " ")
			}
			texts[i] = Inert(text)
		}
		out = append(append(out, strings.Join(texts, "\t")...), '\n')
	}
	return out
}

// Inert returns text as a cell of a tab-separated file that no spreadsheet runs as
// a formula. A number, such as -1.5, stays as it is.
func Inert(text string) string {
	if _, isNumber := units.ParseNumber(text); isNumber {
		return text
	}
	return table.QuoteInert(text)
}
