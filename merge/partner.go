package merge

import (
	"slices"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// Partner merges an unmerged library into its standard partner. Given the two, it
// always returns a schema, so that rules can run on it; if there are errors the
// merge is ambiguous, and the schema must not be published. The schema is nil
// if either is missing or misshapen, or the library is not an unmerged one.
func Partner(library, partner *schema.Schema) (*schema.Schema, diag.List) {
	if err := checkPair(library, partner); err != nil {
		return nil, refusal(err)
	}
	library, faults := reroot(library)
	faults = append(faults, wrongPartner(library, partner)...)
	copied := parallel.Start(func() *builder { return copyPartner(partner, library) })
	m := &merger{
		builder: newBuilder(), library: library, partner: partner, copies: map[*schema.Entry]*schema.Entry{},
		tags: sync.OnceValue(func() *suggest.Index { return suggest.New(partner.Names(schema.KindTag)) }),
	}
	m.faults = faults
	for _, kind := range schema.Sections() {
		for _, e := range library.Section(kind) {
			m.graft(e)
		}
	}
	m.attachTo(copied())
	m.arrange()
	merged := m.finish(library)
	merged.Header.Unmerged = false
	return merged, m.faults
}

// copyPartner copies a partner, less the references that the library repeats:
// a library lists those that it uses, and its own copy wins.
func copyPartner(partner, library *schema.Schema) *builder {
	b := newBuilder()
	for _, kind := range schema.Sections() {
		for _, e := range partner.Section(kind) {
			if !kind.IsReference() || library.Lookup(kind, e.ShortName()) == nil {
				b.add(nil, b.deep(e, unchanged))
			}
		}
	}
	return b
}

type merger struct {
	*builder
	library, partner *schema.Schema
	scions           []scion
	copies           map[*schema.Entry]*schema.Entry // of the partner's entries that scions go under
	tags             func() *suggest.Index           // the partner's
}

// A scion is a copy of a library's subtree, waiting for the copy of the partner.
type scion struct {
	entry *schema.Entry
	under *schema.Entry // the partner's own entry, or nil for the top of the section
}

// graft prepares one top-level entry of the library, with all below it.
func (m *merger) graft(e *schema.Entry) {
	var under *schema.Entry
	tops := []*schema.Entry{e}
	switch e.Kind {
	case schema.KindTag:
		under = m.root(e)
	case schema.KindUnitClass:
		// Naming the partner's class, and no more, is how a library adds units to it.
		class := m.partner.Lookup(e.Kind, e.Name)
		onlyListsUnits := len(e.Children) > 0 && len(e.Attributes) == 0 && e.Description == ""
		if class != nil && onlyListsUnits {
			under, tops = class, e.Children
		}
	default:
	}
	m.copies[under] = nil // wanted; findCopies fills it in
	for _, top := range tops {
		m.scions = append(m.scions, scion{m.deep(top, m.adopt), under})
	}
}

// attachTo puts each scion in its place in the copy of the partner.
func (m *merger) attachTo(copied *builder) {
	m.sections = copied.sections
	for _, kind := range []schema.Kind{schema.KindTag, schema.KindUnitClass} {
		m.findCopies(m.partner.Section(kind), m.sections[kind])
	}
	for _, s := range m.scions {
		m.add(m.copies[s.under], s.entry)
	}
}

// findCopies fills in m.copies from two forests of the same shape.
func (m *merger) findCopies(originals, clones []*schema.Entry) {
	for i, e := range originals {
		if _, wanted := m.copies[e]; wanted {
			m.copies[e] = clones[i]
		}
		m.findCopies(e.Children, clones[i].Children)
	}
}

// root returns the partner's tag under which a top node goes, or nil if it
// stays on top (7.3).
func (m *merger) root(e *schema.Entry) *schema.Entry {
	rooted := e.Attribute(schema.Rooted)
	if rooted == nil || rooted.Value == "" {
		return nil
	}
	partner := m.partner.Header.ID()
	fault := diag.Errorf(diag.SchemaLibraryInvalid, rooted.Span(), "rooted %q is not a tag of the partner, %s", rooted.Value, partner)
	target, own := m.partner.Tag(rooted.Value), m.library.Tag(rooted.Value)
	switch {
	case len(e.Values(schema.Rooted)) > 1:
		fault.Message = e.Name + " is rooted more than once"
	case target == nil && own != nil && own != e:
		fault.Help = "to put it under a tag of this library, move its lines there and delete rooted"
	case target == nil:
		fault = fault.WithSuggestion(m.tags().Nearest(rooted.Value))
	case target.IsPlaceholder() || target.Placeholder() != nil:
		fault.Message = e.Name + " cannot be rooted at " + target.ShortName() + ", which takes a value"
	case depth(target)+height(e) > limit.Depth:
		fault = limit.Exceeded(rooted.Span(), "the depth of the merged tree", "200 levels")
	default:
		return target
	}
	m.faults.Add(fault)
	return nil
}

// depth counts the levels from the top down to e, itself included.
func depth(e *schema.Entry) int { return strings.Count(e.Path(), "/") + 1 }

// height counts the levels from e down to its deepest leaf, both included.
func height(e *schema.Entry) int {
	tallest := 0
	for _, child := range e.Children {
		tallest = max(tallest, height(child))
	}
	return tallest + 1
}

// adopt checks an entry of the library, and marks its copy with inLibrary.
func (m *merger) adopt(e, clone *schema.Entry) {
	if a := e.Attribute(schema.InLibrary); a != nil {
		fault := diag.Errorf(diag.SchemaLibraryInvalid, a.NameSpan, "an unmerged library must not have inLibrary").
			WithHelp("delete it; merging adds it to every entry")
		m.faults.Add(withRemoval(fault, *a))
		clone.Attributes = without(clone.Attributes, schema.InLibrary)
	}
	if a := e.Attribute(schema.Rooted); a != nil && e.Parent != nil && e.Kind == schema.KindTag {
		if !e.Damaged {
			m.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, a.NameSpan, "%s is rooted but is not a top node", e.ShortName()).
				WithHelp("make it a top node, or delete rooted"))
		}
		clone.Attributes = without(clone.Attributes, schema.Rooted)
	}
	if !e.IsPlaceholder() && !e.Kind.IsReference() {
		m.checkUnused(e)
	}
	clone.Attributes = slices.Concat(clone.Attributes, []schema.Attribute{{Name: schema.InLibrary, Value: m.library.Header.Library.Value}})
}

