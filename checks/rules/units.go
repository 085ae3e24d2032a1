package rules

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// checkUnitClasses holds a placeholder to one unit class, and from 8.5.0 to
// numbers, since a value with units is a number to be converted (3.1.4.4).
func checkUnitClasses(p *pass) {
	numericOnly := edition.NumericUnits.Holds(p.schema)
	for _, e := range p.own {
		first := e.Attribute(schema.UnitClass)
		if first == nil || !e.IsPlaceholder() || p.spec == diag.Spec320 {
			continue
		}
		for _, a := range e.Attributes {
			switch {
			case a.Name == schema.UnitClass && !strings.EqualFold(a.Value, first.Value):
				p.faults.Add(diag.Errorf(diag.SchemaAttributeValueInvalid, a.Span(), "%s has a second unit class, but can have only one", e.ShortName()).
					WithHelp("make a tag for each kind of quantity"))
			case a.Name == schema.ValueClass && numericOnly && !strings.EqualFold(a.Value, "numericClass") && p.schema.Lookup(schema.KindValueClass, a.Value) != nil:
				p.faults.Add(diag.Errorf(diag.SchemaAttributeValueInvalid, a.Span(), "%s has units, so its one value class is numericClass", e.ShortName()))
			}
		}
		if numericOnly && !e.Has(schema.ValueClass) && !e.Damaged {
			p.faults.Add(diag.Errorf(diag.SchemaAttributeValueInvalid, first.Span(), "%s has units but no value class", e.ShortName()).
				WithHelp("add valueClass=numericClass"))
		}
	}
}

// checkAnyUnits keeps anyUnits free of units of its own (3.1.4.4).
func checkAnyUnits(p *pass) {
	class := p.schema.Lookup(schema.KindUnitClass, units.AnyUnits)
	if class == nil {
		return
	}
	if a := class.Attribute(schema.DefaultUnits); a != nil && p.owns(class) {
		p.faults.Add(diag.Errorf(diag.SchemaAttributeInvalid, a.NameSpan, "anyUnits stands for the units of every class, so it has no default").WithHelp("delete defaultUnits"))
	}
	for _, unit := range class.Children {
		if p.owns(unit) && !unit.Damaged {
			p.faults.Add(diag.Errorf(diag.SchemaAttributeInvalid, unit.Span, "anyUnits stands for the units of every class, and lists none").
				WithHelp("put " + unit.Name + " in a class of its own"))
		}
	}
}

// ownsUnits reports whether the author answers for any unit or modifier. Most
// libraries have none, and are spared the work on units.
func (p *pass) ownsUnits() bool {
	return slices.ContainsFunc(p.own, func(e *schema.Entry) bool { return e.Kind == schema.KindUnit || e.Kind == schema.KindUnitModifier })
}

// checkDerivedUnits reports, from 8.5.0, a listed unit that is a modified form of
// an SI unit of its class, as uV is of V (3.1.4.4).
func checkDerivedUnits(p *pass) {
	if !edition.NoDerivedUnits.Holds(p.schema) || p.spec == diag.Spec320 || !p.ownsUnits() {
		return
	}
	for _, class := range p.schema.Section(schema.KindUnitClass) {
		bases := slices.DeleteFunc(slices.Clone(class.Children), func(e *schema.Entry) bool { return !e.Has(schema.SIUnit) })
		for _, unit := range class.Children {
			i := slices.IndexFunc(bases, func(base *schema.Entry) bool { return units.Modified(p.schema, base, unit.Name) })
			if i < 0 {
				continue
			}
			fault := diag.Errorf(diag.SchemaDuplicateNode, unit.Span, "%s is the SI unit %s with a modifier, so it must not be listed", unit.Name, bases[i].Name)
			if p.owns(unit) {
				p.faults.Add(fault.WithNote(bases[i].Span, bases[i].Name+" is here").WithHelp("delete it; annotations can still use it"))
			} else if p.owns(bases[i]) {
				fault.Span = bases[i].Span
				p.faults.Add(fault.WithNote(unit.Span, "the partner lists it here"))
			}
		}
	}
}

// checkAmbiguousUnits reports a spelling that two classes derive and none lists,
// which anyUnits could not tell apart (3.1.4.4).
func checkAmbiguousUnits(p *pass) {
	if p.spec == diag.Spec320 || !p.ownsUnits() {
		return
	}
	listed := map[string]bool{}
	for unit := range p.schema.Entries(schema.KindUnit) {
		listed[unit.Name] = true
	}
	derived, reported := map[string]units.Spelling{}, map[[2]*schema.Entry]bool{}
	for unit := range p.schema.Entries(schema.KindUnit) {
		for form, spelling := range units.Forms(p.schema, unit) {
			first, taken := derived[form]
			switch pair := [...]*schema.Entry{first.Unit, unit}; {
			case listed[form]:
			case len(derived) >= limit.Entries:
				p.skip("the check for ambiguous units", "the units have over 500,000 spellings")
				return
			case !taken:
				derived[form] = spelling
			case first.Unit.Parent != unit.Parent && first.Unit.Key() != unit.Key() && !reported[pair]:
				reported[pair] = true
				p.reportAmbiguous(form, first, spelling)
			}
		}
	}
}

// reportAmbiguous blames the last of the entries in two spellings that is the author's.
func (p *pass) reportAmbiguous(form string, first, second units.Spelling) {
	for _, e := range []*schema.Entry{second.Unit, first.Unit, second.Modifier, first.Modifier} {
		if e != nil && p.owns(e) {
			p.faults.Add(diag.Errorf(diag.SchemaDuplicateNode, e.Span, "%q could be a form of %s in %s, or of %s in %s",
				form, first.Unit.Name, first.Unit.Parent.Name, second.Unit.Name, second.Unit.Parent.Name).WithHelp("rename " + e.Name))
			return
		}
	}
}
