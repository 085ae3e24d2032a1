// Package table reads tables as people and spreadsheets save them: separated by
// tabs, commas or semicolons, or as .xlsx, with the place of every cell.
package table

import (
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
)

// A Cell is one cell, without the quotes or blanks round it.
type Cell struct {
	Text       string
	Start, End int
	Quoted     bool
	Padded     bool // it starts or ends with whitespace, which Text lacks
}

// A Table is a header and the rows after it.
type Table struct {
	Source    *diag.Source
	Sheet     string // the name of the worksheet, in a workbook
	Separator byte
	Header    []Cell // empty if the file is
	// KeepPadded makes a row of nothing but whitespace count as a row.
	KeepPadded bool

	unnamed []Cell // the header's last cells, which are empty
	body    int
	ends    [256]bool // the bytes that end a cell
}

// New reads the header of source. The separator is a tab unless the first line
// shows that it is a comma or a semicolon, or the name ends in .csv.
func New(source *diag.Source) *Table {
	t := &Table{Source: source, Separator: '\t'}
	text := source.Text
	// Excel honours, and some tools write, a first line such as "sep=;".
	if len(text) > 5 && strings.HasPrefix(text, "sep=") && (text[5] == '\r' || text[5] == '\n') {
		t.Separator, t.body = text[4], 5
	} else {
		t.Separator = guessSeparator(text, strings.EqualFold(filepath.Ext(source.Name), ".csv"))
	}
	t.ends[t.Separator], t.ends['\r'], t.ends['\n'] = true, true, true
	t.readHeader(t.body)
	return t
}

// readHeader takes the first row at or after an offset as the header.
func (t *Table) readHeader(at int) {
	t.Header, t.unnamed = nil, nil
	cells, body := t.row(at, nil)
	// Spreadsheets pad rows to the widest that was ever used.
	named := len(cells)
	for named > 0 && cells[named-1].Text == "" {
		named--
	}
	t.Header, t.unnamed, t.body = cells[:named], cells[named:], body
}

func guessSeparator(text string, csv bool) byte {
	head := strings.TrimLeft(text[:min(len(text), 4096)], " \r\n")
	line := head[:strings.IndexAny(head+"\n", "\r\n")]
	switch commas, semicolons := strings.Count(line, ","), strings.Count(line, ";"); {
	case strings.Contains(line, "\t"), !csv && strings.Contains(head, "\t"):
		return '\t'
	case semicolons > commas, csv && commas == 0 && strings.Count(head, ";") > strings.Count(head, ","):
		return ';'
	case commas > 0, csv:
		return ','
	}
	return '\t'
}

// Rows yields each row after the header that is not blank. The slice is reused.
func (t *Table) Rows() iter.Seq[[]Cell] {
	return func(yield func([]Cell) bool) {
		for cells, at := t.row(t.body, nil); len(cells) > 0 && yield(cells); {
			cells, at = t.row(at, cells)
		}
	}
}

// RowAt returns the row whose first cell starts at an offset.
func (t *Table) RowAt(start int) []Cell {
	cells, _ := t.row(t.lineStart(start), make([]Cell, 0, len(t.Header)))
	return cells
}

func (t *Table) lineStart(offset int) int {
	return strings.LastIndexAny(t.Source.Text[:offset], "\r\n") + 1
}

// Column returns the position of the column with that name, or -1.
func (t *Table) Column(name string) int {
	for i, cell := range t.Header {
		if cell.Text == name {
			return i
		}
	}
	return -1
}

// Span returns the place of a whole cell.
func (t *Table) Span(c Cell) diag.Span { return t.Source.Span(c.Start, c.End) }

// Sub returns the place of c.Text[from:to].
func (t *Table) Sub(c Cell, from, to int) diag.Span {
	if c.Quoted {
		from, to = from+strings.Count(c.Text[:from], `"`), to+strings.Count(c.Text[:to], `"`)
	}
	return t.Span(c).Sub(from, to)
}

// mostPadding is how many empty cells are kept past the header's.
const mostPadding = 64

