package schema

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
)

// Placeholder is the name of the node that stands for a tag's value.
const Placeholder = "#"

// An Entry is a tag, a unit or any other element that a schema defines.
// Its methods take a nil Entry, which a failed lookup returns, for an empty one.
type Entry struct {
	Kind Kind
	// Damaged is set when a syntax fault leaves the entry's place or attributes
	// in doubt, so that rules do not blame it for what it seems to lack.
	Damaged bool

	Name        string
	Description string
	Attributes  []Attribute
	ID          string // of an external annotation, whose Name is its prefix
	Link        string // a source's link, a prefix's namespace or an external annotation's IRI

	Parent   *Entry
	Children []*Entry

	Span            diag.Span // of the name
	DescriptionSpan diag.Span
}

// An Attribute is one attribute with one value; several values make several
// Attributes. A boolean attribute has no value.
type Attribute struct {
	Name, Value         string
	NameSpan, ValueSpan diag.Span
}

// Span returns the place of the value, or of the name if there is no value.
func (a Attribute) Span() diag.Span {
	if a.Value == "" || a.ValueSpan.Source == nil {
		return a.NameSpan
	}
	return a.ValueSpan
}

// String returns the attribute as MediaWiki spells it.
func (a Attribute) String() string {
	if a.Value == "" {
		return a.Name
	}
	return a.Name + "=" + a.Value
}

// Add makes child the last child of e.
func (e *Entry) Add(child *Entry) {
	if e == nil || child == nil {
		return
	}
	child.Parent = e
	e.Children = append(e.Children, child)
}

// link fills in the Parent links that are missing below e, which lies under top.
func (e *Entry) link(top *Entry) {
	for _, child := range e.Children {
		if child == nil || child == top {
			continue // left for [Schema.Check] to report
		}
		if child.Parent == nil {
			child.Parent = e
		}
		if child.Parent == e {
			child.link(top)
		}
	}
}

// Attribute returns e's own first attribute of that name, or nil.
func (e *Entry) Attribute(name string) *Attribute {
	if e == nil {
		return nil
	}
	for i := range e.Attributes {
		if e.Attributes[i].Name == name {
			return &e.Attributes[i]
		}
	}
	return nil
}

// Has reports whether e itself has the attribute.
func (e *Entry) Has(name string) bool { return e.Attribute(name) != nil }

// Value returns the first value of e's own attribute, or "".
func (e *Entry) Value(name string) string {
	if a := e.Attribute(name); a != nil {
		return a.Value
	}
	return ""
}

// Values returns every value of e's own attribute.
func (e *Entry) Values(name string) []string {
	if e == nil {
		return nil
	}
	var values []string
	for i := range e.Attributes {
		if a := &e.Attributes[i]; a.Name == name && a.Value != "" {
			values = append(values, a.Value)
		}
	}
	return values
}

// AttributeNames returns the names of e's own attributes, each once, in order.
func (e *Entry) AttributeNames() []string {
	if e == nil {
		return nil
	}
	names := make([]string, 0, len(e.Attributes))
	for i := range e.Attributes {
		if name := e.Attributes[i].Name; !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// IsPlaceholder reports whether e is a "#" node.
func (e *Entry) IsPlaceholder() bool { return e != nil && e.Kind == KindTag && e.Name == Placeholder }

// Placeholder returns the "#" child of e, or nil if e takes no value.
func (e *Entry) Placeholder() *Entry {
	if e == nil || len(e.Children) == 0 {
		return nil
	}
	// A placeholder is an only child; in faulty or old schemas it is at one end.
	for _, i := range [...]int{0, len(e.Children) - 1} {
		if e.Children[i].IsPlaceholder() {
			return e.Children[i]
		}
	}
	return nil
}

// ShortName returns the name that identifies e in its section: "Parent/#" for
// a placeholder, and the prefix with the ID for an external annotation.
func (e *Entry) ShortName() string {
	if e == nil {
		return ""
	}
	if e.IsPlaceholder() && e.Parent != nil {
		return e.Parent.Name + "/" + Placeholder
	}
	return e.Name + e.ID
}

// Key returns what two entries of one kind must not share. Case matters only
// in unit symbols and unit modifiers (specification 3.1.4.4 and 3.1.4.5).
func (e *Entry) Key() string {
	if e == nil {
		return ""
	}
	isSymbol := e.Kind == KindUnit && e.Has(UnitSymbol)
	if isSymbol || e.Kind == KindUnitModifier {
		return e.Name
	}
	return strings.ToLower(e.ShortName())
}
