// Package units recognises a unit as people write it: with SI modifiers or in
// the plural (specification 3.1.4.4 and 3.1.4.5).
package units

import (
	"iter"
	"math"
	"strconv"
	"strings"
	"sync"

	"github.com/gertd/go-pluralize"

	"github.com/hedschema/hedschema/schema"
)

// AnyUnits is the unit class that stands for the units of all the others.
const AnyUnits = "anyUnits"

// per parts the components of a compound unit, such as m-per-s.
const per = "-per-"

// A Spelling is a unit with its modifiers, if any.
type Spelling struct {
	Unit     *schema.Entry
	Modifier *schema.Entry // before the unit, or before a compound unit's first component
	// Divisors holds the modifier of each component after a "-per-".
	Divisors [5]*schema.Entry
}

// Modifiers returns every modifier of s.
func (s Spelling) Modifiers() (all []*schema.Entry) {
	if s.Modifier != nil {
		all = append(all, s.Modifier)
	}
	for _, modifier := range s.Divisors {
		if modifier != nil {
			all = append(all, modifier)
		}
	}
	return all
}

// Classes returns the classes whose units a placeholder of that class takes.
func Classes(s *schema.Schema, class *schema.Entry) []*schema.Entry {
	if strings.EqualFold(class.Name, AnyUnits) {
		return s.Section(schema.KindUnitClass)
	}
	return []*schema.Entry{class}
}

// Find returns the unit of a class that text spells. A listed unit wins over a
// derived one, so that under anyUnits dB is the decibel and not a tenth of a byte.
func Find(s *schema.Schema, class *schema.Entry, text string) (Spelling, bool) {
	classes := Classes(s, class)
	// Plurals come last, since making one is slow.
	for _, form := range [...]func(*schema.Schema, *schema.Entry, string) (Spelling, bool){listed, modified, plural} {
		for _, class := range classes {
			for _, unit := range class.Children {
				if spelling, ok := form(s, unit, text); ok {
					return spelling, true
				}
			}
		}
	}
	return Spelling{}, false
}

// FindFolded is like [Find], but takes a unit's name in any case, as the
// specification did before 4.0.0. The case of a symbol has always mattered.
func FindFolded(s *schema.Schema, class *schema.Entry, text string) (Spelling, bool) {
	if spelling, ok := Find(s, class, text); ok {
		return spelling, true
	}
	for _, class := range Classes(s, class) {
		for _, unit := range class.Children {
			if unit.Has(schema.UnitSymbol) {
				continue
			}
			for form, spelling := range Forms(s, unit) {
				if strings.EqualFold(form, text) {
					return spelling, true
				}
			}
		}
	}
	return Spelling{}, false
}

// Modified reports whether text is unit with at least one SI modifier.
func Modified(s *schema.Schema, unit *schema.Entry, text string) bool {
	_, ok := modified(s, unit, text)
	return ok && text != unit.Name
}

// Forms yields the ways to write a unit. Of a compound unit's, it yields only
// those that modify the first component.
func Forms(s *schema.Schema, unit *schema.Entry) iter.Seq2[string, Spelling] {
	return func(yield func(string, Spelling) bool) {
		names := []string{unit.Name}
		if hasPlural(unit) && pluralOf(unit.Name) != unit.Name {
			names = append(names, pluralOf(unit.Name))
		}
		for _, name := range names {
			if !yield(name, Spelling{Unit: unit}) {
				return
			}
			for _, modifier := range s.Section(schema.KindUnitModifier) {
				if fits(modifier, unit) && !yield(modifier.Name+name, Spelling{Unit: unit, Modifier: modifier}) {
					return
				}
			}
		}
	}
}

func listed(_ *schema.Schema, unit *schema.Entry, text string) (Spelling, bool) {
	return Spelling{Unit: unit}, text == unit.Name
}

// modified reads text as unit with at most one modifier on each component.
func modified(s *schema.Schema, unit *schema.Entry, text string) (Spelling, bool) {
	spelling := Spelling{Unit: unit}
	name, slot := unit.Name, &spelling.Modifier
	for i := 0; ; i++ {
		base, nameRest, nameGoesOn := strings.Cut(name, per)
		component, textRest, textGoesOn := strings.Cut(text, per)
		modifier, ok := modifierBefore(s, unit, base, component)
		if *slot = modifier; !ok || nameGoesOn != textGoesOn {
			return Spelling{}, false
		}
		if !nameGoesOn || i == len(spelling.Divisors) {
			return spelling, nameRest == textRest
		}
		name, text, slot = nameRest, textRest, &spelling.Divisors[i]
	}
}

func plural(s *schema.Schema, unit *schema.Entry, text string) (Spelling, bool) {
	// A plural keeps its first letter, which spares most of the work.
	if !hasPlural(unit) || !strings.Contains(text, unit.Name[:1]) {
		return Spelling{}, false
	}
	modifier, ok := modifierBefore(s, unit, pluralOf(unit.Name), text)
	return Spelling{Unit: unit, Modifier: modifier}, ok
}

// modifierBefore reads text as base after a modifier that fits unit, or after none.
func modifierBefore(s *schema.Schema, unit *schema.Entry, base, text string) (*schema.Entry, bool) {
	prefix, found := strings.CutSuffix(text, base)
	if !found || prefix == "" {
		return nil, found
	}
	modifier := s.Lookup(schema.KindUnitModifier, prefix)
	return modifier, modifier != nil && fits(modifier, unit)
}

func fits(modifier, unit *schema.Entry) bool {
	if isSymbolic(unit) {
		return unit.Has(schema.SIUnit) && modifier.Has(schema.SIUnitSymbolModifier)
	}
	return unit.Has(schema.SIUnit) && modifier.Has(schema.SIUnitModifier)
}

// isSymbolic is true of a symbol and of a compound unit, which is made of symbols.
func isSymbolic(unit *schema.Entry) bool {
	return unit.Has(schema.UnitSymbol) || strings.Contains(unit.Name, per) || strings.Contains(unit.Name, "^")
}

func hasPlural(unit *schema.Entry) bool { return unit.Name != "" && !isSymbolic(unit) }

// english is built on first use, since it compiles many patterns.
var english = sync.OnceValue(func() *pluralize.Client {
	client := pluralize.NewClient()
	client.AddUncountableRule("hertz")
	return client
})

// pluralOf makes the first word plural, as in "degrees Celsius".
func pluralOf(name string) string {
	first, _, _ := strings.Cut(name, " ")
	return english().Plural(first) + name[len(first):]
}

// Factor returns what a value in this unit is multiplied by to give the class's
// default unit, if the schema says. Each modifier counts with its component's
// exponent, which is negative after "-per-".
func (s Spelling) Factor() (float64, bool) {
	factor, known := ParseFactor(s.Unit.Value(schema.ConversionFactor))
	name, modifier, sign := s.Unit.Name, s.Modifier, 1.0
	for i := 0; ; i++ {
		component, rest, more := strings.Cut(name, per)
		if modifier != nil {
			scale, scaled := ParseFactor(modifier.Value(schema.ConversionFactor))
			factor, known = factor*math.Pow(scale, sign*exponent(component)), known && scaled
		}
		if !more || i == len(s.Divisors) {
			return factor, known
		}
		name, modifier, sign = rest, s.Divisors[i], -1
	}
}

func exponent(component string) float64 {
	_, digits, _ := strings.Cut(component, "^")
	if power, err := strconv.Atoi(digits); err == nil {
		return float64(power)
	}
	return 1
}
