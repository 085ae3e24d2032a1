package rules

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// A standing is how an attribute stands to its definition.
type standing uint8

const (
	sound      standing = iota // its value is worth checking
	undefined                  // so is this one's, since the specification may know its name
	misplaced                  // it does not apply to the entry
	onProperty                 // a property has none but hedId
	unjudged                   // it is a property, or lies on a damaged entry
)

// attributes yields the author's attributes that have one of the standings.
func (p *pass) attributes(wanted ...standing) iter.Seq2[*schema.Entry, *schema.Attribute] {
	return func(yield func(*schema.Entry, *schema.Attribute) bool) {
		for _, e := range p.own {
			for i := range e.Attributes {
				a := &e.Attributes[i]
				addedByMerge := a.Name == schema.InLibrary && p.written.Header.IsUnmerged()
				if p.faults.full() || !addedByMerge && slices.Contains(wanted, p.standingOf(e, a)) && !yield(e, a) {
					return
				}
			}
		}
	}
}

func (p *pass) standingOf(e *schema.Entry, a *schema.Attribute) standing {
	if e.Kind == schema.KindAttribute {
		if property := p.schema.Lookup(schema.KindProperty, a.Name); property != nil && property.Name == a.Name {
			return unjudged
		}
	}
	switch t := p.traitsOf(a.Name); {
	case t.Definition == nil:
		// A section that could not be read may well define it.
		if p.knows(schema.KindAttribute) && (e.Kind != schema.KindAttribute || p.knows(schema.KindProperty)) {
			return undefined
		}
	case e.Kind == schema.KindProperty && a.Name != schema.HedID && a.Name != schema.InLibrary && p.spec != diag.Spec320:
		return onProperty
	case t.AppliesTo(e.Kind):
	case e.Damaged:
		return unjudged
	default:
		return misplaced
	}
	return sound
}

// checkDefined wants a definition of every attribute and property in use (3.1.4.7, 3.1.4.8).
func checkDefined(p *pass) {
	for e, a := range p.attributes(undefined) {
		p.reportUndefined(e, a)
	}
}

// checkDomains holds each attribute to the kinds of entry that its properties name (3.1.4.7).
func checkDomains(p *pass) {
	for e, a := range p.attributes(misplaced, onProperty) {
		if p.standingOf(e, a) == onProperty {
			p.faults.Add(diag.Errorf(diag.SchemaAttributeInvalid, a.NameSpan, "the property %s can have no attribute but hedId", e.Name))
			continue
		}
		var kinds []string
		for kind := range schema.KindAttribute {
			if p.traitsOf(a.Name).AppliesTo(kind) {
				kinds = append(kinds, kind.String())
			}
		}
		p.faults.Add(diag.Errorf(diag.SchemaAttributeInvalid, a.NameSpan, "%s is an attribute for a %s, not for the %s %s",
			a.Name, strings.Join(kinds, " or "), e.Kind, e.ShortName()))
	}
}

func (p *pass) reportUndefined(e *schema.Entry, a *schema.Attribute) {
	if p.misnamed()[strings.ToLower(a.Name)] {
		return
	}
	kind := schema.KindAttribute
	guess := p.nearest(kind, a.Name)
	if e.Kind == schema.KindAttribute {
		kind = schema.KindProperty
		guess = cmp.Or(p.nearest(kind, a.Name), guess)
	}
	fault := diag.Errorf(diag.SchemaAttributeInvalid, a.NameSpan, "%q is not a %s", a.Name, kind)
	switch first, _, several := strings.Cut(a.Name, " "); {
	case strings.EqualFold(guess, a.Name):
		fault = fault.WithSuggestion(guess)
		fault.Fix.Certain = true
	case several && p.traitsOf(first).Definition != nil:
		fault.Help = "put a comma between attributes, and = before a value"
	default:
		fault = fault.WithHelp("define it in its section, or delete it").WithSuggestion(guess)
	}
	p.faults.Add(fault)
}
