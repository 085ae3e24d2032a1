package merge

import (
	"cmp"
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// Reroot rewrites 3.2.0's bare form of rooted, in which a top node stands for
// the partner's tag of that name, so that each of its children names that tag.
// A library without the bare form is returned as it is.
func Reroot(library *schema.Schema) (*schema.Schema, diag.List) {
	if err := library.Check(); err != nil {
		return nil, refusal(err)
	}
	return reroot(library)
}

func reroot(library *schema.Schema) (*schema.Schema, diag.List) {
	if !library.Header.IsUnmerged() || !slices.ContainsFunc(library.Section(schema.KindTag), hasBareRooted) {
		return library, nil
	}
	b := newBuilder()
	for _, kind := range schema.Sections() {
		for _, top := range library.Section(kind) {
			if hasBareRooted(top) {
				b.raiseChildren(top)
			} else {
				b.add(nil, b.deep(top, unchanged))
			}
		}
	}
	return b.finish(library), b.faults
}

func hasBareRooted(e *schema.Entry) bool {
	return e.Kind == schema.KindTag && e.Has(schema.Rooted) && e.Value(schema.Rooted) == ""
}

// raiseChildren makes top nodes of the children of one that has a bare rooted.
func (b *builder) raiseChildren(top *schema.Entry) {
	// The node itself goes, and whatever else it says would go with it.
	saysMore := len(top.Attributes) > 1 || top.Description != "" || top.Placeholder() != nil
	if saysMore || len(top.Children) == 0 {
		b.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, top.Span,
			"%s has a bare rooted, so it stands for the partner's tag: it needs child tags, and no description or other attribute", top.Name).
			WithHelp("for a new tag, write rooted= with the partner's tag that it goes under"))
	}
	for _, child := range top.Children {
		if a := child.Attribute(schema.Rooted); a != nil {
			b.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, cmp.Or(a.NameSpan, child.Span), "%s is rooted but is not a top node", child.Name))
		}
		if !child.IsPlaceholder() {
			clone := b.deep(child, unchanged)
			rootAt(clone, top.Name, top.Span)
			b.add(nil, clone)
		}
	}
}
