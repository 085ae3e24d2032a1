package events

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/schema"
)

// A Setting is one variable at one level.
type Setting struct{ Variable, Level string }

func (s Setting) takesValue() bool {
	return strings.Contains(s.Variable, schema.Placeholder) || strings.Contains(s.Level, schema.Placeholder)
}

// A settingReader finds the settings of one table's events, which must have their
// definitions expanded, and their context.
type settingReader struct {
	validator *annotation.Validator
	memo      Memo[templateSettings]
}

type templateSettings struct {
	settings   []Setting
	takeValues bool
}

// of returns the settings that hold for e, in order, and whether they hold for
// every event of its template.
func (r *settingReader) of(e Event) (settings []Setting, shared bool) {
	known := r.memo.Get(e, func() templateSettings {
		settings := settingsIn(r.validator, e.Nodes)
		return templateSettings{settings, slices.ContainsFunc(settings, Setting.takesValue)}
	})
	if known.takeValues {
		return settingsIn(r.validator, e.Filled()), false
	}
	return known.settings, true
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
	return sortedSettings(settings)
}

// sortedSettings returns settings in order of name, each once whatever its case.
func sortedSettings(settings []Setting) []Setting {
	type keyed struct{ lower, written Setting }
	all := make([]keyed, len(settings))
	for i, s := range settings {
		all[i] = keyed{Setting{strings.ToLower(s.Variable), strings.ToLower(s.Level)}, s}
	}
	slices.SortFunc(all, func(a, b keyed) int {
		return cmp.Or(strings.Compare(a.lower.Variable, b.lower.Variable), strings.Compare(a.lower.Level, b.lower.Level))
	})
	settings = settings[:0]
	for _, k := range slices.CompactFunc(all, func(a, b keyed) bool { return a.lower == b.lower }) {
		settings = append(settings, k.written)
	}
	return settings
}

func named(name string) func(*annotation.Node) bool {
	return func(n *annotation.Node) bool { return n.Entry != nil && n.Entry.Name == name }
}

func compareSettings(a, b Setting) int {
	return cmp.Or(strings.Compare(strings.ToLower(a.Variable), strings.ToLower(b.Variable)), strings.Compare(strings.ToLower(a.Level), strings.ToLower(b.Level)))
}

// A Design is the variables of an experiment, and how they combine.
type Design struct {
	Events    int        `json:"events"`
	Variables []Variable `json:"variables"`
	Cells     []Cell     `json:"cells"`

	columns map[string]int // the place in Variables of each spelling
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
	d, events := Design{Variables: []Variable{}, Cells: []Cell{}, columns: map[string]int{}}, map[Setting]int{}
	for settings, count := range t.cells() {
		d.Events += count
		for _, s := range settings {
			events[s] += count
		}
	}
	for _, s := range slices.SortedFunc(maps.Keys(events), func(a, b Setting) int {
		return cmp.Or(compareSettings(a, b), strings.Compare(a.Variable+a.Level, b.Variable+b.Level))
	}) {
		if n := len(d.Variables); n == 0 || !strings.EqualFold(d.Variables[n-1].Name, s.Variable) {
			d.Variables = append(d.Variables, Variable{Name: s.Variable})
		}
		d.columns[s.Variable] = len(d.Variables) - 1
		v := &d.Variables[len(d.Variables)-1]
		if n := len(v.Levels); n == 0 || !strings.EqualFold(v.Levels[n-1].Name, s.Level) {
			v.Levels = append(v.Levels, Level{Name: s.Level})
		}
		v.Levels[len(v.Levels)-1].Events += events[s]
	}
	for settings, count := range t.cells() {
		if len(settings) > 0 {
			d.Cells = append(d.Cells, Cell{d.Row(settings), count})
		}
	}
	slices.SortFunc(d.Cells, func(a, b Cell) int { return cmp.Or(slices.Compare(a.Levels, b.Levels), a.Events-b.Events) })
	return d
}

// Row returns the level of each variable among settings, or "n/a". Levels that
// hold at once are joined with "; ".
func (d Design) Row(settings []Setting) []string {
	levels := make([][]string, len(d.Variables))
	for _, s := range settings {
		if i, known := d.columns[s.Variable]; known {
			levels[i] = append(levels[i], s.Level)
		}
	}
	row := make([]string, len(levels))
	for i := range row {
		row[i] = cmp.Or(strings.Join(levels[i], "; "), "n/a")
	}
	return row
}
