package annotation

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// A valueRule says what may replace one placeholder (3.2.4).
type valueRule struct {
	ns         *namespace
	units      []*schema.Entry // the unit classes
	number     bool            // a number will do
	date       bool            // a date and time will do
	free       bool            // any text of the characters will do
	characters charset.Set
	sets       []string // the names of those characters, for messages
	classes    string   // for messages
	deprecated []*schema.Entry
}

func newValueRule(ns *namespace, placeholder *schema.Entry) *valueRule {
	classes := placeholder.Values(schema.ValueClass)
	if len(classes) == 0 {
		classes = []string{"textClass"} // 3.1.4.6
	}
	r, s := &valueRule{ns: ns, classes: strings.Join(classes, " or ")}, ns.schema
	lookup := func(kind schema.Kind, name string) *schema.Entry {
		e := s.Lookup(kind, name)
		if e != nil && e.Has(schema.DeprecatedFrom) {
			r.deprecated = append(r.deprecated, e)
		}
		return e
	}
	for _, name := range placeholder.Values(schema.UnitClass) {
		if class := lookup(schema.KindUnitClass, name); class != nil {
			r.units = append(r.units, class)
		}
	}
	for _, name := range classes {
		class := lookup(schema.KindValueClass, name)
		if class != nil {
			name = class.Name
		}
		switch name {
		case "numericClass":
			r.number = true
		case "dateTimeClass":
			r.date = true
		default:
			r.free, r.sets = true, append(r.sets, characterSets(s, name, class)...)
		}
	}
	r.characters = charset.ParseAll(r.sets)
	if placeholder.Has(schema.DeprecatedFrom) && !placeholder.Parent.Has(schema.DeprecatedFrom) {
		r.deprecated = append(r.deprecated, placeholder)
	}
	return r
}

// characterSets names the characters of a value class, which is nil if undefined.
func characterSets(s *schema.Schema, name string, class *schema.Entry) []string {
	if fixed := edition.FixedCharacters(s, name); fixed != nil {
		return fixed
	}
	if class == nil || !class.Has(schema.AllowedCharacter) {
		return []string{"text"}
	}
	return class.Values(schema.AllowedCharacter)
}

// checkValue checks text as the value of the tag n, and reports at span.
func (c *checker) checkValue(n *Node, text string, span diag.Span) {
	r := n.info.value
	for _, e := range r.deprecated {
		c.add(deprecation(span, e))
	}
	value, unit, spelling, known := r.split(text)
	switch {
	case !known && strings.HasPrefix(unit, " "):
		c.add(diag.Errorf(diag.ValueInvalid, span, "one blank goes between a value and its unit, not more"))
		return
	case !known:
		c.add(r.unknownUnit(n, unit, span))
		return
	case spelling.Unit != nil:
		for _, e := range append(spelling.Modifiers(), spelling.Unit) {
			if e.Has(schema.DeprecatedFrom) {
				c.add(deprecation(span, e))
			}
		}
	case unit == "" && len(r.units) > 0 && c.Spec == diag.Spec320 && r.accepts(value):
		c.add(diag.Warningf(diag.UnitsMissing, span, "%s has a value with no unit", n.Entry.Name))
	}
	if r.accepts(value) || strings.Contains(value, schema.Placeholder) {
		return
	}
	fault := diag.Errorf(diag.ValueInvalid, span, "the value %q of %s ", value, n.Entry.Name)
	switch {
	case r.free:
		_, outsider := r.characters.Outsider(value)
		fault.Message += "has " + charset.Describe(outsider) + ", which " + r.classes + " does not allow"
		fault.Help = "it allows " + charset.Explain(r.sets)
	case r.date:
		fault.Message += "is not a date and time such as 2024-05-31T14:30:00"
	default:
		fault.Message += "is not a number"
		if digits := strings.IndexFunc(value, func(r rune) bool { return !strings.ContainsRune("+-.0123456789", r) }); digits > 0 {
			if r.hasUnit(value[digits:]) {
				fault.Help = "put a blank between the value and its unit"
			}
		}
	}
	c.add(fault)
}

func (r *valueRule) accepts(value string) bool {
	if r.number {
		if _, ok := units.ParseNumber(value); ok {
			return true
		}
	}
	if r.date && (isDateTime(value) || r.ns.lenient && isLooseDateTime(value)) {
		return true
	}
	at, _ := r.characters.Outsider(value)
	return r.free && at < 0
}

// declaresOut reports whether it is the value class, and not the syntax of HED,
// that refuses a character. Before 8.5.0 no class spoke of these (B.3).
func (r *valueRule) declaresOut(character rune) bool {
	return r.free && character != ',' && !r.characters.Has(character) && edition.DeclaredCharacters.Holds(r.ns.schema)
}

// CheckValue checks a table's cell as what replaces the "#" of a tag, and
// reports at span.
func (v *Validator) CheckValue(tag *Node, cell string, span diag.Span) diag.List {
	v, tag = v.ready(), tag.sound()
	if tag.info == nil || tag.info.value == nil || tag.faulty {
		return nil
	}
	// The commonest cases by far, in which every other check must pass.
	if _, isNumber := units.ParseNumber(cell); isNumber && tag.Value == schema.Placeholder && tag.role() == roleNone &&
		len(tag.info.value.deprecated) == 0 && v.Spec == diag.SpecCurrent && (tag.info.value.number || tag.info.value.accepts(cell)) {
		return nil
	}
	c := checker{Validator: v}
	filled := Node{Span: span, Text: cell, Value: cell, info: tag.info}
	switch at := strings.IndexAny(cell, ",(){}#"); {
	case at >= 0 && tag.info.value.declaresOut(rune(cell[at])) && !tag.role().names():
		c.add(diag.Errorf(diag.CharacterInvalid, span, "the value %q of %s has %s", cell, tag.Entry.Name, charset.Describe(rune(cell[at]))).
			WithHelp(tag.info.value.classes + " allows " + charset.Explain(tag.info.value.sets)))
	case at >= 0 && cell[at] == '#':
		c.add(diag.Errorf(diag.PlaceholderInvalid, span, "the value %q has a #", cell))
	case at >= 0:
		fault := diag.Errorf(diag.ValueInvalid, span, "the value %q of %s has %s, which would end the tag", cell, tag.Entry.Name, charset.Describe(rune(cell[at])))
		if _, isNumber := units.ParseNumber(strings.Replace(cell, ",", ".", 1)); isNumber {
			fault.Message, fault.Help = "the value \""+cell+"\" of "+tag.Entry.Name+" has a decimal comma", "write a decimal point"
		}
		c.add(fault)
	case !c.checkCharacters(&filled, tag.info.ns) || !c.checkSlashes(&filled, cell):
	case tag.role() == roleDef || tag.role() == roleDefExpand:
		name, value, _ := strings.Cut(strings.Replace(tag.Value, schema.Placeholder, cell, 1), "/")
		if d := v.definitions[strings.ToLower(name)]; d != nil && d.slot != nil {
			c.checkArgument(tag, d, value, span)
		}
	default:
		c.checkValue(tag, strings.Replace(tag.Value, schema.Placeholder, cell, 1), span)
	}
	return c.faults
}
