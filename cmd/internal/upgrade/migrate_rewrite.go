package upgrade

import (
	"slices"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// A Migration rewrites the tags of one namespace.
type Migration struct {
	*Release
	Namespace string
	// Was and Now read annotations under each release.
	Was, Now *annotation.Validator
	Map      Map
	// Declared is set if the data already names the new release. Whatever is valid
	// under that is then left alone, so that a second run changes nothing.
	Declared bool

	used *sync.Map // gathers the rows of Map that are applied; may be nil
}

// A Rewriting is what a migration makes of one HED string.
type Rewriting struct {
	Edits   []diag.Edit
	usurped []written
}

// Rewrite reads one HED string under the old release.
func (m *Migration) Rewrite(source *diag.Source) (r Rewriting) {
	nodes, _ := m.Was.Parse(source, annotation.InValue)
	for n := range annotation.Tags(nodes) {
		if n.Entry == nil || n.Namespace != m.Namespace {
			continue
		}
		w := written{n, m.Before.Tag(n.Entry.Path())}
		if w.old == nil {
			continue
		}
		r.Edits = append(r.Edits, m.rewriteTag(w)...)
		if m.isUsurped(w) {
			r.usurped = append(r.usurped, w)
		}
	}
	return r
}

// isUsurped reports whether the release removes a tag while it gives its name to
// another. No validator could tell that it has changed meaning.
func (m *Migration) isUsurped(w written) bool {
	_, mapped := m.Map.lookup(w)
	return !m.Declared && !mapped && m.Diff.Successor(w.old) == nil && m.After.Tag(w.old.Name) != nil && m.isValidNow(w)
}

// A written tag is one of the old release, as an annotation has it.
type written struct {
	*annotation.Node
	old *schema.Entry
}

// path returns the span of the tag's names, after its namespace and before keep,
// which is the end of its value or extension.
func (w written) path(keep string) diag.Span {
	start, end := 0, len(w.Text)
	if w.Namespace != "" {
		start = len(w.Namespace) + len(":")
	}
	if keep != "" {
		end -= len("/") + len(keep)
	}
	return w.Span.Sub(start, end)
}

// spell returns e in the style of w: short, long, or with as many names.
func (w written) spell(e *schema.Entry) string {
	names, count := strings.Split(e.Path(), "/"), strings.Count(w.path(w.Value).Text(), "/")+1
	if count > 1 && count == strings.Count(w.old.Path(), "/")+1 {
		return e.Path()
	}
	return strings.Join(names[max(0, len(names)-count):], "/")
}

func (m *Migration) rewriteTag(w written) []diag.Edit {
	if m.Declared && m.isValidNow(w) {
		return nil
	}
	if replacement, mapped := m.Map.lookup(w); mapped {
		if m.used != nil {
			m.used.Store(replacement.row, true)
		}
		if m.settle(w, replacement) == w.Text {
			return nil
		}
		return []diag.Edit{{Span: w.Span, Text: m.settle(w, replacement)}}
	}
	target, keep := m.Diff.Successor(w.old), w.Value
	for rest := w.Value; w.IsExtension() && rest != ""; {
		var term string
		term, rest, _ = strings.Cut(rest, "/")
		if m.Before.Tag(term) != nil {
			return nil // it was an error already
		}
		if e := m.After.Tag(term); e != nil {
			target, keep = e, rest
		}
	}
	if target == nil {
		return nil
	}
	edits := m.respellUnit(w)
	now := m.read(w.Text)
	means := now != nil && now.Entry != nil && now.Value == keep && strings.EqualFold(now.Entry.Path(), target.Path())
	if !means {
		edits = append(edits, diag.Edit{Span: w.path(keep), Text: w.spell(target)})
	}
	return edits
}

func (m *Migration) isValidNow(w written) bool {
	place := annotation.InCategorical
	if w.HasPlaceholder() {
		place = annotation.InValue
	}
	_, faults := m.Now.Parse(diag.NewSource("", w.Text), place)
	return !faults.HasErrors()
}

// read returns the one tag that text is under the new release, or nil.
func (m *Migration) read(text string) *annotation.Node {
	if nodes, _ := m.Now.Parse(diag.NewSource("", text), annotation.InValue); len(nodes) == 1 && !nodes[0].IsGroup() {
		return nodes[0]
	}
	return nil
}

// respellUnit changes a unit that the new release spells otherwise.
func (m *Migration) respellUnit(w written) []diag.Edit {
	first, rest, found := strings.Cut(w.Value, " ")
	if !found || w.old.Placeholder() == nil {
		return nil
	}
	start := len(w.Text) - len(w.Value)
	for _, name := range w.old.Placeholder().Values(schema.UnitClass) {
		class := m.Before.Lookup(schema.KindUnitClass, name)
		for _, span := range []diag.Span{w.Span.Sub(len(w.Text)-len(rest), len(w.Text)), w.Span.Sub(start, start+len(first))} {
			if class == nil {
				break
			}
			if was, ok := units.Find(m.Before, class, span.Text()); ok {
				return m.newSpelling(was, span)
			}
		}
	}
	return nil
}

func (m *Migration) newSpelling(was units.Spelling, span diag.Span) []diag.Edit {
	class := m.Diff.Successor(was.Unit.Parent)
	now := units.Spelling{Unit: m.Diff.Successor(was.Unit), Modifier: m.Diff.Successor(was.Modifier)}
	if len(was.Modifiers()) > 1 || was.Modifier == nil && len(was.Modifiers()) > 0 {
		return nil // a compound unit with a modifier further in is not respelt, but reported
	}
	if class == nil || was.Modifier != nil && now.Modifier == nil {
		return nil
	}
	if now.Unit == nil || now.Unit.Has(schema.DeprecatedFrom) {
		// Only what differs in its blanks and hyphens is certainly the same unit.
		squash := strings.NewReplacer(" ", "", "-", "", "_", "").Replace
		i := slices.IndexFunc(class.Children, func(e *schema.Entry) bool {
			return squash(e.Key()) == squash(was.Unit.Key()) && !e.Has(schema.DeprecatedFrom)
		})
		if i < 0 {
			return nil
		}
		now.Unit = class.Children[i]
	}
	if current, _ := units.Find(m.After, class, span.Text()); current == now {
		return nil
	}
	if now.Modifier == nil {
		return []diag.Edit{{Span: span, Text: now.Unit.Name}}
	}
	return []diag.Edit{{Span: span, Text: now.Modifier.Name + now.Unit.Name}}
}
