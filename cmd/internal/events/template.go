package events

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/units"
)

// A column with more values than these is taken to hold values, not categories.
const (
	mostCategories = 40
	mostCodes      = 12 // whole numbers
	// leastUnique is how many values must all differ before that says anything.
	leastUnique = 8
)

// DraftSidecar returns a sidecar for the columns of the tables at paths. A folder
// stands for its tables of events.
func (s *Session) DraftSidecar(paths []string) (sidecar []byte, faults diag.List, err error) {
	var draft Draft
	tables := 0
	for _, path := range bids.Targets(paths) {
		dataset, err := s.Dataset(path)
		if err != nil {
			return nil, nil, err
		}
		for _, name := range dataset.Tables {
			if name == dataset.Target || strings.HasSuffix(name, "events.tsv") {
				tables, faults = tables+1, append(faults, draft.AddFile(name)...)
			}
		}
	}
	if tables == 0 {
		return nil, nil, errors.New("there is no table of events to draft a sidecar from")
	}
	return draft.JSON(), faults, nil
}

// A Draft gathers columns in the order they are first seen. The zero value is ready.
type Draft struct{ columns []*draftColumn }

type draftColumn struct {
	name   string
	values map[string]bool // no more than one past mostCategories
	cells  int
}

// AddFile takes in the columns of a table, but for those that BIDS itself defines.
func (d *Draft) AddFile(path string) diag.List {
	t, faults, err := table.Read(path)
	if err != nil {
		return diag.List{diag.Errorf(diag.FileInvalid, diag.Span{}, "%v", err)}
	}
	if t != nil {
		if faults = t.CheckHeader(); !faults.HasErrors() {
			d.add(t)
		}
	}
	return faults
}

func (d *Draft) add(t *table.Table) {
	columns := make([]*draftColumn, len(t.Header))
	for i, cell := range t.Header {
		if slices.Contains([]string{"", "onset", "duration", "sample", "HED"}, cell.Text) {
			continue
		}
		at := slices.IndexFunc(d.columns, func(c *draftColumn) bool { return c.name == cell.Text })
		if at < 0 {
			at, d.columns = len(d.columns), append(d.columns, &draftColumn{name: strings.Clone(cell.Text), values: map[string]bool{}})
		}
		columns[i] = d.columns[at]
	}
	for row := range t.Rows() {
		for i, cell := range row[:min(len(row), len(columns))] {
			if c := columns[i]; c != nil && cell.Text != "" && cell.Text != "n/a" {
				if c.cells++; len(c.values) <= mostCategories && !c.values[cell.Text] {
					c.values[strings.Clone(cell.Text)] = true
				}
			}
		}
	}
}

func (c *draftColumn) categorical() bool {
	numbers, fractions := 0, false
	for value := range c.values {
		if number, ok := units.ParseNumber(value); ok {
			numbers, fractions = numbers+1, fractions || number != float64(int64(number))
		}
	}
	count := len(c.values)
	if numbers == count {
		return count > 0 && count <= mostCodes && count < c.cells && !fractions
	}
	return count <= mostCategories && (count < c.cells || count < leastUnique)
}

// label returns text as a value that Label and ID accept under any standard schema.
func label(text string) string {
	allowed := charset.Name().Without(".").WithNonASCII(false)
	return strings.Map(func(r rune) rune {
		if allowed.Has(r) {
			return r
		}
		return '_'
	}, text)
}

// JSON returns the sidecar.
func (d *Draft) JSON() []byte {
	var entries []string
	for _, c := range d.columns {
		name := jsontree.Escape(c.name)
		body := fmt.Sprintf(`"HED": "(Label/%s, ID/#)"`, label(c.name))
		if c.categorical() {
			var levels, annotations []string
			for _, value := range slices.Sorted(maps.Keys(c.values)) {
				key := jsontree.Escape(value)
				levels = append(levels, fmt.Sprintf(`      "%s": "Say what %[1]s means."`, key))
				annotations = append(annotations, fmt.Sprintf(`      "%s": "(Label/%s, ID/%s)"`, key, label(c.name), label(value)))
			}
			body = fmt.Sprintf("\"Levels\": {\n%s\n    },\n    \"HED\": {\n%s\n    }", strings.Join(levels, ",\n"), strings.Join(annotations, ",\n"))
		}
		entries = append(entries, fmt.Sprintf("\n  \"%s\": {\n    \"Description\": \"Say what the column %[1]s holds.\",\n    %s\n  }", name, body))
	}
	return []byte("{" + strings.Join(entries, ",") + "\n}\n")
}
