// Package units recognises a unit as people write it: with an SI modifier, in
// the plural, or in another case (specification 3.1.4.4 and A.1.1).
package units

import (
	"strconv"
	"strings"
	"sync"

	"github.com/gertd/go-pluralize"

	"github.com/hedschema/hedschema/schema"
)

// A Spelling is a unit with the modifier before it, if any.
type Spelling struct {
	Unit, Modifier *schema.Entry
}

// english is built on first use, since it compiles many patterns.
var english = sync.OnceValue(func() *pluralize.Client {
	client := pluralize.NewClient()
	client.AddUncountableRule("hertz")
	return client
})

// pluralOf makes the first word plural, as in "degrees Celsius".
func pluralOf(name string) string {
	first, _, _ := strings.Cut(name, " ")
	return english().Plural(strings.ToLower(first)) + name[len(first):]
}

const longestModifier = 32

// Find returns the unit of a class that text spells.
func Find(s *schema.Schema, class *schema.Entry, text string) (Spelling, bool) {
	for _, plural := range [...]bool{false, true} {
		for _, unit := range class.Children {
			if spells(unit, text, plural) {
				return Spelling{Unit: unit}, true
			}
		}
		for length := 1; length < min(len(text), longestModifier); length++ {
			modifier := s.Lookup(schema.KindUnitModifier, text[:length])
			if lower := s.Lookup(schema.KindUnitModifier, strings.ToLower(text[:length])); modifier == nil && lower != nil && lower.Has(schema.SIUnitModifier) {
				modifier = lower // it is part of a name, in which case has no meaning
			}
			for _, unit := range class.Children {
				if modifier != nil && fits(modifier, unit) && spells(unit, text[length:], plural) {
					return Spelling{unit, modifier}, true
				}
			}
		}
	}
	return Spelling{}, false
}

func spells(unit *schema.Entry, text string, plural bool) bool {
	switch {
	case unit.Has(schema.UnitSymbol):
		return text == unit.Name
	case plural:
		// A plural keeps its first letter, which spares most of the work.
		return text != "" && strings.EqualFold(text[:1], unit.Name[:1]) && strings.EqualFold(text, pluralOf(unit.Name))
	}
	return strings.EqualFold(text, unit.Name)
}

func fits(modifier, unit *schema.Entry) bool {
	if unit.Has(schema.UnitSymbol) {
		return unit.Has(schema.SIUnit) && modifier.Has(schema.SIUnitSymbolModifier)
	}
	return unit.Has(schema.SIUnit) && modifier.Has(schema.SIUnitModifier)
}

// Factor returns what a value in this unit is multiplied by to give the class's
// default unit, if the schema says.
func (s Spelling) Factor() (float64, bool) {
	factor, ok := ParseFactor(s.Unit.Value(schema.ConversionFactor))
	if s.Modifier == nil {
		return factor, ok
	}
	scale, scaled := ParseFactor(s.Modifier.Value(schema.ConversionFactor))
	return factor * scale, ok && scaled
}

// ParseFactor reads a conversionFactor. Schemas before 8.3.0 write 10^6.
func ParseFactor(text string) (float64, bool) {
	if exponent, found := strings.CutPrefix(text, "10^"); found {
		text = "1e" + exponent
	}
	return ParseNumber(text)
}

// ParseNumber reads a decimal number, perhaps in scientific notation.
func ParseNumber(text string) (float64, bool) {
	if value, ok := parsePlain(text); ok {
		return value, true
	}
	for _, c := range []byte(text) {
		// This keeps out what only Go takes for a number: NaN, Inf, 0x1p2, 1_0.
		if (c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c|0x20 != 'e' {
			return 0, false
		}
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

// parsePlain reads the usual number of a table, such as 198.464, several times as
// fast as strconv. With at most 15 digits both operands of the division are exact,
// so the result is the same.
func parsePlain(text string) (float64, bool) {
	if text == "" || len(text) > 15 {
		return 0, false
	}
	var digits, scale int64
	for i := range len(text) {
		switch c := text[i]; {
		case '0' <= c && c <= '9':
			digits, scale = 10*digits+int64(c-'0'), 10*scale
		case c == '.' && scale == 0 && i > 0:
			scale = 1
		default:
			return 0, false
		}
	}
	return float64(digits) / float64(max(scale, 1)), true
}
