package tagging

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/web"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/internal/units"
)

// state is what is on disk. The page asks for it several times a second.
type state struct {
	Schema schemaState `json:"schema"`
	File   *fileState  `json:"file"` // nil if the page has this revision
}

type schemaState struct {
	Revision string `json:"revision"`
	Stale    bool   `json:"stale"`
	web.Findings
}

type fileState struct {
	Revision string   `json:"revision"`
	Title    string   `json:"title"`
	Sidecars []string `json:"sidecars"`
	// Identity is the name under which the browser keeps unsaved work.
	Identity string   `json:"identity"`
	Missing  bool     `json:"missing"`
	Problem  string   `json:"problem"`
	Tables   int      `json:"tables"`
	Rows     int      `json:"rows"`
	Columns  []column `json:"columns"`
}

type column struct {
	item
	Values      []item `json:"values"`
	TooMany     bool   `json:"tooMany"`
	Categorical bool   `json:"categorical"` // a guess, unless the file says
	Defines     bool   `json:"defines"`
	Timing      bool   `json:"timing"`
	Note        string `json:"note"`
	Inherited   bool   `json:"inherited"` // an entry here would hide the annotations that it has
}

// An item is a column or a value, with its strings as the file has them.
type item struct {
	Name        string `json:"name"`
	Count       int    `json:"count"`
	HED         field  `json:"hed"`
	Description field  `json:"description"`
}

type field struct {
	Path []string `json:"path"`
	Text string   `json:"text"`
	Stub bool     `json:"stub"` // a template wrote it, so it is still to do
}

func (i *item) markStubs() {
	i.HED.Stub, i.Description.Stub = events.IsStub(i.Name, i.HED.Text), events.IsStub(i.Name, i.Description.Text)
}

func fieldAt(root *jsontree.Value, path ...string) field {
	if member, depth := reach(root, path, nil); member != nil && depth == len(path) && member.Kind == jsontree.String {
		return field{Path: path, Text: member.Text}
	}
	return field{Path: path}
}

func (s *Server) state(v *vocabulary, sidecar *sidecar, known string) state {
	answer := state{Schema: schemaState{v.revision, v.stale, web.FindingsOf(v.faults)}}
	f := readFile(sidecar.path)
	if f.revision() == known {
		return answer
	}

	census := sidecar.count(true)
	answer.File = &fileState{
		Revision: f.revision(), Title: filepath.Base(absolute(sidecar.dataset.Root)), Identity: absolute(sidecar.path),
		Missing: f.missing, Tables: len(sidecar.tables), Columns: sidecar.columns(v, census, f.root),
	}
	for _, rows := range census.rows {
		answer.File.Rows += rows
	}
	for _, other := range s.sidecars {
		answer.File.Sidecars = append(answer.File.Sidecars, other.shortName(other.path))
	}
	if f.err != nil {
		answer.File.Problem = f.err.Error()
	}
	return answer
}

func absolute(path string) string {
	whole, _ := filepath.Abs(path) // it fails only if the working folder is gone
	return cmp.Or(whole, path)
}

// columns lists the tables' columns, and then the other entries of the sidecar that could be one.
func (s *sidecar) columns(v *vocabulary, c *census, root *jsontree.Value) []column {
	tallies := slices.DeleteFunc(slices.Clone(c.columns), func(t *tally) bool { return isTiming(t.name) && t.count == 0 })
	// Times are seldom annotated, so they go last.
	slices.SortStableFunc(tallies, func(a, b *tally) int { return rankOf(isTiming(a.name)) - rankOf(isTiming(b.name)) })
	for _, member := range root.Members() {
		listed := slices.ContainsFunc(tallies, func(t *tally) bool { return t.name == member.Key })
		if !listed && (member.Get(hedKey) != nil || member.Get("Levels") != nil || len(s.tables) == 0 && member.Kind == jsontree.Object) {
			tallies = append(tallies, &tally{name: member.Key})
		}
	}
	columns := make([]column, len(tallies))
	for i, t := range tallies {
		columns[i] = newColumn(v, t, root)
	}
	s.noteOthers(columns, root)
	return columns
}

// rankOf sorts what is to go last.
func rankOf(last bool) int {
	if last {
		return 1
	}
	return 0
}

func newColumn(v *vocabulary, t *tally, root *jsontree.Value) column {
	entry := root.Get(t.name)
	hed, levels := entry.Get(hedKey).Members(), entry.Get("Levels").Members()
	c := column{
		item:   item{t.name, t.count, fieldAt(root, t.name, hedKey), fieldAt(root, t.name, "Description")},
		Values: []item{}, TooMany: t.tooMany, Timing: isTiming(t.name),
	}
	c.markStubs()
	guessed := !c.Timing && entry.Get("Units") == nil && events.SeemsCategorical(slices.Collect(maps.Keys(t.values)), t.count, false)
	c.Categorical = c.HED.Text == "" && (len(hed)+len(levels) > 0 || guessed)

	// The file's order has been chosen by someone, so it comes first.
	var names []string
	for _, member := range slices.Concat(hed, levels) {
		names = append(names, member.Key)
	}
	if len(t.values) > 0 {
		names = slices.Concat(names, slices.SortedFunc(maps.Keys(t.values), compareValues))
	}
	listed := map[string]bool{}
	for _, name := range names {
		value := item{Name: name, HED: fieldAt(root, t.name, hedKey, name), Description: fieldAt(root, t.name, "Levels", name)}
		if listed[name] || name == notAvailable && value.HED.Text == "" {
			continue
		}
		// BIDS lets a level be an object, to give it a TermURL as well.
		if level := entry.Get("Levels").Get(name); level != nil && level.Kind == jsontree.Object {
			value.Description = fieldAt(root, t.name, "Levels", name, "Description")
		}
		if counted := t.values[name]; counted != nil {
			value.Count = counted.count
		}
		value.markStubs()
		listed[name], c.Values = true, append(c.Values, value)
		c.Defines = c.Defines || t.count == 0 && v.validator.Defines(value.HED.Text)
	}
	return c
}

// compareValues puts numbers first, by size.
func compareValues(a, b string) int {
	x, aIsNumber := units.ParseNumber(a)
	y, bIsNumber := units.ParseNumber(b)
	return cmp.Or(rankOf(!aIsNumber)-rankOf(!bIsNumber), cmp.Compare(x, y), cmp.Compare(a, b))
}

// noteOthers says of each column what other sidecars do to it. Under inheritance, a
// lower sidecar's entry replaces the whole of a higher one's.
func (s *sidecar) noteOthers(columns []column, root *jsontree.Value) {
	overriding := map[string][]string{}
	for _, path := range s.below {
		for _, member := range readFile(path).root.Members() {
			overriding[member.Key] = append(overriding[member.Key], path)
		}
	}
	annotatedIn := map[string]string{}
	for _, path := range s.above {
		eachAnnotation(readFile(path).root, func(keys []string, _ *jsontree.Value) { annotatedIn[keys[0]] = path })
	}
	for i := range columns {
		c := &columns[i]
		if path := annotatedIn[c.Name]; path != "" && root.Get(c.Name) == nil {
			c.Inherited, c.Note = true, fmt.Sprintf("This column is annotated in %s, which an entry here would hide. Edit it there.", s.shortName(path))
		} else if paths := overriding[c.Name]; len(paths) > 0 {
			c.Note = fmt.Sprintf("This column also has an entry in %s below this one, such as %s. Where that applies, what is written here is not used.",
				phrase.Count(len(paths), "sidecar"), s.shortName(paths[0]))
		}
	}
}
