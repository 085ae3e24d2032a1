package events

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/schema"
)

// A Setting is one variable at one level.
type Setting struct{ Variable, Level string }

// Settings yields each event with the settings that hold for it, in order. The
// events must have their definitions expanded, and their context.
func Settings(v *annotation.Validator, events iter.Seq[Event]) iter.Seq2[Event, []Setting] {
	return func(yield func(Event, []Setting) bool) {
		var memo Memo[[]Setting]
		for e := range events {
			settings := memo.Get(e, func() []Setting { return settingsIn(v, e.Nodes) })
			if slices.ContainsFunc(settings, func(s Setting) bool { return strings.Contains(s.Variable+s.Level, schema.Placeholder) }) {
				settings = settingsIn(v, e.Filled())
			}
			if !yield(e, settings) {
				return
			}
		}
	}
}

func settingsIn(v *annotation.Validator, nodes []*annotation.Node) (settings []Setting) {
	var visit func(members []*annotation.Node, definition string, top bool)
	visit = func(members []*annotation.Node, definition string, top bool) {
		if i := slices.IndexFunc(members, named("Def-expand")); i >= 0 {
			definition = members[i].Value
		}
		for i, n := range members {
			if n.IsGroup() {
				visit(n.Children, definition, false)
			} else if named("Condition-variable")(n) {
				// Outside a definition, the level is what the tag is grouped with.
				level := "present"
				if !top && len(members) > 1 {
					level = annotation.Format(slices.Concat(members[:i], members[i+1:]), annotation.Short)
				}
				name, _, _ := strings.Cut(definition, "/")
				settings = append(settings, Setting{cmp.Or(n.Value, name, n.Entry.Name), cmp.Or(definition, level)})
			}
		}
	}
	ending := map[*annotation.Node]bool{}
	for _, m := range v.Marks(nodes, 0) {
		ending[m.Group] = m.Kind == annotation.Offset
	}
	visit(slices.DeleteFunc(slices.Clone(nodes), func(n *annotation.Node) bool { return ending[n] }), "", true)
	slices.SortFunc(settings, compareSettings)
	return slices.CompactFunc(settings, func(a, b Setting) bool { return compareSettings(a, b) == 0 })
}

func named(name string) func(*annotation.Node) bool {
	return func(n *annotation.Node) bool { return n.Entry != nil && n.Entry.Name == name }
}

func compareSettings(a, b Setting) int {
	return cmp.Or(strings.Compare(strings.ToLower(a.Variable), strings.ToLower(b.Variable)), strings.Compare(strings.ToLower(a.Level), strings.ToLower(b.Level)))
}

// A Tally counts events by their settings. The zero value is ready.
type Tally struct {
	cells map[string]*designCell
	key   []byte
}

type designCell struct {
	settings []Setting
	events   int
}

// Count adds so many events with the given settings.
func (t *Tally) Count(settings []Setting, events int) {
	t.key = t.key[:0]
	for _, s := range settings {
		t.key = append(append(append(append(t.key, s.Variable...), 0), s.Level...), 0)
	}
	if t.cells == nil {
		t.cells = map[string]*designCell{}
	}
	c := t.cells[string(t.key)]
	if c == nil {
		c = &designCell{settings: settings}
		t.cells[string(t.key)] = c
	}
	c.events += events
}

// Add takes in another tally.
func (t *Tally) Add(other *Tally) {
	for _, c := range other.cells {
		t.Count(c.settings, c.events)
	}
}

// A Design is the variables of an experiment, and how they combine.
type Design struct {
	Events    int        `json:"events"`
	Variables []Variable `json:"variables"`
	Cells     []Cell     `json:"cells"`
}

// A Variable is a condition variable with its levels.
type Variable struct {
	Name   string  `json:"name"`
	Levels []Level `json:"levels"`
}

// A Level is one value of a variable.
type Level struct {
	Name   string `json:"name"`
	Events int    `json:"events"`
}

// A Cell is one combination that occurs. It has a level, or "n/a", for each variable.
type Cell struct {
	Levels []string `json:"levels"`
	Events int      `json:"events"`
}

// Design returns what the tally shows, with everything in order of name.
func (t *Tally) Design() Design {
	d, events := Design{Variables: []Variable{}, Cells: []Cell{}}, map[Setting]int{}
	for _, c := range t.cells {
		d.Events += c.events
		for _, s := range c.settings {
			events[s] += c.events
		}
	}
	for _, s := range slices.SortedFunc(maps.Keys(events), func(a, b Setting) int {
		return cmp.Or(compareSettings(a, b), strings.Compare(a.Variable+a.Level, b.Variable+b.Level))
	}) {
		if n := len(d.Variables); n == 0 || !strings.EqualFold(d.Variables[n-1].Name, s.Variable) {
			d.Variables = append(d.Variables, Variable{Name: s.Variable})
		}
		v := &d.Variables[len(d.Variables)-1]
		if n := len(v.Levels); n == 0 || !strings.EqualFold(v.Levels[n-1].Name, s.Level) {
			v.Levels = append(v.Levels, Level{Name: s.Level})
		}
		v.Levels[len(v.Levels)-1].Events += events[s]
	}
	for _, c := range t.cells {
		if len(c.settings) > 0 {
			d.Cells = append(d.Cells, Cell{d.Row(c.settings), c.events})
		}
	}
	slices.SortFunc(d.Cells, func(a, b Cell) int { return cmp.Or(slices.Compare(a.Levels, b.Levels), a.Events-b.Events) })
	return d
}

// Row returns the level of each variable among settings, or "n/a". Levels that
// hold at once are joined with "; ".
func (d Design) Row(settings []Setting) []string {
	row := make([]string, len(d.Variables))
	for i, v := range d.Variables {
		for _, s := range settings {
			if strings.EqualFold(s.Variable, v.Name) {
				row[i] = strings.TrimPrefix(row[i]+"; "+s.Level, "; ")
			}
		}
		row[i] = cmp.Or(row[i], "n/a")
	}
	return row
}
