package events

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/sheet"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/units"
)

// A draft gathers what tables hold, to add to a sidecar what it lacks.
type draft struct {
	members
	saved   sidecarFile
	columns []*draftColumn          // in the order they are first seen
	byName  map[string]*draftColumn // nil for a column that is left alone
	faults  diag.List
}

type draftColumn struct {
	name  string
	saved *jsontree.Value // its entry in the sidecar, or nil
	cells int
	// values says of each whether two rows of one onset have it. It is no more than
	// one past mostCategories, unless the sidecar makes the column categorical.
	values map[string]bool
	// Where a cell is first found that is padded, that cannot be a tag's value, and
	// that repeats another of its onset; "" if none is.
	padded, unfit, repeated string
}

func newDraft(saved sidecarFile) *draft {
	return &draft{members: members{}, saved: saved, byName: map[string]*draftColumn{}}
}

// inherit leaves alone the columns that only a more general sidecar has.
func (d *draft) inherit(above sidecarFile) {
	for _, column := range above.root.Members() {
		if d.at(d.saved.root, column.Key) == nil {
			d.byName[column.Key] = nil
		}
	}
}

// column returns the column of that name, or nil if there is nothing to add to it.
func (d *draft) column(name string) *draftColumn {
	if c, known := d.byName[name]; known || name == "" || sheet.IsBuiltIn(name) {
		return c
	}
	name = strings.Clone(name)
	c := &draftColumn{name: name, saved: d.at(d.saved.root, name), values: map[string]bool{}}
	if hed := c.saved.Get(sheet.HED); c.saved != nil && c.saved.Kind != jsontree.Object || hed != nil && hed.Kind != jsontree.Object {
		c = nil
	} else {
		d.columns = append(d.columns, c)
	}
	d.byName[name] = c
	return c
}

func (c *draftColumn) hasLevels() bool {
	return hasKind(c.saved.Get(sheet.HED), jsontree.Object) || hasKind(c.saved.Get(levelsKey), jsontree.Object)
}

// A moment is the onset of a row, and where the row starts.
type moment struct {
	time float64
	at   int
}

func (d *draft) add(t *table.Table) {
	faults := t.CheckHeader()
	if d.faults = append(d.faults, faults...); faults.HasErrors() {
		return
	}
	d.warnOfShape(t)
	columns := make([]*draftColumn, len(t.Header))
	for i, cell := range t.Header {
		columns[i] = d.column(cell.Text)
	}
	var moments []moment
	onset := t.Column("onset")
	t.KeepPadded = true
	for row := range t.Rows() {
		for i, cell := range row[:min(len(row), len(columns))] {
			if columns[i] != nil {
				columns[i].add(t, cell)
			}
		}
		if 0 <= onset && onset < len(row) {
			if time, timed := units.ParseNumber(row[onset].Text); timed {
				moments = append(moments, moment{time, row[0].Start})
			}
		}
	}

	slices.SortStableFunc(moments, func(a, b moment) int { return cmp.Compare(a.time, b.time) })
	for start, end := 0, 0; start < len(moments); start = end {
		for end < len(moments) && moments[end].time == moments[start].time {
			end++
		}
		if end > start+1 {
			noteRepeats(t, columns, moments[start:end])
		}
	}
}

// warnOfShape reports the first fault that the table will have under any sidecar
// that annotates it (specification 3.2.10).
func (d *draft) warnOfShape(t *table.Table) {
	faults := t.CheckNames()
	for fault := range t.BadLines() {
		faults.Add(fault)
		break
	}
	if len(faults) > 0 {
		fault := movedTo(faults[0], faults[0].Span.Excerpt())
		fault.Severity, fault.Message = diag.Warning, fault.Message+", which is an error once the table is annotated"
		d.faults.Add(fault)
	}
}

func isMissing(cell string) bool { return cell == "" || cell == sheet.NotAvailable }

func (c *draftColumn) add(t *table.Table, cell table.Cell) {
	if cell.Padded && c.padded == "" {
		c.padded = t.Span(cell).String()
	}
	if isMissing(cell.Text) {
		return
	}
	c.cells++
	if _, known := c.values[cell.Text]; known {
		return
	}
	if len(c.values) <= mostCategories || c.hasLevels() {
		c.values[strings.Clone(cell.Text)] = false
	}
	if c.unfit == "" && !fitsATag(cell.Text) {
		c.unfit = t.Span(cell).String()
	}
}

// fitsATag reports whether a cell can be the value of ID under every standard schema.
func fitsATag(cell string) bool {
	isOutsider := func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`,(){}[]#~"`, r) }
	hasBareSlash := strings.HasPrefix(cell, "/") || strings.HasSuffix(cell, "/") || strings.Contains(cell, "//")
	hasOddBlank := strings.Contains(cell, "  ") || strings.Contains(cell, " /") || strings.Contains(cell, "/ ")
	return !strings.ContainsFunc(cell, isOutsider) && !hasBareSlash && !hasOddBlank
}

// noteRepeats marks the values that rows of one onset share. Such rows are one
// event, which may not have an annotation twice (specification 3.2.10.3).
func noteRepeats(t *table.Table, columns []*draftColumn, rows []moment) {
	type key struct {
		column int
		text   string
	}
	exact, folded := map[key]bool{}, map[key]bool{}
	for _, m := range rows {
		for i, cell := range t.RowAt(m.at) {
			if i >= len(columns) || columns[i] == nil || isMissing(cell.Text) {
				continue
			}
			// A category is matched as it is written, but case means nothing in a tag's value.
			c, asCategory, asValue := columns[i], key{i, cell.Text}, key{i, strings.ToLower(cell.Text)}
			if repeats, known := c.values[cell.Text]; known && !repeats && exact[asCategory] {
				c.values[strings.Clone(cell.Text)] = true
			}
			if folded[asValue] && c.repeated == "" {
				c.repeated = t.Span(cell).String()
			}
			exact[asCategory], folded[asValue] = true, true
		}
	}
}
