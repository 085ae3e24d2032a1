package merge

import (
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// Unmerge returns the library's own part of a merged schema: the entries marked
// inLibrary, with rooted wherever one hangs from a tag of the partner. Any other
// schema is returned as it is.
//
// The partner may be nil. If it is given, an entry that is neither marked nor
// the partner's is an error, since it would be lost.
func Unmerge(merged, partner *schema.Schema) (*schema.Schema, diag.List) {
	if !merged.Header.IsMerged() {
		return merged, nil
	}
	u := &unmerger{builder: newBuilder(), partner: partner}
	if len(merged.Header.Members()) > 1 {
		u.faults.Add(diag.Errorf(diag.ConversionRefused, merged.Header.Library.Span, "a vocabulary combined from several libraries has no unmerged form").
			WithHelp("write it merged, or unmerge each library from its own file"))
	}
	marked := false
	for e := range merged.All() {
		marked = marked || e.Kind.IsReference() && e.Has(schema.InLibrary)
	}
	for _, kind := range schema.Sections() {
		for _, e := range merged.Section(kind) {
			// Files from before references were marked do not say whose they are.
			if kind.IsReference() && !marked {
				u.add(nil, u.bare(e))
			} else {
				u.extract(e)
			}
		}
	}
	library := u.finish(merged)
	library.Header.Unmerged = true
	return library, u.faults
}

type unmerger struct {
	*builder
	partner *schema.Schema
}

func unmark(_, clone *schema.Entry) { clone.Attributes = without(clone.Attributes, schema.InLibrary) }

// extract adds the library's entries at or below e.
func (u *unmerger) extract(e *schema.Entry) {
	if e.Has(schema.InLibrary) {
		clone := u.deep(e, unmark)
		if e.Parent != nil {
			rootAt(clone, e.Parent.Name, e.Span)
		}
		u.add(nil, clone)
		return
	}
	if u.partner != nil && !e.Kind.IsReference() && u.partner.Lookup(e.Kind, e.ShortName()) == nil {
		u.faults.Add(diag.Errorf(diag.ConversionRefused, e.Span, "%s %q has no inLibrary and is not in the partner, so unmerging would lose it", e.Kind, e.ShortName()).
			WithHelp("give it inLibrary"))
		return
	}
	var class *schema.Entry // stands for the partner's unit class
	for _, child := range e.Children {
		if child.Kind != schema.KindUnit || !child.Has(schema.InLibrary) {
			u.extract(child)
			continue
		}
		if class == nil {
			class = &schema.Entry{Kind: e.Kind, Name: e.Name, Span: e.Span}
			u.add(nil, class)
		}
		class.Add(u.deep(child, unmark))
	}
}
