package upgrade

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/schema"
)

// A Map holds the user's replacement for each old tag.
type Map map[mapKey]string

// mapKey is an old tag, alone or with one value or extension in lower case.
type mapKey struct {
	old   *schema.Entry
	value string
}

// A replacement is the text for a tag, and the value that is still to be put in it.
type replacement struct{ text, value string }

func (m Map) lookup(w written) (replacement, bool) {
	if text, found := m[mapKey{w.old, strings.ToLower(w.Value)}]; found {
		return replacement{text: text}, true
	}
	text, found := m[mapKey{old: w.old}]
	return replacement{text, w.Value}, found
}

// gives reports whether a tag's name is part of some replacement.
func (m Map) gives(e *schema.Entry) bool {
	for _, text := range m {
		names := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",()/: ", r) })
		if slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, e.Name) }) {
			return true
		}
	}
	return false
}

// settle returns the text that takes the place of a mapped tag.
func (m *Migration) settle(w written, r replacement) string {
	text := r.text
	switch e := m.After.Tag(text); {
	case strings.Contains(text, schema.Placeholder) && r.value == "" && w.Value == "":
		text = strings.ReplaceAll(text, "/"+schema.Placeholder, "")
	case strings.Contains(text, schema.Placeholder):
		text = strings.ReplaceAll(text, schema.Placeholder, w.Value)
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

const mapHeader = "old tag\treplacement\tnote\n"

// ReadMap reads a table of old tags and their replacements, both without a
// namespace. A row with no replacement is left undecided.
func ReadMap(path string, r *Release) (Map, diag.List, error) {
	t, faults, err := table.Read(path)
	if t == nil {
		return nil, faults, err
	}
	alone := func(s *schema.Schema) *annotation.Validator {
		return annotation.NewValidator(map[string]*schema.Schema{"": s}, annotation.Options{})
	}
	was, now, m := alone(r.Before), alone(r.After), Map{}
	add := func(row []table.Cell) {
		if len(row) < 2 || row[1].Text == "" {
			return
		}
		nodes, _ := was.Parse(diag.NewSource("", row[0].Text), annotation.InValue)
		if len(nodes) != 1 || nodes[0].Entry == nil {
			faults.Add(diag.Errorf(diag.TagInvalid, t.Span(row[0]), "%q is not a tag of %s", row[0].Text, r.Before.Header.ID()).
				WithSuggestion(suggest.Nearest(row[0].Text, r.Before.Names(schema.KindTag))))
			return
		}
		key := mapKey{nodes[0].Entry, strings.ToLower(strings.TrimPrefix(nodes[0].Value, schema.Placeholder))}
		if earlier, twice := m[key]; twice && earlier != row[1].Text {
			faults.Add(diag.Errorf(diag.TableInvalid, t.Span(row[0]), "%s already has the replacement %s", row[0].Text, earlier))
		}
		m[key] = row[1].Text
		_, found := now.Parse(diag.NewSource("", row[1].Text), annotation.InValue)
		for _, d := range found.Errors() {
			// The rest depends on the value, the definitions and the other schemas.
			if d.Code == diag.TagInvalid || d.Code == diag.TagExtensionInvalid || d.Code == diag.ParenthesesMismatch {
				d.Span, d.Fix = t.Sub(row[1], d.Span.Start, d.Span.End), nil
				faults.Add(d)
			}
		}
	}
	if len(t.Header) > 0 && !isHeading(t.Header[0].Text, r.Before) {
		add(t.Header)
	}
	for row := range t.Rows() {
		add(row)
	}
	return m, faults, nil
}

func isHeading(text string, s *schema.Schema) bool {
	lower := strings.ToLower(strings.TrimLeft(text, "# "))
	return s.Tag(text) == nil && (strings.HasPrefix(lower, "old") || lower == "from" || lower == "tag")
}

// A Leftover is an old tag that needs the user's decision.
type Leftover struct{ Tag, Suggestion, Note string }

// Leftovers returns the tags that some errors are about, each with a suggestion.
func (m *Migration) Leftovers(errors diag.List) (all []Leftover) {
	names := suggest.New(m.After.Names(schema.KindTag))
	for _, d := range errors {
		tags := TagsAt(d, m.Was)
		if len(tags) == 0 || tags[0].Namespace != m.Namespace {
			continue
		}
		n := tags[0]
		old := m.Before.Tag(n.Entry.Path())
		left := Leftover{Tag: strings.TrimSuffix(n.Entry.Name+"/"+n.Value, "/"), Note: d.Message}
		if old != nil && m.Diff.Successor(old) == nil {
			left = Leftover{old.Name, m.heir(old, names), "it was " + old.Path() + ": " + old.Description}
		}
		if old != nil && !slices.ContainsFunc(all, func(l Leftover) bool { return l.Tag == left.Tag }) {
			all = append(all, left)
		}
	}
	return all
}

// heir guesses what a removed tag became: a likely rename, a near name, or else
// the nearest ancestor that is left.
func (m *Migration) heir(old *schema.Entry, names *suggest.Index) string {
	changes, guess := m.Changes(old), ""
	if i := slices.IndexFunc(changes, func(c diffver.Change) bool { return c.Kind == diffver.Removed }); i >= 0 {
		guess = changes[i].LikelyRename
	}
	guess = cmp.Or(guess, names.Nearest(old.Name))
	for above := old.Parent; guess == "" && above != nil; above = above.Parent {
		if now := m.Diff.Successor(above); now != nil {
			guess = now.Name
		}
	}
	return guess
}

// mapTemplate returns a map for the user to review: the rows of an earlier one,
// and then the leftovers.
func mapTemplate(earlier Map, leftovers []Leftover) []byte {
	var rows []string
	for key, text := range earlier {
		rows = append(rows, table.QuoteInert(strings.TrimSuffix(key.old.Name+"/"+key.value, "/"))+"\t"+table.QuoteInert(text)+"\t\n")
	}
	slices.Sort(rows)
	for _, l := range leftovers {
		row := table.QuoteInert(l.Tag) + "\t"
		if !slices.ContainsFunc(rows, func(r string) bool { return strings.HasPrefix(r, row) }) {
			rows = append(rows, row+table.QuoteInert(l.Suggestion)+"\t"+table.QuoteInert(l.Note)+"\n")
		}
	}
	return []byte(mapHeader + strings.Join(rows, ""))
}
