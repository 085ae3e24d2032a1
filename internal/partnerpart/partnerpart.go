// Package partnerpart holds the partner's part of a merged library to the partner
// itself. Unmerging keeps none of that part, so an edit to it would be lost.
package partnerpart

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/schema"
)

// Rule is the name under which the edits are reported.
const Rule = "partner-edited"

// Edits warns of each entry of the partner that a merged file has changed, moved
// or removed. They are only warnings, since the file may have been merged with a
// prerelease of the partner. An added entry is left to the caller, for whom it is
// one that lacks inLibrary.
func Edits(merged, partner *schema.Schema) (warnings diag.List) {
	if partner == nil || !merged.Header.IsMerged() {
		return nil
	}
	warn := func(span diag.Span, theirs *schema.Entry, what string) {
		warning := diag.Warningf(diag.SchemaLibraryInvalid, span, "the %s %s of the partner, %s, %s", theirs.Kind, theirs.ShortName(), partner.Header.ID(), what).
			WithNote(theirs.Span, "the partner defines it here").
			WithHelp("a library cannot change its partner, and unmerging drops the change; undo it, or propose it for the standard schema")
		warning.Rule = Rule
		warnings.Add(warning)
	}
	counterpart := func(e *schema.Entry) *schema.Entry {
		if e == nil {
			return nil
		}
		// Two classes may have a unit of one name.
		if class := e.Parent; e.Kind == schema.KindUnit {
			if class = merged.Lookup(class.Kind, class.Name); class != nil {
				if i := slices.IndexFunc(class.Children, func(unit *schema.Entry) bool { return unit.Name == e.Name }); i >= 0 {
					return class.Children[i]
				}
			}
		}
		return merged.Lookup(e.Kind, e.ShortName())
	}
	for theirs := range partner.All() {
		switch ours, parent := counterpart(theirs), counterpart(theirs.Parent); {
		case theirs.Kind.IsReference(): // a library's own copy of a row replaces the partner's
			if ours == nil && hasRows(merged) && !slices.Contains(merged.Unread, theirs.Kind) {
				warn(merged.Header.WithStandard.Span, theirs, "is missing here")
			} else if ours != nil && !ours.Damaged && !ours.Has(schema.InLibrary) && hasMarkedRows(merged) && (ours.Link != theirs.Link || !sameText(ours.Description, theirs.Description)) {
				warn(ours.Span, theirs, "reads otherwise here")
			}
		case ours == nil && (isUnread(merged, theirs.Kind) || theirs.Parent != nil && parent == nil):
		case ours == nil && parent != nil:
			warn(parent.Span, theirs, "is missing here")
		case ours == nil:
			warn(merged.Header.WithStandard.Span, theirs, "is missing here")
		case ours.Damaged:
		case ours.Has(schema.InLibrary):
			warn(ours.Span, theirs, "is marked with inLibrary here")
		default:
			for _, d := range differences(ours, theirs) {
				warn(cmp.Or(d.span, ours.Span), theirs, d.what)
			}
		}
	}
	return warnings
}

func isUnread(s *schema.Schema, kind schema.Kind) bool {
	return slices.Contains(s.Unread, kind) || kind == schema.KindUnit && slices.Contains(s.Unread, schema.KindUnitClass)
}

// rows returns the entries of the three extra sections.
func rows(s *schema.Schema) []*schema.Entry {
	return slices.Concat(s.Section(schema.KindSource), s.Section(schema.KindPrefix), s.Section(schema.KindExternalAnnotation))
}

// hasRows is false of a file from before its format had the extra sections.
func hasRows(s *schema.Schema) bool { return len(rows(s)) > 0 }

// hasMarkedRows is false of a file that does not say whose its rows are, of which
// unmerging keeps them all.
func hasMarkedRows(s *schema.Schema) bool {
	return edition.ExtraSectionsRequired.Holds(s) || slices.ContainsFunc(rows(s), func(e *schema.Entry) bool { return e.Has(schema.InLibrary) })
}

type difference struct {
	span diag.Span
	what string
}

func differences(ours, theirs *schema.Entry) (found []difference) {
	if ours.Name != theirs.Name {
		found = append(found, difference{ours.Span, "is spelt " + ours.Name + " here"})
	}
	if here, there := parentName(ours), parentName(theirs); !strings.EqualFold(here, there) {
		found = append(found, difference{ours.Span, fmt.Sprintf("has moved from %s to %s", there, here)})
	}
	if !sameText(ours.Description, theirs.Description) {
		found = append(found, difference{ours.DescriptionSpan, "has another description here"})
	}
	for _, a := range only(ours, theirs) {
		found = append(found, difference{a.Span(), "has gained " + a.String()})
	}
	for _, a := range only(theirs, ours) {
		found = append(found, difference{ours.Span, "has lost " + a.String()})
	}
	return found
}

func parentName(e *schema.Entry) string {
	if e.Parent == nil {
		return "the top"
	}
	return e.Parent.Name
}

// sameText ignores how a text is broken into lines.
func sameText(a, b string) bool { return a == b || slices.Equal(strings.Fields(a), strings.Fields(b)) }

// only returns the attributes that e has and other lacks.
func only(e, other *schema.Entry) (attributes []schema.Attribute) {
	value := func(a schema.Attribute) string {
		if strings.EqualFold(a.Value, "true") {
			return ""
		}
		return a.Value
	}
	for _, a := range e.Attributes {
		if !slices.ContainsFunc(other.Attributes, func(b schema.Attribute) bool { return a.Name == b.Name && value(a) == value(b) }) {
			attributes = append(attributes, a)
		}
	}
	return attributes
}
