package xmlfmt

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/schema"
)

// Second-generation XML (specification 3.2.0, A.3.4) has its nodes directly in
// <HED>, and gives attributes as XML attributes.

// The elements that only the second generation has.
const (
	legacyClasses   = "unitClasses"
	legacyModifiers = "unitModifiers"
	legacyUnits     = "units"
	// legacyDefault is defaultUnits on a unit class, in the oldest releases.
	legacyDefault = "default"
)

// isLegacy reports whether the root just opened has a node where <schema> belongs.
// A file of today that has only lost <schema> is told by its other sections.
func (r *reader) isLegacy() bool {
	ahead := scanner{source: r.source, text: r.text, at: r.at, open: slices.Clone(r.open)}
	e, ok := ahead.child()
	if ok && e.name == "prologue" {
		ahead.skip()
		e, ok = ahead.child()
	}
	return ok && (e.name == "node" || e.name == legacyClasses) && !strings.Contains(r.text, "<unitClassDefinitions")
}

func (r *reader) legacyDocument(root element) {
	header, faults := schema.ParseLegacyHeader(r.attributes, r.source.Span(root.start, r.at))
	r.schema.Header, r.schema.SecondGeneration, r.faults = header, true, append(r.faults, faults...)
	seen := map[string]bool{}
	for e, ok := r.child(); ok; e, ok = r.child() {
		switch {
		case e.name == "node":
			r.adopt(nil, r.legacyEntry(schema.KindTag, e, 1))
		case seen[e.name]:
			r.misplaced(e, root)
		case e.name == legacyClasses:
			r.legacySection(schema.KindUnitClass, e)
		case e.name == legacyModifiers:
			r.legacySection(schema.KindUnitModifier, e)
		case slices.Contains(order(), e.name) && e.name != "schema":
			r.section(e)
		default:
			r.misplaced(e, root)
		}
		seen[e.name] = true
	}
}

func legacyElement(kind schema.Kind) string {
	return strings.TrimSuffix(namesOf(kind).entry, "Definition")
}

func (r *reader) adopt(parent, e *schema.Entry) {
	switch {
	case e == nil:
	case parent == nil:
		r.schema.Add(e)
	default:
		parent.Add(e)
	}
}

func (r *reader) legacySection(kind schema.Kind, parent element) {
	for e, ok := r.child(); ok; e, ok = r.child() {
		if e.name == legacyElement(kind) {
			r.adopt(nil, r.legacyEntry(kind, e, 1))
		} else {
			r.misplaced(e, parent)
		}
	}
}

func (r *reader) legacyEntry(kind schema.Kind, parent element, depth int) *schema.Entry {
	if depth > limit.Depth {
		r.budget.TooDeep(&r.faults, r.span(parent))
	}
	entry := r.legacyStart(kind)
	for e, ok := r.child(); ok; e, ok = r.child() {
		switch {
		case e.name == "name" && entry.Span.Source == nil:
			entry.Name, entry.Span = r.field(e)
		case e.name == "description" && entry.DescriptionSpan.Source == nil:
			entry.Description, entry.DescriptionSpan = r.field(e)
		case e.name == "node" && kind == schema.KindTag:
			r.adopt(entry, r.legacyEntry(kind, e, depth+1))
		case e.name == legacyUnits && kind == schema.KindUnitClass:
			r.legacyUnits(entry, e)
		default:
			r.misplaced(e, parent)
		}
	}
	if entry.Name == "" {
		r.unnamed(parent)
		return nil
	}
	return entry
}

// legacyStart returns an entry with the attributes of the element just opened.
func (r *reader) legacyStart(kind schema.Kind) *schema.Entry {
	r.budget.Entries++
	entry := &schema.Entry{Kind: kind}
	for _, a := range r.attributes {
		if a.Name == legacyDefault && kind == schema.KindUnitClass {
			a.Name = schema.DefaultUnits
		}
		switch {
		case a.Name == "description" && kind == schema.KindUnit:
			entry.Description, entry.DescriptionSpan = strings.TrimSpace(a.Value), a.ValueSpan
		case isBoolean(a.Name, a.Value):
			if strings.EqualFold(a.Value, "true") {
				entry.Attributes = append(entry.Attributes, schema.Attribute{Name: a.Name, NameSpan: a.NameSpan})
			}
		default:
			for _, item := range r.commaList(schema.Text{Value: a.Value, Span: a.ValueSpan}) {
				a.Value, a.ValueSpan = item.Value, item.Span
				entry.Attributes = append(entry.Attributes, a)
			}
		}
	}
	return entry
}

// isBoolean reports whether an XML attribute is a truth value, and not a reference
// to the tag True or False.
func isBoolean(name, value string) bool {
	return (strings.EqualFold(value, "true") || strings.EqualFold(value, "false")) && name != schema.RelatedTag && name != schema.SuggestedTag
}

func (r *reader) commaList(list schema.Text) (items []schema.Text) {
	at := 0
	for item := range strings.SplitSeq(list.Value, ",") {
		if r.budget.Attributes++; r.budget.Spent(&r.faults, list.Span) {
			break
		}
		if value := strings.TrimSpace(item); value != "" {
			start := at + strings.Index(item, value)
			items = append(items, schema.Text{Value: value, Span: list.Span.Sub(start, start+len(value))})
		}
		at += len(item) + 1
	}
	return items
}

// legacyUnits reads <units>, which holds elements, or in the oldest releases a list.
func (r *reader) legacyUnits(class *schema.Entry, parent element) {
	if r.skipSpace(); !parent.empty && !strings.HasPrefix(r.text[r.at:], "<") {
		for _, item := range r.commaList(r.content(parent)) {
			r.budget.Entries++
			class.Add(&schema.Entry{Kind: schema.KindUnit, Name: item.Value, Span: item.Span})
		}
		return
	}
	for e, ok := r.child(); ok; e, ok = r.child() {
		if e.name != legacyElement(schema.KindUnit) {
			r.misplaced(e, parent)
			continue
		}
		unit := r.legacyStart(schema.KindUnit)
		name := r.content(e)
		if unit.Name, unit.Span = name.Value, name.Span; name.Value == "" {
			r.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, r.span(e), "this <unit> is empty"))
			continue
		}
		class.Add(unit)
	}
}
