package table

import (
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/textfile"
)

// IsTSV reports whether t is a text file that is meant to be separated by tabs.
// Only such a file is held to the rules on lines (specification 3.2.10).
func (t *Table) IsTSV() bool {
	return t.Separator == '\t' && !IsWorkbook(t.Source.Name) && !strings.EqualFold(filepath.Ext(t.Source.Name), ".csv")
}

// Width returns the number of cells in the header, named or not.
func (t *Table) Width() int { return len(t.Header) + len(t.unnamed) }

// CheckNames applies cases a to c of TABULAR_INVALID: no column's name is
// repeated, padded or empty.
func (t *Table) CheckNames() (faults diag.List) {
	if len(t.Header) == 0 {
		return nil
	}
	if text := t.Source.Text; t.IsTSV() && t.body > 0 && (text[0] == '\n' || text[0] == '\r') {
		faults.Add(diag.Errorf(diag.TabularInvalid, t.Source.Span(0, 0), "the first line is empty").WithHelp("delete it: the first line must name the columns"))
	}
	seen := map[string]bool{}
	for i, c := range slices.Concat(t.Header, t.unnamed) {
		switch {
		case c.Padded:
			faults.Add(diag.Errorf(diag.TabularInvalid, t.Padding(c), "the column name %q starts or ends with a blank", t.Padding(c).Text()).WithHelp("delete the blank"))
		case c.Text == "":
			// A spreadsheet saves columns that were once used, and hold nothing.
			if t.IsTSV() || t.holdsText(i) {
				faults.Add(diag.Errorf(diag.TabularInvalid, t.Span(c), "column %d has no name", i+1).WithHelp("name it, or delete it"))
			}
		case seen[c.Text]:
			faults.Add(repeatedName(t, c))
		default:
			seen[c.Text] = true
		}
		if len(faults) > limit.TableFaults {
			break
		}
	}
	return faults
}

func repeatedName(t *Table, c Cell) diag.Diagnostic {
	return diag.Errorf(diag.TabularInvalid, t.Span(c), "the header has the column %q twice", c.Text).WithHelp("rename one")
}

func (t *Table) holdsText(column int) bool {
	for row := range t.Rows() {
		if column < len(row) && row[column].Text != "" {
			return true
		}
	}
	return false
}

// BadLines yields a fault for each line of a TSV file that is empty, or has more
// or fewer cells than the header (cases e and f). Empty lines at the end are
// harmless, and are let pass.
func (t *Table) BadLines() iter.Seq[diag.Diagnostic] {
	return func(yield func(diag.Diagnostic) bool) {
		if !t.IsTSV() {
			return
		}
		text, want := strings.TrimRight(t.Source.Text, "\r\n"), t.Width()
		body := min(t.body, len(text))
		if body > 0 && strings.HasPrefix(text[body-1:], "\r\n") {
			body++
		}
		resume := 0 // past a cell in quotes that holds line ends
		for at, line := range textfile.Lines(text[body:]) {
			if at += body; at < resume {
				continue
			}
			cells := strings.Count(line, "\t") + 1
			if strings.IndexByte(line, '"') >= 0 {
				cells, resume = t.countCells(at)
			}
			span := t.Source.Span(at, at+len(line))
			switch {
			case line == "":
				if !yield(diag.Errorf(diag.TabularInvalid, span, "the line is empty").WithHelp("delete it")) {
					return
				}
			case cells != want:
				fault := diag.Errorf(diag.TabularInvalid, span, "the line has %s where the header has %d", cellCount(cells), want)
				if !yield(fault.WithHelp("part the cells with one tab each, and write n/a for a missing value")) {
					return
				}
			}
		}
	}
}

func cellCount(n int) string {
	if n == 1 {
		return "1 cell"
	}
	return strconv.Itoa(n) + " cells"
}

// countCells returns the number of cells in the row at an offset, and its end.
func (t *Table) countCells(at int) (cells, end int) {
	text := t.Source.Text
	for end = at; ; end++ {
		cells++
		for _, end = t.quoted(end); end < len(text) && !t.ends[text[end]]; {
			end++
		}
		if end == len(text) || text[end] != t.Separator {
			return cells, end
		}
	}
}
