package events

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/internal/sheet"
	"github.com/hedschema/hedschema/internal/units"
)

// A layout says how an event is printed. In JSON it always has its place and time.
type layout struct {
	format            Format
	file, sheet, line bool     // the columns of a TSV that say where it is
	times             []string // of onset and duration, those that get a column
	columns           []string // of the user's choice
	labels            []string
}

func (l layout) header() (names []string) {
	for i, wanted := range []bool{l.file, l.sheet, l.line} {
		if wanted {
			names = append(names, []string{"file", "sheet", "line"}[i])
		}
	}
	return slices.Concat(names, l.times, l.columns, l.labels, []string{sheet.HED})
}

// choose takes the user's columns, and fails if two in the output would have one name.
func (l *layout) choose(columns []string) error {
	for _, name := range columns {
		if !slices.Contains(l.columns, name) && (l.format == JSON || !slices.Contains(l.times, name)) {
			l.columns = append(l.columns, name)
		}
	}
	names := l.labels
	if l.format == TSV {
		names = l.header()
	}
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return fmt.Errorf("the output would have two columns named %q", name)
		}
	}
	return nil
}

// open starts an output, whose events in JSON are a list with the given key.
func (l layout) open(w io.Writer, list string) *output {
	switch l.format {
	case JSON:
		return newOutput(w, list)
	case TSV:
		return newTSV(w, l.header())
	default:
		return newOutput(w, "")
	}
}

func (l layout) escape() func(string) string {
	if l.format == JSON {
		return jsontree.EscapeInert
	}
	return phrase.Visible
}

// append prints an event of a table. Each label is 0, 1 or n/a.
func (l layout) append(text []byte, table *bids.Table, e Event, labels []string) []byte {
	place, line := e.Place(), 0
	if l.line || l.format != TSV {
		line, _ = place.Position()
	}
	switch l.format {
	case JSON:
		text = appendString(append(text, ",\n  {\"file\": "...), place.File())
		if table.Sheet() != "" {
			text = appendString(append(text, `, "sheet": `...), table.Sheet())
		}
		return l.appendJSON(strconv.AppendInt(append(text, `, "line": `...), int64(line), 10), e, labels)
	case Text:
		where := place.File() + ":" + strconv.Itoa(line)
		if l.sheet && table.Sheet() != "" {
			where += " (" + table.Sheet() + ")"
		}
		text = appendCells(text, where)
	default:
		if l.file {
			text = appendCells(text, place.File())
		}
		if l.sheet {
			text = appendCells(text, orNotAvailable(table.Sheet()))
		}
		if l.line {
			text = appendCells(text, strconv.Itoa(line))
		}
	}
	for _, names := range [...][]string{l.times, l.columns} {
		for _, name := range names {
			text = appendCells(text, e.Cell(name))
		}
	}
	text = appendCells(text, labels...)

	start := len(text)
	if text = e.AppendText(text); len(text) == start || strings.IndexByte(`=+-@" `, text[start]) >= 0 {
		return endRow(appendCells(text[:start], orNotAvailable(string(text[start:]))))
	}
	return append(text, '\n')
}

func orNotAvailable(text string) string {
	if text == "" {
		return sheet.NotAvailable
	}
	return text
}

func appendString(text []byte, value string) []byte {
	return append(append(append(text, '"'), jsontree.EscapeInert(value)...), '"')
}

func appendNumber(text []byte, cell string) []byte {
	if number, ok := units.ParseNumber(cell); ok {
		return strconv.AppendFloat(text, number, 'f', -1, 64)
	}
	return append(text, "null"...)
}

// appendJSON prints the members after an event's place.
func (l layout) appendJSON(text []byte, e Event, labels []string) []byte {
	text = appendNumber(append(text, `, "onset": `...), e.Cell("onset"))
	text = appendNumber(append(text, `, "duration": `...), e.Cell("duration"))
	text = append(e.AppendText(append(text, `, "hed": "`...)), `", "columns": {`...)
	key := func(i int, name string) {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = append(appendString(text, name), ": "...)
	}
	for i, name := range l.columns {
		key(i, name)
		text = appendString(text, e.Cell(name))
	}
	if len(labels) > 0 {
		text = append(text, `}, "labels": {`...)
	}
	for i, label := range labels {
		key(i, l.labels[i])
		text = appendNumber(text, label)
	}
	text = append(text, '}')
	if e.Delayed {
		text = append(text, `, "delayed": true`...)
	}
	if e.Faulty {
		text = append(text, `, "faulty": true`...)
	}
	return append(text, '}')
}

// A survey is what must be known of the tables before the first row is printed.
type survey struct {
	tables     int
	worksheets bool // some workbook has several that carry HED
	has        map[string]bool
}

// surveyOf looks for some columns in the tables that carry HED.
func surveyOf(targets []Target, columns []string) survey {
	all := survey{has: map[string]bool{}}
	for _, t := range targets {
		for _, file := range parallel.Map(t.Tables, func(path string) survey {
			tables, _ := t.Reader.AllTables(path) // eachTable reports the faults
			return surveyTables(columns, tables...)
		}) {
			all.tables, all.worksheets = all.tables+file.tables, all.worksheets || file.worksheets
			for name := range file.has {
				all.has[name] = true
			}
		}
	}
	return all
}

func surveyTables(columns []string, tables ...*bids.Table) survey {
	s := survey{tables: len(tables), worksheets: len(tables) > 1, has: map[string]bool{}}
	for _, name := range columns {
		if slices.ContainsFunc(tables, func(t *bids.Table) bool { return t.HasColumn(name) }) {
			s.has[name] = true
		}
	}
	return s
}

// require fails for a column that no table has, which would be nothing but n/a.
func (s survey) require(columns []string) error {
	for _, name := range columns {
		if s.tables > 0 && !s.has[name] {
			return fmt.Errorf("no table with HED has the column %q", name)
		}
	}
	return nil
}
