package merge

import (
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/schema"
)

// Unmerge returns the library's own part of a merged schema: the entries marked
// inLibrary, with rooted wherever one hangs from a tag of the partner. Any other
// schema is returned as it is.
//
// The partner may be nil. If it is given, an entry that is neither marked nor
// the partner's is an error, since it would be lost.
func Unmerge(merged, partner *schema.Schema) (*schema.Schema, diag.List) {
	if err := merged.Check(); err != nil {
		return nil, refusal(err)
	}
	if !merged.Header.IsMerged() {
		return merged, nil
	}
	u := &unmerger{builder: newBuilder(), partner: partner}
	if partner != nil {
		if err := checkPartner(merged, partner); err != nil {
			return nil, refusal(err)
		}
		u.faults = wrongPartner(merged, partner)
	}
	if len(merged.Header.Members()) > 1 {
		u.faults.Add(diag.Errorf(diag.ConversionRefused, merged.Header.Library.Span, "a vocabulary combined from several libraries has no unmerged form").
			WithHelp("write it merged, or unmerge each library from its own file"))
	}
	marked := marksRows(merged)
	for _, kind := range schema.Sections() {
		for _, e := range merged.Section(kind) {
			switch {
			case !kind.IsReference():
				u.extract(e)
			case u.ownsRow(e, marked):
				u.add(nil, u.deep(e, unmark))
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

// marksRows reports whether a merged library tells its own rows of the extra
// sections by inLibrary (3.1.2.2). Those released before the rule do not.
func marksRows(s *schema.Schema) bool {
	return edition.ExtraSectionsRequired.Holds(s) || slices.ContainsFunc(schema.Sections(), func(kind schema.Kind) bool {
		return kind.IsReference() && slices.ContainsFunc(s.Section(kind), func(e *schema.Entry) bool { return e.Has(schema.InLibrary) })
	})
}

// ownsRow reports whether a row of an extra section goes with the library. An
// unmarked row that the partner lacks does, so that it is not lost.
func (u *unmerger) ownsRow(e *schema.Entry, marked bool) bool {
	return e.Has(schema.InLibrary) || !marked || u.partnerLacks(e)
}

// partnerLacks reports whether e is known not to be the partner's.
func (u *unmerger) partnerLacks(e *schema.Entry) bool {
	return u.partner != nil && u.partner.Lookup(e.Kind, e.ShortName()) == nil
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
	if u.partnerLacks(e) {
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
