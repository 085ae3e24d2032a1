package events

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/sheet"
	"github.com/hedschema/hedschema/internal/units"
)

// A column with more values than these is taken to hold values, not categories.
const (
	mostCategories = 40
	mostCodes      = 12 // whole numbers
	// leastUnique is how many values must all differ before that says anything.
	leastUnique = 8
)

func (c *draftColumn) categorical() bool {
	if c.hasLevels() {
		return true
	}
	// A sidecar can have HED as a key only directly under a column (3.2.9.2).
	if _, reserved := c.values[sheet.HED]; reserved || c.saved.Get("Units") != nil {
		return false
	}
	return SeemsCategorical(slices.Collect(maps.Keys(c.values)), c.cells, c.unfit != "")
}

// SeemsCategorical guesses, from a column's distinct values and the number of its
// cells, whether it is better annotated value by value. Text that is unfit to be a
// tag's value is taken so even if none of it repeats.
func SeemsCategorical(values []string, cells int, unfit bool) bool {
	count := len(values)
	if count > mostCategories {
		return false
	}
	numbers, fractions := 0, false
	for _, value := range values {
		if number, ok := units.ParseNumber(value); ok {
			numbers, fractions = numbers+1, fractions || number != float64(int64(number))
		}
	}
	if numbers == count {
		return count > 0 && count <= mostCodes && count < cells && !fractions
	}
	return count < cells || count < leastUnique || unfit
}

// A drafter writes the entries of a draft.
type drafter struct {
	*draft
	all     []edit.Setting
	notices []string
	taken   map[string]bool // labels and whole annotations, in lower case
}

// settings returns what the sidecar lacks, and why some of it has no annotation.
func (d *draft) settings() (settings []edit.Setting, notices []string) {
	w := &drafter{draft: d, taken: map[string]bool{}}
	for _, row := range sheet.Of(d.saved.root) {
		w.taken[strings.ToLower(row.HED.Text)] = true
		if name, found := draftedLabel(row.HED.Text); found {
			w.taken[strings.ToLower(name)] = true
		}
	}
	for _, c := range d.columns {
		if c.saved == nil {
			w.set(columnStub(c.name), c.name, descriptionKey)
		}
		if c.categorical() {
			w.addCategories(c)
		} else {
			w.addValue(c)
		}
	}
	return w.all, w.notices
}

func (w *drafter) set(text string, path ...string) {
	w.all = append(w.all, edit.Setting{Path: path, Text: text})
}

func (w *drafter) withhold(c *draftColumn, reason string) {
	w.notices = append(w.notices, "the column "+c.name+" is left without HED, since "+reason)
}

func (w *drafter) addValue(c *draftColumn) {
	switch {
	case c.padded != "":
		w.withhold(c, "the cell at "+c.padded+" starts or ends with a blank")
	case c.unfit != "":
		w.withhold(c, "the cell at "+c.unfit+" cannot be the value of a tag under every schema")
	case c.repeated != "":
		w.withhold(c, "the cell at "+c.repeated+" repeats another with the same onset")
	default:
		w.set(stub(w.columnLabel(c), "#"), c.name, sheet.HED)
	}
}

func (w *drafter) addCategories(c *draftColumn) {
	hed, levels := c.saved.Get(sheet.HED), c.saved.Get(levelsKey)
	// Levels that list only the new categories would rule out the old.
	describe := hasKind(levels, jsontree.Object) || levels == nil && hed == nil
	values := slices.DeleteFunc(slices.Sorted(maps.Keys(c.values)), func(value string) bool { return value == sheet.HED })
	for _, value := range values {
		if describe && w.at(levels, value) == nil {
			w.set(levelStub(value), c.name, levelsKey, value)
		}
	}
	if c.padded != "" && hed == nil {
		w.withhold(c, "the cell at "+c.padded+" starts or ends with a blank")
		return
	}

	name := w.columnLabel(c)
	var repeated []string
	for _, value := range values {
		switch {
		case w.at(hed, value) != nil:
		case c.values[value]:
			repeated = append(repeated, value)
			w.set(sheet.NotAvailable, c.name, sheet.HED, value)
		default:
			w.set(w.unique(label(value), func(id string) string { return stub(name, id) }), c.name, sheet.HED, value)
		}
	}
	if len(repeated) > 0 {
		w.notices = append(w.notices, "in the column "+c.name+", the annotation is n/a for "+someOf(repeated)+", which rows with the same onset repeat")
	}
}

// columnLabel returns the label of the column's stubs, which no other column has.
func (w *drafter) columnLabel(c *draftColumn) string {
	for _, level := range c.saved.Get(sheet.HED).Members() {
		if name, found := draftedLabel(level.Text); found && name == label(name) {
			return name
		}
	}
	return w.unique(label(c.name), func(name string) string { return name })
}

// unique returns what spell makes of a name, numbered if that is already taken.
func (w *drafter) unique(name string, spell func(string) string) string {
	text := spell(name)
	for n := 2; w.taken[strings.ToLower(text)]; n++ {
		text = spell(name + "_" + strconv.Itoa(n))
	}
	w.taken[strings.ToLower(text)] = true
	return text
}

// label returns text as a value that Label and ID accept under any standard schema.
func label(text string) string {
	const longest = 200 // a cell may be as long as a line, and its key must fit there too
	allowed := charset.Name().WithNonASCII(false)
	name := strings.Map(func(r rune) rune {
		if allowed.Has(r) {
			return r
		}
		return '_'
	}, cmp.Or(text, "_"))
	return name[:min(len(name), longest)]
}
