package upgrade

import (
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// A Map holds the user's replacement for each old tag.
type Map map[mapKey]string

// mapKey is an old tag, alone or with one value or extension in lower case.
type mapKey struct {
	old   *schema.Entry
	value string
}

// A replacement is the text for a tag.
type replacement struct {
	text  string
	value string // what is still to be put after it, if it has no "#"
	hole  string // what its "#" stands for
	row   mapKey
}

// lookup returns the most particular row that fits a tag: the one for its very
// value, for any value in its unit ("Load/# kg"), or for the tag alone.
func (m Map) lookup(w written) (replacement, bool) {
	number, unit, hasUnit := strings.Cut(w.Value, " ")
	exact, inUnit := mapKey{w.old, strings.ToLower(w.Value)}, mapKey{w.old, schema.Placeholder + " " + strings.ToLower(unit)}
	if text, found := m[exact]; found && exact != inUnit {
		return replacement{text: text, hole: w.Value, row: exact}, true
	}
	if text, found := m[inUnit]; found && hasUnit {
		if strings.HasSuffix(text, "/"+schema.Placeholder) {
			number = w.Value // the unit goes with it
		}
		return replacement{text, w.Value, number, inUnit}, true
	}
	text, found := m[mapKey{old: w.old}]
	return replacement{text, w.Value, w.Value, mapKey{old: w.old}}, found
}

// settle returns the text that takes the place of a mapped tag.
func (m *Migration) settle(w written, r replacement) string {
	text := r.text
	switch e := m.After.Tag(text); {
	case strings.Contains(text, schema.Placeholder) && r.hole == "":
		text = strings.ReplaceAll(text, "/"+schema.Placeholder, "")
	case strings.Contains(text, schema.Placeholder):
		text = strings.ReplaceAll(text, schema.Placeholder, r.hole)
	case e != nil && !strings.Contains(text, "/"):
		text = strings.TrimSuffix(w.spell(e)+"/"+r.value, "/")
	case r.value != "":
		text += "/" + r.value // after several tags this is an error, which stops the migration
	}
	if m.Namespace == "" {
		return text
	}
	source := diag.NewSource("", text)
	nodes, _ := m.Now.Parse(source, annotation.InValue)
	var edits []diag.Edit
	for n := range annotation.Tags(nodes) {
		if n.Namespace == "" {
			edits = append(edits, diag.Edit{Span: n.Span.Before(), Text: m.Namespace + ":"})
		}
	}
	return source.Apply(edits)
}
