package report

import (
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// owners tells to which entry a place belongs. Each source's parts are in order.
type owners map[*diag.Source][]part

// A part is the name, the description or an attribute of an entry.
type part struct {
	span  diag.Span
	entry *schema.Entry
}

func ownersIn(s *schema.Schema) owners {
	o := owners{}
	if s == nil {
		return o
	}
	add := func(e *schema.Entry, spans ...diag.Span) {
		for _, span := range spans {
			if span.Source != nil {
				o[span.Source] = append(o[span.Source], part{span, e})
			}
		}
	}
	for e := range s.All() {
		add(e, e.Span, e.DescriptionSpan)
		for _, a := range e.Attributes {
			add(e, a.NameSpan, a.ValueSpan)
		}
	}
	for _, parts := range o {
		slices.SortStableFunc(parts, func(a, b part) int { return a.span.Start - b.span.Start })
	}
	return o
}

// of returns the name of the entry that has a part at span or on its line, or "".
func (o owners) of(span diag.Span) string {
	parts := o[span.Source]
	if len(parts) == 0 {
		return ""
	}
	next, _ := slices.BinarySearchFunc(parts, span.Start+1, func(p part, at int) int { return p.span.Start - at })
	switch line := span.Line(); {
	case next > 0 && parts[next-1].span.End >= line.Start:
		return parts[next-1].entry.ShortName()
	case next < len(parts) && parts[next].span.Start <= line.End:
		return parts[next].entry.ShortName()
	}
	return ""
}