// withRemoval adds the fix that deletes an attribute, where it is written in braces.
func withRemoval(fault diag.Diagnostic, a schema.Attribute) diag.Diagnostic {
	span := a.NameSpan
	if span.Source == nil {
		return fault
	}
	span.End = a.Span().End
	before, after := strings.TrimRight(span.Source.Text[:span.Start], " "), strings.TrimLeft(span.Source.Text[span.End:], " ")
	switch {
	case strings.HasSuffix(before, ",") && (strings.HasPrefix(after, ",") || strings.HasPrefix(after, "}")):
		span.Start = len(before) - 1
	case strings.HasSuffix(before, "{") && strings.HasPrefix(after, ","):
		span.End = len(span.Source.Text) - len(strings.TrimLeft(after[1:], " "))
	case strings.HasSuffix(before, "{") && strings.HasPrefix(after, "}"):
		span.Start, span.End = len(before)-1, len(span.Source.Text)-len(strings.TrimLeft(after[1:], " "))
	default:
		return fault
	}
	return fault.WithFix("delete "+a.Name, diag.Edit{Span: span})
}

// checkUnused reports an entry whose name the partner has taken (7.3).
func (m *merger) checkUnused(e *schema.Entry) {
	taken := m.partner.Lookup(e.Kind, e.Name)
	if taken == nil || taken.Key() != e.Key() {
		return
	}
	help := "rename it, or delete it and use the partner's"
	if e.Kind == schema.KindUnitClass {
		help = "to add units to it, give the class no attributes or description and list only the new units"
	}
	m.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, e.Span, "%s %q is already in the partner, %s", e.Kind, e.Name, m.partner.Header.ID()).
		WithHelp(help).WithNote(taken.Span, "the partner defines "+taken.Path()+" here"))
}
