package bids

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/internal/sheet"
)

// A Result is the outcome of validating a dataset.
type Result struct {
	// Diagnostics are in order of file and place. One in a sidecar appears once,
	// with the number of rows that it touches as its Count.
	Diagnostics diag.List
	// Unread holds those of them that kept a file from being checked.
	Unread      diag.List
	Files, Rows int // that carry HED, and were checked

	Sidecars, Tables int // each worksheet is a table
	AnnotatedRows    int // those of Rows that have any annotation
	// Skipped lists what was not checked, each with its path and the reason.
	Skipped []string
}

// ValidateOptions adjusts [Reader.Validate].
type ValidateOptions struct {
	// EveryPlace lifts the limit of 100 places for one message in one table,
	// past which the last place is given a Count.
	EveryPlace bool
	// Lenient reads a malformed table as it would a clean one, wherever there is
	// only one reading: padded names and values, empty lines, missing last cells.
	Lenient bool
	// Progress, if set, is called after each table, from any goroutine.
	Progress func(done, total int)
}

// Validate checks every sidecar and table, the tables in parallel.
func (r *Reader) Validate(options ValidateOptions) Result {
	r = r.ready()
	var done atomic.Int64
	checked := parallel.Map(r.dataset.Tables, func(path string) *fileResult {
		result := r.validateFile(path, options)
		if options.Progress != nil {
			options.Progress(int(done.Add(1)), len(r.dataset.Tables))
		}
		return result
	})
	s := &summary{
		Reader: r, Result: Result{Unread: r.dataset.faults.Errors(), Skipped: r.dataset.Skipped()}, all: tally{faults: r.dataset.Faults()},
		usage: usage{map[string][]string{}, map[*jsontree.Value]bool{}, map[*jsontree.Value]bool{}, map[string]bool{}},
	}
	for i, file := range checked {
		s.addFile(r.dataset.Tables[i], file)
	}
	s.addSidecars()
	s.checkNamedColumns()
	s.checkUnannotated()
	s.Diagnostics, s.Files = s.all.list(), s.Files+s.Sidecars
	s.Skipped = append(s.Skipped, withoutHED(s.bare)...)
	return s.Result
}

// A fileResult is the outcome for the tables of one file.
type fileResult struct {
	inTable, unread diag.List
	inSidecars      tally
	skipped         []string
	header          []string // the names of the columns
	carries         bool     // some table in it has HED

	tables, sheets      int // that were checked, as tables and as sidecars
	rows, annotatedRows int
}

func (r *Reader) validateFile(path string, options ValidateOptions) *fileResult {
	tables, faults := r.open(path)
	result := &fileResult{inTable: r.excuse(path, faults), unread: faults}
	if len(faults) > 0 {
		result.skipped = []string{path + ": it could not be read"}
	}
	var bare []string
	for _, t := range tables {
		name := path + t.where
		if t.unwanted {
			result.skipped = append(result.skipped, name+": another worksheet was asked for")
			continue
		}
		for _, cell := range t.file.Header {
			result.header = append(result.header, strings.Clone(cell.Text))
		}
		if t.titleLines > 0 && t.binds() {
			result.skipped = append(result.skipped, name+": "+phrase.Count(t.titleLines, "line")+" above the header, taken for a title")
		}
		switch {
		case sheet.Is(t.file):
			result.carries, result.sheets = true, result.sheets+1
			var own tally
			own.addSidecars(newDictionary(r.validator, r.sheetSidecar(t.file)), nil)
			result.inTable = append(result.inTable, t.placed(own.faults)...)
		case t.binds():
			result.carries = true
			r.validateTable(t, name, options, result)
		default:
			bare = append(bare, name+": no HED")
			result.inTable = append(result.inTable, t.placed(t.nearMisses())...)
			if len(t.file.Header) == 0 && (t.dictionary.speaksOfHED || r.dataset.isNamed(path)) {
				result.inTable = append(result.inTable, t.file.CheckHeader()...)
			} else if r.inheritsHED(path) && r.isStrict(options) {
				// A sidecar with HED binds a table to 3.2.10, even one that lacks its columns.
				c := newChecker(t, options.EveryPlace)
				c.checkToTheLetter()
				result.inTable = append(result.inTable, c.inTable...)
			}
		}
	}
	if result.carries {
		result.skipped = append(result.skipped, bare...)
	}
	return result
}

// isStrict reports whether tables are held to the letter of 3.2.10.
func (r *Reader) isStrict(options ValidateOptions) bool {
	return !options.Lenient && r.validator.Spec != diag.Spec320
}

// inheritsHED reports whether the sidecars that BIDS gives a table annotate any column.
func (r *Reader) inheritsHED(path string) bool {
	return r.dataset.named == "" && slices.ContainsFunc(r.dictionary(path).columns, func(c *column) bool { return c.annotated() && !c.defines })
}

func (r *Reader) validateTable(t *Table, name string, options ValidateOptions, result *fileResult) {
	c := newChecker(t, options.EveryPlace)
	c.strict = r.isStrict(options)
	switch {
	case !c.checkShape():
		result.unread = append(result.unread, c.inTable.Errors()...)
		result.skipped = append(result.skipped, name+": its rows were not checked, since the table is malformed")
	case t.dictionary.broken: // every Def and column would be blamed
		result.skipped = append(result.skipped, name+": its rows were not checked, since a sidecar could not be read")
	default:
		c.check()
		result.tables, result.rows, result.annotatedRows = result.tables+1, result.rows+c.rows, result.annotatedRows+c.annotatedRows
	}
	result.inTable = append(result.inTable, t.placed(append(c.inTable, t.nearMisses()...))...)
	// A fault that the sidecar has by itself is counted by the rows that use its entry.
	var sidecars tally
	sidecars.addSidecars(t.dictionary, c.rowsUsing)
	for _, f := range c.inSidecars.faults {
		if _, known := sidecars.once[placeOf(f)]; !known {
			sidecars.addOnce(f)
		}
	}
	for _, f := range sidecars.faults {
		result.inSidecars.addOnce(f)
	}
}
