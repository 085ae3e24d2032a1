package rules

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// checkValues holds each value to its attribute's range (A.1.4).
func checkValues(p *pass) {
	for e, a := range p.attributes(sound, undefined) {
		p.checkValue(e, a)
	}
}

func (p *pass) checkValue(e *schema.Entry, a *schema.Attribute) {
	t := p.traitsOf(a.Name)
	report := func(problem string) {
		p.faults.Add(diag.Errorf(p.valueCode(), a.Span(), "%s %q %s", a.Name, a.Value, problem))
	}
	switch {
	case a.Name == schema.Rooted: // see checkRooted and the merge
	case strays(e, a):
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
	case isSecond(e, a):
		report("is a second value, but there can be only one")
	case t.Range == schema.RangeNumber:
		if number, ok := units.ParseFactor(a.Value); !ok {
			report("is not a number")
		} else if number <= 0 && a.Name == schema.ConversionFactor {
			report("is not positive")
		}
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

// strays is true of a placeholder's attribute on any other tag.
func strays(e *schema.Entry, a *schema.Attribute) bool {
	forPlaceholder := a.Name == schema.TakesValue || a.Name == schema.UnitClass || a.Name == schema.ValueClass
	return forPlaceholder && e.Kind == schema.KindTag && !e.IsPlaceholder()
}

// isSecond is true of a later value of an attribute that has only one.
func isSecond(e *schema.Entry, a *schema.Attribute) bool {
	return isSingle(a.Name) && e.Value(a.Name) != a.Value
}

func isSingle(name string) bool {
	return name == schema.HedID || name == schema.DefaultUnits || name == schema.ConversionFactor || name == schema.DeprecatedFrom
}

// needsValue is false for an attribute that declares no range, which may be a flag.
func needsValue(name string, t schema.Traits) bool {
	return t.Range != schema.RangeString || isSingle(name) || name == schema.AllowedCharacter || name == schema.InLibrary ||
		t.Definition != nil && t.Definition.Has("stringRange")
}
