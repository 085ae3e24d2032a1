package checks

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// checkAttributes holds each attribute to its definition: that there is one,
// that it applies to the entry, and that the value is in its range.
func checkAttributes(p *pass) {
	for _, e := range p.own {
		for i := range e.Attributes {
			a := &e.Attributes[i]
			if a.Name == schema.InLibrary && p.written.Header.IsUnmerged() {
				continue // the merge added it
			}
			if !p.faults.full() && p.checkDefined(e, a) {
				p.checkValue(e, a)
			}
		}
	}
}

// checkDefined reports whether the value of a is worth checking.
func (p *pass) checkDefined(e *schema.Entry, a *schema.Attribute) bool {
	if e.Kind == schema.KindAttribute {
		if property := p.schema.Lookup(schema.KindProperty, a.Name); property != nil && property.Name == a.Name {
			return false
		}
	}
	switch t := p.traitsOf(a.Name); {
	case e.Kind == schema.KindProperty && t.Definition != nil && a.Name != schema.HedID && a.Name != schema.InLibrary && p.spec != diag.Spec320:
		p.faults.Add(diag.Errorf(diag.SchemaAttributeInvalid, a.NameSpan, "the property %s can have no attribute but hedId", e.Name))
		return false
	case t.Definition == nil && p.knows(schema.KindAttribute) && (e.Kind != schema.KindAttribute || p.knows(schema.KindProperty)):
		p.reportUndefined(e, a)
	case t.Definition == nil || t.AppliesTo(e.Kind):
	case e.Damaged:
		return false
	default:
		var kinds []string
		for kind := range schema.KindAttribute {
			if t.AppliesTo(kind) {
				kinds = append(kinds, kind.String())
			}
		}
		p.faults.Add(diag.Errorf(diag.SchemaAttributeInvalid, a.NameSpan, "%s is an attribute for a %s, not for the %s %s",
			a.Name, strings.Join(kinds, " or "), e.Kind, e.ShortName()))
		return false
	}
	return true
}

func (p *pass) reportUndefined(e *schema.Entry, a *schema.Attribute) {
	if p.misnamed[strings.ToLower(a.Name)] {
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

func (p *pass) checkValue(e *schema.Entry, a *schema.Attribute) {
	t := p.traitsOf(a.Name)
	report := func(problem string) {
		p.faults.Add(diag.Errorf(p.valueCode(), a.Span(), "%s %q %s", a.Name, a.Value, problem))
	}
	switch kind, refers := t.Range.Target(); {
	case a.Name == schema.Rooted: // see checkRooted and the merge
	case isForPlaceholder(a.Name) && e.Kind == schema.KindTag && !e.IsPlaceholder():
		p.faults.Add(diag.Errorf(p.valueCode(), a.NameSpan, "%s belongs on a # placeholder, not on the tag %s", a.Name, e.Name).
			WithHelp("give " + e.Name + " a child named # and move the attribute there"))
	case t.Range == schema.RangeBool:
		if a.Value != "" && !strings.EqualFold(a.Value, "true") {
			report("takes no value: it is true by being there")
		}
	case a.Value == "":
		if needsValue(a.Name, t) {
			p.faults.Add(diag.Errorf(p.valueCode(), a.NameSpan, "%s needs a value", a.Name))
		}
	case isSingle(a.Name) && e.Value(a.Name) != a.Value:
		report("is a second value, but there can be only one")
	case t.Range == schema.RangeNumber:
		if number, ok := units.ParseFactor(a.Value); !ok {
			report("is not a number")
		} else if number <= 0 && a.Name == schema.ConversionFactor {
			report("is not positive")
		}
	case refers:
		p.checkReference(e, a, kind)
	case a.Name == schema.AllowedCharacter:
		if _, ok := charset.Parse(a.Value); !ok {
			p.faults.Add(diag.Errorf(p.valueCode(), a.Span(), "%s %q is neither one character nor the name of a set, such as letters", a.Name, a.Value).
				WithSuggestion(suggest.Nearest(a.Value, charset.Names())))
		}
	case a.Name == schema.InLibrary:
		if !slices.ContainsFunc(p.schema.Header.Members(), func(id schema.ID) bool { return id.Library == a.Value }) {
			report("is not the library that the header names")
		}
	}
}

func isForPlaceholder(name string) bool {
	return name == schema.TakesValue || name == schema.UnitClass || name == schema.ValueClass
}

func isSingle(name string) bool {
	return name == schema.HedID || name == schema.DefaultUnits || name == schema.ConversionFactor || name == schema.DeprecatedFrom
}

// needsValue is false for an attribute that declares no range, which may be a flag.
func needsValue(name string, t schema.Traits) bool {
	return t.Range != schema.RangeString || isSingle(name) || name == schema.AllowedCharacter || name == schema.InLibrary ||
		t.Definition != nil && t.Definition.Has("stringRange")
}

// target returns the entry of a kind that the value of e's attribute names.
func (p *pass) target(e *schema.Entry, kind schema.Kind, value string) *schema.Entry {
	switch {
	case kind == schema.KindTag:
		return p.schema.Tag(value)
	case kind == schema.KindUnit && e.Kind == schema.KindUnitClass:
		spelling, _ := p.findUnit(e, value)
		return spelling.Unit
	}
	return p.schema.Lookup(kind, value)
}

func (p *pass) findUnit(class *schema.Entry, text string) (units.Spelling, bool) {
	if p.spec == diag.Spec320 {
		return units.FindFolded(p.schema, class, text)
	}
	return units.Find(p.schema, class, text)
}

// repeatsPartner is true of an entry that the merge has refused for its name.
func (p *pass) repeatsPartner(e *schema.Entry) bool {
	return p.partner != nil && p.partner.Lookup(e.Kind, e.Name) != nil
}

func (p *pass) checkReference(e *schema.Entry, a *schema.Attribute, kind schema.Kind) {
	if p.target(e, kind, a.Value) != nil || !p.knows(kind) || p.misnamed[strings.ToLower(a.Value)] || kind == schema.KindUnit && (e.Damaged || p.repeatsPartner(e)) {
		return
	}
	fault := diag.Errorf(p.valueCode(), a.Span(), "%s %q is not a %s", a.Name, a.Value, kind)
	straight := charset.Straighten(a.Value)
	switch bare := strings.Trim(straight, `"' `); {
	case bare != a.Value && p.target(e, kind, bare) != nil:
		why := "a value takes no quotes"
		if i := strings.IndexFunc(a.Value, func(r rune) bool { _, typographic := plain(r); return typographic }); i >= 0 {
			why = "it has " + charset.Describe([]rune(a.Value[i:])[0])
		}
		fault.Message += ": " + why
		fault = fault.WithFix("write "+bare, diag.Edit{Span: a.Span(), Text: bare})
	case strings.ContainsAny(a.Value, "= "):
		fault.Help = "put a comma between attributes, and repeat the name for each value"
	case kind == schema.KindUnit && e.Kind == schema.KindUnitClass:
		var names []string
		for _, unit := range e.Children {
			names = append(names, unit.Name)
		}
		fault.Message += " of " + e.Name
		fault = fault.WithSuggestion(suggest.Nearest(a.Value, names))
	default:
		fault = fault.WithSuggestion(p.nearest(kind, a.Value[strings.LastIndexByte(a.Value, '/')+1:]))
	}
	p.faults.Add(fault)
}
