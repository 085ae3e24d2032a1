package annotation

import (
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// A valueRule says what may replace one placeholder (3.2.4).
type valueRule struct {
	units      []*schema.Entry // the unit classes
	number     bool            // a number will do
	date       bool            // a date and time will do
	free       bool            // any text of the characters will do
	characters charset.Set
	classes    string // for messages
	deprecated []*schema.Entry
}

func newValueRule(ns *namespace, placeholder *schema.Entry) *valueRule {
	r, s := &valueRule{classes: strings.Join(placeholder.Values(schema.ValueClass), " or ")}, ns.schema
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
	for _, name := range placeholder.Values(schema.ValueClass) {
		class := lookup(schema.KindValueClass, name)
		if class != nil {
			name = class.Name
		}
		switch {
		case name == "numericClass":
			r.number = true
		case name == "dateTimeClass":
			r.date = true
		case name == "textClass" && ns.ascii:
			// Before 8.3.0 the schema could not say "text", and listed only some of it (A.1.3).
			r.free, r.characters = true, r.characters.Union(charset.Text())
		default:
			r.free, r.characters = true, r.characters.Union(classCharacters(class))
		}
	}
	if r.classes == "" {
		r.free, r.characters, r.classes = true, charset.Text(), "text"
	}
	if placeholder.Has(schema.DeprecatedFrom) && !placeholder.Parent.Has(schema.DeprecatedFrom) {
		r.deprecated = append(r.deprecated, placeholder)
	}
	return r
}

func classCharacters(class *schema.Entry) (characters charset.Set) {
	if class == nil || !class.Has(schema.AllowedCharacter) {
		return charset.Text()
	}
	for _, value := range class.Values(schema.AllowedCharacter) {
		set, _ := charset.Parse(value)
		characters = characters.Union(set)
	}
	return characters
}

// split parts a value from its unit, which is "" if there is none. It is not
// known if the text after the first blank is no unit of the rule's classes.
func (r *valueRule) split(s *schema.Schema, text string) (value, unit string, spelling units.Spelling, known bool) {
	value, unit, found := strings.Cut(text, " ")
	if !found || len(r.units) == 0 {
		return text, "", spelling, true
	}
	for _, class := range r.units {
		if spelling, ok := units.Find(s, class, unit); ok && !spelling.Unit.Has(schema.UnitPrefix) {
			return value, unit, spelling, true
		}
	}
	for _, class := range r.units {
		if spelling, ok := units.Find(s, class, value); ok && spelling.Unit.Has(schema.UnitPrefix) {
			return unit, value, spelling, true
		}
	}
	return value, unit, spelling, false
}

// checkValue checks text as the value of the tag n, and reports at span.
func (c *checker) checkValue(n *Node, text string, span diag.Span) {
	r, s := n.info.value, n.info.ns.schema
	for _, e := range r.deprecated {
		c.add(deprecation(span, e))
	}
	value, unit, spelling, known := r.split(s, text)
	switch {
	case !known && strings.HasPrefix(unit, " "):
		c.add(diag.Errorf(diag.ValueInvalid, span, "one blank goes between a value and its unit, not more"))
		return
	case !known:
		c.add(r.unknownUnit(n, unit, span))
		return
	case spelling.Unit != nil && spelling.Unit.Has(schema.DeprecatedFrom):
		c.add(deprecation(span, spelling.Unit))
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
	case r.date:
		fault.Message += "is not a date and time such as 2024-05-31T14:30:00"
	default:
		fault.Message += "is not a number"
		if digits := strings.IndexFunc(value, func(r rune) bool { return !strings.ContainsRune("+-.0123456789", r) }); digits > 0 {
			if _, _, _, known := r.split(s, value[:digits]+" "+value[digits:]); known && len(r.units) > 0 {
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
	if r.date && isDateTime(value) {
		return true
	}
	at, _ := r.characters.Outsider(value)
	return r.free && at < 0
}

// isDateTime accepts the full form of ISO 8601 and its shortenings (A.1.3).
func isDateTime(text string) bool {
	date, clock, timed := strings.Cut(text, "T")
	if _, err := time.Parse(time.DateOnly, date); err != nil || !timed {
		return err == nil
	}
	// BIDS also allows the name of a zone, such as UTC.
	if bare := strings.TrimRightFunc(clock, unicode.IsUpper); len(clock)-len(bare) > 1 && len(clock)-len(bare) <= 4 {
		clock = bare
	}
	return strings.IndexByte(clock, ':') == 2 && slices.ContainsFunc([]string{"15:04:05", "15:04:05Z07:00", "15:04:05Z0700", "15:04", "15:04Z07:00"}, func(layout string) bool {
		_, err := time.Parse(layout, clock)
		return err == nil
	})
}

func (r *valueRule) unknownUnit(n *Node, unit string, span diag.Span) diag.Diagnostic {
	var names []string
	for _, class := range r.units {
		for _, e := range class.Children {
			if e.Has(schema.UnitPrefix) && e.Name == unit {
				return diag.Errorf(diag.UnitsInvalid, span, "the unit %s goes before the value", unit)
			}
			if !e.Has(schema.DeprecatedFrom) {
				names = append(names, e.Name)
			}
		}
	}
	fault := diag.Errorf(diag.UnitsInvalid, span, "%q is not a unit of %s", unit, n.Entry.Name).WithHelp("its units are " + strings.Join(names, ", "))
	if guess := suggest.Nearest(unit, names); guess != "" && (len(unit) > 3 || strings.EqualFold(guess, unit)) {
		fault.Help = `did you mean "` + guess + `"?`
	}
	return fault
}

// CheckValue checks a table's cell as what replaces the "#" of a tag, and
// reports at span.
func (v *Validator) CheckValue(tag *Node, cell string, span diag.Span) diag.List {
	if tag.info == nil || tag.info.value == nil {
		return nil
	}
	// The commonest cases by far, in which every other check must pass.
	if _, isNumber := units.ParseNumber(cell); isNumber && tag.Value == schema.Placeholder && tag.role() == roleNone &&
		len(tag.info.value.deprecated) == 0 && v.Spec == diag.SpecCurrent && (tag.info.value.number || tag.info.value.accepts(cell)) {
		return nil
	}
	c := checker{Validator: v}
	filled := Node{Span: span, Text: cell, info: tag.info}
	switch at := strings.IndexAny(cell, ",(){}#"); {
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

// seconds returns the value of a Duration or Delay tag. It is not known if the
// value is faulty or its unit, such as month, has no fixed length.
func seconds(n *Node) (length float64, known bool) {
	value, unit, spelling, known := n.info.value.split(n.info.ns.schema, n.Value)
	number, isNumber := units.ParseNumber(value)
	if !known || !isNumber {
		return 0, false
	} else if unit == "" {
		return number, true
	}
	factor, known := spelling.Factor()
	return number * factor, known
}

// keepsCase reports whether the tag's value has a unit symbol, the one place where
// case has a meaning (3.2.3).
func (n *Node) keepsCase() bool {
	if n.info.value == nil || len(n.info.value.units) == 0 {
		return false
	}
	_, _, spelling, _ := n.info.value.split(n.info.ns.schema, n.Value)
	return spelling.Unit != nil && spelling.Unit.Has(schema.UnitSymbol)
}
