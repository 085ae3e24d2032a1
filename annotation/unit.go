package annotation

import (
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// find returns the unit of the rule's classes that text spells.
func (r *valueRule) find(text string) (units.Spelling, bool) {
	find := units.Find
	if r.ns.lenient {
		find = units.FindFolded
	} else if strings.Contains(text, " ") {
		return units.Spelling{}, false // "degree Celsius" is listed, but cannot be used (3.1.4.4)
	}
	for _, class := range r.units {
		if spelling, ok := find(r.ns.schema, class, text); ok {
			return spelling, true
		}
	}
	return units.Spelling{}, false
}

func (r *valueRule) hasUnit(text string) bool {
	_, ok := r.find(text)
	return ok
}

// split parts a value from its unit, which is "" if there is none. It is not
// known if the text after the first blank is no unit of the rule's classes.
func (r *valueRule) split(text string) (value, unit string, spelling units.Spelling, known bool) {
	value, unit, found := strings.Cut(text, " ")
	if !found || len(r.units) == 0 {
		return text, "", spelling, true
	}
	if spelling, ok := r.find(unit); ok && !spelling.Unit.Has(schema.UnitPrefix) {
		return value, unit, spelling, true
	}
	if spelling, ok := r.find(value); ok && spelling.Unit.Has(schema.UnitPrefix) {
		return unit, value, spelling, true
	}
	return value, unit, spelling, false
}

func (r *valueRule) unknownUnit(n *Node, unit string, span diag.Span) diag.Diagnostic {
	var names, forms []string
	for _, own := range r.units {
		for _, class := range units.Classes(r.ns.schema, own) {
			for _, e := range class.Children {
				if e.Has(schema.UnitPrefix) && e.Name == unit {
					return diag.Errorf(diag.UnitsInvalid, span, "the unit %s goes before the value", unit)
				}
				if e.Has(schema.DeprecatedFrom) || strings.Contains(e.Name, " ") {
					continue
				}
				names = append(names, e.Name)
				for form := range units.Forms(r.ns.schema, e) {
					// Of symbols that differ in case, such as ms and Ms, nobody can tell which was meant.
					if strings.EqualFold(form, unit) {
						forms = append(forms, strconv.Quote(form))
					}
				}
			}
		}
	}
	fault := diag.Errorf(diag.UnitsInvalid, span, "%q is not a unit of %s", unit, n.Entry.Name)
	switch guess := suggest.Nearest(unit, names); {
	case len(forms) > 0:
		return fault.WithHelp("case matters in units: did you mean " + strings.Join(forms, " or ") + "?")
	case guess != "" && len(unit) > 3:
		return fault.WithHelp(`did you mean "` + guess + `"?`)
	}
	return fault.WithHelp("its units are " + strings.Join(names, ", "))
}

// seconds returns the value of a Duration or Delay tag. It is not known if the
// value is faulty or its unit, such as month, has no fixed length.
func seconds(n *Node) (length float64, known bool) {
	value, unit, spelling, known := n.info.value.split(n.Value)
	number, isNumber := units.ParseNumber(value)
	if !known || !isNumber {
		return 0, false
	} else if unit == "" {
		return number, true
	}
	factor, known := secondsIn(spelling)
	return number * factor, known
}

// secondsIn returns the length of a unit of time. The second is known by its
// name, since 8.0.0 has no conversion factors (B.3).
func secondsIn(unit units.Spelling) (float64, bool) {
	if unit.Modifier == nil && (unit.Unit.Name == "s" || unit.Unit.Name == "second") {
		return 1, true
	}
	return unit.Factor()
}

// splitByCase parts a tag's value where its case begins to have a meaning. In a
// use of a definition, the tag that takes the value decides.
func (n *Node) splitByCase() (caseless, cased string) {
	rule := n.info.value
	caseless, cased = "", n.Value
	if d := n.uses; d != nil && !d.faulty && d.slot != nil {
		start := strings.IndexByte(n.Value, '/') + 1
		rule, caseless, cased = d.slot.info.value, n.Value[:start], n.Value[start:]
	}
	if !rule.keepsCase(cased) {
		return n.Value, ""
	}
	return caseless, cased
}

// keepsCase reports whether a value has a unit, the one place where case has a
// meaning (3.2.3). Before 4.0.0 it had one only in a symbol.
func (r *valueRule) keepsCase(value string) bool {
	if r == nil || len(r.units) == 0 {
		return false
	}
	_, _, spelling, _ := r.split(value)
	return spelling.Unit != nil && (!r.ns.lenient || spelling.Unit.Has(schema.UnitSymbol))
}
