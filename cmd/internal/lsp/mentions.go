package lsp

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// A mention is a place in a buffer that names an entry, or defines it.
type mention struct {
	span  diag.Span
	entry *schema.Entry
	in    *schema.Schema // the whole vocabulary, which holds entry
}

// mentionAt returns what the cursor is on.
func (d *document) mentionAt(offset int) (mention, bool) {
	var all []mention
	if a := d.analysis(); a.schema != nil {
		all = a.schema.mentions()
	} else if a.sidecar != nil {
		all = a.sidecar.mentions(offset)
	}
	// Of two that meet at the cursor, as a modifier and its unit do, it is on the later.
	for _, m := range slices.Backward(all) {
		if touches(m.span, offset) {
			return m, true
		}
	}
	return mention{}, false
}

// mentions returns every name in the file that stands for an entry, in order.
func (f *schemaFile) mentions() []mention {
	// A merge copies entries and keeps their spans.
	copies := map[diag.Span]*schema.Entry{}
	for e := range f.merged.All() {
		copies[e.Span] = e
	}
	c := collector{in: f.merged}
	for written := range f.Schema.All() {
		// An entry without a copy stands for the partner's: a tag with a bare
		// rooted, or a unit class that gains units.
		e := cmp.Or(copies[written.Span], f.merged.Lookup(written.Kind, written.ShortName()), written)
		c.add(written.Span, e)
		for _, a := range written.Attributes {
			c.addAttribute(e, a)
		}
	}
	slices.SortStableFunc(c.mentions, func(a, b mention) int { return a.span.Start - b.span.Start })
	// In XML and JSON the values of an attribute share its name.
	return slices.Compact(c.mentions)
}

// A collector gathers the mentions of one vocabulary's entries.
type collector struct {
	in       *schema.Schema
	mentions []mention
}

func (c *collector) add(span diag.Span, e *schema.Entry) {
	if e != nil && span.Source != nil {
		c.mentions = append(c.mentions, mention{span, e, c.in})
	}
}

func (c *collector) addAttribute(owner *schema.Entry, a schema.Attribute) {
	if property := c.in.Lookup(schema.KindProperty, a.Name); property != nil && owner.Kind == schema.KindAttribute {
		c.add(a.NameSpan, property)
		return
	}
	traits := c.in.Traits(a.Name)
	c.add(a.NameSpan, traits.Definition)
	switch kind, refers := traits.Range.Target(); {
	case !refers || a.Value == "":
	case kind == schema.KindTag:
		c.addForm(a.Value, a.ValueSpan)
	case kind == schema.KindUnit && owner.Kind == schema.KindUnitClass:
		spelling, _ := units.Find(c.in, owner, a.Value)
		unit := a.ValueSpan
		if spelling.Modifier != nil {
			modifier := unit.Sub(0, len(spelling.Modifier.Name))
			c.add(modifier, spelling.Modifier)
			unit.Start = modifier.End
		}
		c.add(unit, spelling.Unit)
	default:
		c.add(a.ValueSpan, c.in.Lookup(kind, a.Value))
	}
}

// addForm adds each tag of a short or long form. The text of its span may have
// escapes, so it is split alongside.
func (c *collector) addForm(form string, span diag.Span) {
	names, written := strings.Split(form, "/"), strings.Split(span.Text(), "/")
	if len(names) != len(written) {
		c.add(span, c.in.Tag(form))
		return
	}
	at := 0
	for i := range names {
		e := c.in.Tag(strings.Join(names[:i+1], "/"))
		if e == nil {
			return
		}
		c.add(span.Sub(at, at+len(written[i])), e)
		at += len(written[i]) + len("/")
	}
}