// row reads the next row that is not blank into cells, and returns the offset after it.
func (t *Table) row(at int, cells []Cell) ([]Cell, int) {
	text, separator, blank := t.Source.Text, t.Separator, true
	for cells = cells[:0]; at < len(text) || len(cells) > 0; {
		end := at
		for end < len(text) && !t.ends[text[end]] {
			end++
		}
		start, stop, quoted, padded := at, end, false, false
		// Most cells have neither quotes nor blanks round them.
		if end > at && (text[at] <= '"' || text[end-1] <= ' ') {
			var c Cell
			c, end = t.unwrap(at, end)
			start, stop, quoted, padded = c.Start, c.End, c.Quoted, c.Padded
		}
		if start < stop || len(cells) < t.Width()+mostPadding || t.Header == nil {
			// Setting the fields in place is much faster than appending a struct.
			cells = slices.Grow(cells, 1)[:len(cells)+1]
			c := &cells[len(cells)-1]
			if c.Text, c.Start, c.End, c.Quoted, c.Padded = text[start:stop], start, stop, quoted, padded; quoted {
				c.Text = strings.ReplaceAll(c.Text, `""`, `"`)
			}
		}
		blank, at = blank && start == stop && (!padded || !t.KeepPadded), min(end+1, len(text))
		if end < len(text) && text[end] == separator {
			continue
		}
		if !blank {
			break
		}
		cells = cells[:0]
	}
	return cells, at
}

// Whitespace is what may pad a name or a value (specification 3.2.10).
const Whitespace = " \t\r\n"

// IsPadded reports whether text starts or ends with whitespace.
func IsPadded(text string) bool { return strings.Trim(text, Whitespace) != text }

// unwrap returns the cell at an offset, without its Text, and where it ends,
// which for one in quotes may be past plainEnd.
func (t *Table) unwrap(at, plainEnd int) (cell Cell, end int) {
	if cell, end = t.quoted(at); !cell.Quoted {
		cell.Start, cell.End, end = at, plainEnd, plainEnd
	}
	text := t.Source.Text[cell.Start:cell.End]
	trimmed := strings.Trim(text, Whitespace)
	cell.Start = cell.End - len(strings.TrimLeft(text, Whitespace))
	cell.End, cell.Padded = cell.Start+len(trimmed), trimmed != text
	return cell, end
}

// Padding returns the place of a cell with the whitespace round it.
func (t *Table) Padding(c Cell) diag.Span {
	text := t.Source.Text
	pads := func(at int) bool {
		return at >= 0 && at < len(text) && strings.IndexByte(Whitespace, text[at]) >= 0 && (c.Quoted || !t.ends[text[at]])
	}
	for pads(c.Start - 1) {
		c.Start--
	}
	for pads(c.End) {
		c.End++
	}
	return t.Span(c)
}

// quoted reads the cell at an offset if it is in quotes, and returns where it
// ends. A quote that does not enclose a whole cell is text.
func (t *Table) quoted(at int) (Cell, int) {
	text, start := t.Source.Text, at
	for start < len(text) && text[start] == ' ' {
		start++
	}
	if start >= len(text) || text[start] != '"' {
		return Cell{}, at
	}
	start++
	for end, bound := start, min(len(text), start+limit.LineBytes); end < bound; end += 2 {
		i := strings.IndexByte(text[end:bound], '"')
		if i < 0 {
			break
		}
		if end += i; strings.HasPrefix(text[end:], `""`) {
			continue
		}
		after := len(text) - len(strings.TrimLeft(text[end+1:], " "))
		// Two stray quotes must not swallow the rows between them.
		swallows := t.Separator == '\t' && strings.Contains(text[start:end], "\t") && strings.ContainsAny(text[start:end], "\r\n")
		if !swallows && (after == len(text) || text[after] == t.Separator || text[after] == '\r' || text[after] == '\n') {
			return Cell{Start: start, End: end, Quoted: true}, after
		}
		break
	}
	return Cell{}, at
}

// Quote returns text as a cell of a tab-separated file.
func Quote(text string) string {
	if !strings.ContainsAny(text, "\t\r\n") && !strings.HasPrefix(text, `"`) {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

// QuoteInert is like [Quote] for text that a spreadsheet must not run as a formula.
func QuoteInert(text string) string {
	if text != "" && strings.ContainsAny(text[:1], "=+-@") {
		text = "'" + text
	}
	return Quote(text)
}
