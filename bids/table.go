package bids

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/sheet"
	"github.com/hedschema/hedschema/internal/table"
)

// A Table is a table joined with its sidecars, for one goroutine to read.
type Table struct {
	file       *table.Table
	dictionary *dictionary
	annotated  []boundColumn
	hed        []int // the positions of the columns that hold HED
	onset      int   // its position, or -1

	titleLines int      // that were passed over
	unwanted   bool     // another worksheet was asked for
	where      string   // what a message says to tell this worksheet from the others
	bareSheets []string // the worksheets beside it that have no HED

	patterns map[string]*Pattern
	kept     int // the bytes of their keys
	key      []byte
	watcher  *tableChecker // of the rows that were read last
	judge    *tableChecker // for IsFaulty
}

// A boundColumn is a column that both the table and its sidecars have.
type boundColumn struct {
	*column
	at int
	// Of the row that was read last: the entry for its cell, or if that holds a list, its items.
	selected *entry
	items    []table.Cell
}

// fewLevels is how many levels are found faster by comparing than by hashing.
const fewLevels = 12

// entryFor returns the entry that annotates a cell, or nil.
func (c *boundColumn) entryFor(cell string) *entry {
	switch {
	case isBlank(cell):
		return nil
	case c.value != nil:
		return c.value
	case len(c.entries) > fewLevels:
		return c.levels[cell]
	}
	for _, e := range c.entries {
		if e.json.Key == cell {
			return e
		}
	}
	return nil
}

// split returns the items of a cell that holds a list, as BIDS's Delimiter allows,
// or nil. A list that has an annotation of its own is one category.
func (c *boundColumn) split(file *table.Table, cell table.Cell) (items []table.Cell) {
	if c.delimiter == "" || !strings.Contains(cell.Text, c.delimiter) || c.levels[cell.Text] != nil {
		return nil
	}
	at := 0
	for item := range strings.SplitSeq(cell.Text, c.delimiter) {
		text := strings.Trim(item, table.Whitespace)
		start := at + strings.Index(item, text)
		span := file.Sub(cell, start, start+len(text))
		items, at = append(items, table.Cell{Text: text, Start: span.Start, End: span.End}), at+len(item)+len(c.delimiter)
	}
	return items
}

// open returns every table in a file, whatever its header. It returns none for a
// file that plainly has no HED.
func (r *Reader) open(path string) (tables []*Table, faults diag.List) {
	if !r.mayCarryHED(path) {
		return nil, nil
	}
	files, faults := r.dataset.readTables(path)
	var names []string
	for _, file := range files {
		names = append(names, strconv.Quote(file.Sheet))
	}
	if len(files) > 1 {
		files = slices.DeleteFunc(files, func(file *table.Table) bool { return len(file.Header) == 0 && file.Sheet != r.dataset.Sheet })
	}
	for _, file := range files {
		t := r.bind(file, path)
		t.unwanted = file.Sheet != "" && r.dataset.Sheet != "" && !strings.EqualFold(file.Sheet, r.dataset.Sheet)
		if len(files) > 1 {
			t.where = fmt.Sprintf(" (worksheet %q)", file.Sheet)
		}
		tables = append(tables, t)
	}
	if r.dataset.Sheet != "" && r.dataset.isNamed(path) && table.IsWorkbook(path) && len(faults) == 0 && !slices.ContainsFunc(tables, func(t *Table) bool { return !t.unwanted }) {
		faults.Add(diag.Errorf(diag.TableInvalid, startOf(path), "the workbook has no worksheet %q", r.dataset.Sheet).WithHelp("it has " + strings.Join(names, ", ")))
	}
	return tables, faults
}

func (r *Reader) bind(file *table.Table, path string) *Table {
	t := &Table{file: file, dictionary: r.dictionary(path), patterns: map[string]*Pattern{}}
	if names := t.dictionary.columnNames(); names != nil && table.IsCompressed(path) {
		file.Name(names)
	}
	t.titleLines = file.SkipTitle(func(name string) bool { return r.dataset.holdsHED(name) || t.dictionary.byName[name].annotated() })
	t.onset = file.Column("onset")
	for at, name := range file.Header {
		if r.dataset.holdsHED(name.Text) {
			t.hed = append(t.hed, at)
		} else if c := t.dictionary.byName[name.Text]; c.annotated() {
			t.annotated = append(t.annotated, boundColumn{column: c, at: at})
		}
	}
	return t
}

