package merge

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// A builder assembles a schema from copies of other schemas' entries.
type builder struct {
	sections map[schema.Kind][]*schema.Entry
	faults   diag.List
}

func newBuilder() *builder { return &builder{sections: map[schema.Kind][]*schema.Entry{}} }

// bare returns a copy of e with no parent or children. It shares e's attributes.
func (b *builder) bare(e *schema.Entry) *schema.Entry {
	clone := *e
	clone.Parent, clone.Children, clone.Attributes = nil, nil, slices.Clip(e.Attributes)
	return &clone
}

// deep returns a copy of e and all below it, calling visit with each pair.
func (b *builder) deep(e *schema.Entry, visit func(original, clone *schema.Entry)) *schema.Entry {
	clone := b.bare(e)
	visit(e, clone)
	clone.Children = slices.Grow(clone.Children, len(e.Children))
	for _, child := range e.Children {
		clone.Add(b.deep(child, visit))
	}
	return clone
}

// unchanged is the visit of a plain copy.
func unchanged(_, _ *schema.Entry) {}

// add puts e under parent, or at the top of its section if parent is nil.
func (b *builder) add(parent, e *schema.Entry) {
	if parent != nil {
		parent.Add(e)
		return
	}
	b.sections[e.Kind] = append(b.sections[e.Kind], e)
}

// finish returns the built sections with the header and texts of like.
func (b *builder) finish(like *schema.Schema) *schema.Schema {
	s := &schema.Schema{
		Header: like.Header, Prologue: like.Prologue, Epilogue: like.Epilogue,
		Remarks: like.Remarks, Unread: like.Unread, Lapses: like.Lapses, SecondGeneration: like.SecondGeneration,
	}
	for _, kind := range schema.Sections() {
		for _, e := range b.sections[kind] {
			s.Add(e)
		}
	}
	return s
}

// arrange orders entries as the published merged files do: the library's ahead
// of the partner's among tags, and by name in the reference sections and under
// a top node that allows extension.
func (b *builder) arrange() {
	libraryFirst := func(x, y *schema.Entry) int {
		return rank(y.Has(schema.InLibrary)) - rank(x.Has(schema.InLibrary))
	}
	slices.SortStableFunc(b.sections[schema.KindTag], libraryFirst)
	for _, top := range b.sections[schema.KindTag] {
		order := libraryFirst
		if top.Has(schema.ExtensionAllowed) {
			order = byName
		}
		for e := range top.Subtree() {
			if !slices.IsSortedFunc(e.Children, order) {
				slices.SortStableFunc(e.Children, order)
			}
		}
	}
	for kind, section := range b.sections {
		if kind.IsReference() {
			slices.SortStableFunc(section, byName)
		}
	}
}

func byName(x, y *schema.Entry) int {
	if x.Name != y.Name {
		return strings.Compare(x.Name, y.Name)
	}
	return strings.Compare(x.ID, y.ID)
}

func rank(first bool) int {
	if first {
		return 1
	}
	return 0
}

// without returns attributes less those of one name, leaving the original alone.
func without(attributes []schema.Attribute, name string) []schema.Attribute {
	return slices.DeleteFunc(slices.Clone(attributes), func(a schema.Attribute) bool { return a.Name == name })
}

// rootAt makes e say that it is rooted at the tag of that name.
func rootAt(e *schema.Entry, name string, span diag.Span) {
	if !strings.EqualFold(e.Value(schema.Rooted), name) {
		rooted := schema.Attribute{Name: schema.Rooted, Value: name, NameSpan: span, ValueSpan: span}
		e.Attributes = slices.Insert(without(e.Attributes, schema.Rooted), 0, rooted)
	}
}
