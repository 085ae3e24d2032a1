package annotation

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// checkPlaceholder reports whether the "#" of a tag may stand where it does (3.2.5).
func (c *checker) checkPlaceholder(n *Node, count int) bool {
	fault := diag.Errorf(diag.PlaceholderInvalid, n.Span, "a # is only for a definition, or for a sidecar's entry for a value column")
	switch {
	case c.place != InValue && c.place != inDefinition:
	case n.info.value == nil:
		fault.Message = n.Entry.Name + " takes no value, so it cannot have a #"
	case count > 1:
		fault.Message = "a tag has at most one #"
	case !c.fillsValue(n):
		fault.Message = "a # stands for the whole value of " + n.Entry.Name
		fault.Help = "write " + n.Entry.Name + "/#, and put all of the value in the table"
		if _, unit, _ := strings.Cut(n.Value, schema.Placeholder); n.info.value.hasUnit(unit) {
			fault.Help = "put a blank between the # and its unit"
			fault = fault.WithFix(fault.Help, diag.Edit{Span: n.Span, Text: strings.Replace(n.Text, "#", "# ", 1)})
		}
	default:
		return true
	}
	c.add(fault)
	return false
}

// checkOnePlaceholder holds the entry for a value column to one "#". The copy in
// the body of a Def-expand group does not count.
func (c *checker) checkOnePlaceholder(nodes []*Node, source *diag.Source) {
	count := 0
	for n := range Tags(Shrink(nodes)) {
		if !strings.Contains(n.Text, schema.Placeholder) {
			continue
		}
		if count++; count == 2 {
			c.add(diag.Errorf(diag.PlaceholderInvalid, n.Span, "the entry for a value column has exactly one #, and this is a second"))
		}
	}
	if count == 0 {
		c.add(diag.Errorf(diag.PlaceholderInvalid, source.Span(0, len(source.Text)), "the entry for a value column needs one # for the value").
			WithHelp("add a tag such as Label/#, or make HED an object with an entry for each value"))
	}
}

// fillsValue reports whether a tag's "#" is all of its value, units apart.
func (c *checker) fillsValue(n *Node) bool {
	if n.info.ns.lenient {
		return strings.Contains(n.Text, "/#") || strings.HasSuffix(n.Value, " #")
	}
	value, rule := n.Value, n.info.value
	if _, argument, found := strings.Cut(value, "/"); found && n.role().names() {
		d := n.uses
		if d == nil || d.faulty || d.slot == nil {
			return true // the use is at fault, or the definition
		}
		value, rule = argument, d.slot.info.value
	}
	withUnit := strings.HasPrefix(value, "# ") || strings.HasSuffix(value, " #") // the second as in Cost/$ #
	return value == schema.Placeholder || withUnit && len(rule.units) > 0
}