// AllTables opens the tables of a file that carry HED: one, or a workbook's worksheets.
// The diagnostics say why one cannot be read, and what looks like HED but is not used.
func (r *Reader) AllTables(path string) (usable []*Table, faults diag.List) {
	r = r.ready()
	tables, faults := r.open(path)
	faults = r.excuse(path, faults)
	var bare []string
	for _, t := range tables {
		if t.unwanted || sheet.Is(t.file) {
			continue
		}
		if !t.CarriesHED() {
			bare = append(bare, t.file.Sheet)
		}
		found := t.nearMisses()
		if t.binds() {
			found = append(found, t.file.CheckHeader()...)
		}
		if faults = append(faults, t.placed(found)...); t.CarriesHED() && !found.HasErrors() {
			usable = append(usable, t)
		}
	}
	for _, t := range usable {
		t.bareSheets = bare
	}
	return usable, faults
}

// BareSheets names the other worksheets of t's workbook that [Reader.AllTables]
// left out for having no HED.
func (t *Table) BareSheets() []string { return t.ready().bareSheets }

// Table opens one table: of a workbook, the first worksheet that carries HED, or else
// the first. It is nil if the file has no usable header.
func (r *Reader) Table(path string) (*Table, diag.List) {
	r = r.ready()
	named := *r.dataset
	named.Target = path // so that it is read even without HED
	tables, faults := (&Reader{dataset: &named, validator: r.validator, memory: r.memory}).open(path)
	if tables = slices.DeleteFunc(tables, func(t *Table) bool { return t.unwanted }); len(tables) == 0 {
		return nil, faults
	}
	t := tables[max(0, slices.IndexFunc(tables, (*Table).CarriesHED))]
	if faults = t.placed(append(t.nearMisses(), t.file.CheckHeader()...)); len(t.file.Header) == 0 || faults.HasErrors() {
		return nil, faults
	}
	return t, faults
}

// ExpectsHED reports whether a table should have HED by all but its content: the user
// named it, it is of a kind that BIDS annotates, or its sidecars speak of HED.
func (r *Reader) ExpectsHED(path string) bool {
	r = r.ready()
	return r.dataset.isNamed(path) || isUsual(path) || r.dictionary(path).speaksOfHED
}

// excuse makes warnings of the faults that kept a table from being read, if nothing
// says that it would have had HED.
func (r *Reader) excuse(path string, faults diag.List) diag.List {
	if len(faults) > 0 && (!r.ExpectsHED(path) || r.showsNoHED(path)) {
		for i := range faults {
			faults[i].Severity = diag.Warning
		}
	}
	return faults
}

// placed returns faults of t with the worksheet in each message.
func (t *Table) placed(faults diag.List) diag.List {
	for i := range faults {
		faults[i].Message += t.where
	}
	return faults
}

// Validator returns the validator that knows the definitions of t's sidecars.
func (t *Table) Validator() *annotation.Validator { return t.ready().dictionary.validator }

// HasColumn reports whether the header has that name.
func (t *Table) HasColumn(name string) bool { return t.ready().file.Column(name) >= 0 }

// Sheet returns the name of the worksheet, or "" if t is not in a workbook.
func (t *Table) Sheet() string { return t.ready().file.Sheet }

// CarriesHED reports whether t has a HED column, or one that a sidecar annotates.
func (t *Table) CarriesHED() bool {
	t = t.ready()
	return len(t.hed) > 0 || len(t.annotated) > 0
}

// binds reports whether the rules on a table's shape hold for t: it carries HED, or
// would if its first line were sound (3.2.10).
func (t *Table) binds() bool {
	known := func(name string) bool { return name == hedKey || t.dictionary.byName[name].annotated() }
	oneColumn := len(t.file.Header) == 1 && slices.ContainsFunc(strings.Fields(t.file.Header[0].Text), known) && strings.HasPrefix(t.file.Header[0].Text, "onset")
	return t.CarriesHED() || oneColumn || t.file.HasTitle(known)
}
