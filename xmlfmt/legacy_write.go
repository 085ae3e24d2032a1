package xmlfmt

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// legacyBody writes the children of <HED> in the second generation's layout. What
// its MediaWiki has beyond that layout is kept: a unit's description as an XML
// attribute, and the other sections as they are written today.
func (w *writer) legacyBody(s *schema.Schema) {
	w.leaf("prologue", s.Prologue.Value, s.Prologue.Span)
	for _, top := range s.Section(schema.KindTag) {
		w.legacyEntry(top, false)
	}
	// With no node, the section of unit classes is what marks the generation.
	if classes := s.Section(schema.KindUnitClass); len(classes) > 0 || len(s.Section(schema.KindTag)) == 0 {
		oldest := hasOldestUnits(s)
		w.wrap(legacyClasses, classes, func(e *schema.Entry) { w.legacyEntry(e, oldest) })
	}
	for _, kind := range schema.Sections()[2:] {
		if kind == schema.KindSource {
			w.leaf("epilogue", s.Epilogue.Value, s.Epilogue.Span)
		}
		switch entries := s.Section(kind); {
		case len(entries) == 0:
		case kind == schema.KindUnitModifier:
			w.wrap(legacyModifiers, entries, func(e *schema.Entry) { w.legacyEntry(e, false) })
		default:
			w.wrap(namesOf(kind).section, entries, w.entry)
		}
	}
}

// hasOldestUnits reports whether the units are bare names, as before unit
// modifiers, when a class listed them in one element.
func hasOldestUnits(s *schema.Schema) bool {
	for unit := range s.Entries(schema.KindUnit) {
		if len(unit.Attributes) > 0 || unit.Description != "" || strings.Contains(unit.Name, ",") {
			return false
		}
	}
	return len(s.Section(schema.KindUnitModifier)) == 0
}

func (w *writer) legacyEntry(e *schema.Entry, oldest bool) {
	w.legacyStart(e, oldest)
	w.put("\n")
	w.depth++
	w.leaf("name", e.Name, e.Span)
	w.leaf("description", e.Description, cmp.Or(e.DescriptionSpan, e.Span))
	switch {
	case e.Kind == schema.KindTag:
		for _, child := range e.Children {
			w.legacyEntry(child, false)
		}
	case oldest:
		var names []string
		for _, unit := range e.Children {
			names = append(names, unit.Name)
		}
		w.leaf(legacyUnits, strings.Join(names, ","), e.Span)
	case len(e.Children) > 0:
		w.wrap(legacyUnits, e.Children, func(unit *schema.Entry) {
			w.legacyStart(unit, false)
			w.escape(unit.Name, unit.Span)
			w.put("</unit>\n")
		})
	}
	w.close(legacyElement(e.Kind))
}

func (w *writer) legacyStart(e *schema.Entry, oldest bool) {
	w.line("<", legacyElement(e.Kind), "")
	put := func(name, value string) {
		w.put(" " + name + `="`)
		w.escape(value, e.Span)
		w.put(`"`)
	}
	for _, name := range e.AttributeNames() {
		values := e.Values(name)
		if !fitsXMLAttribute(e, name, values) {
			w.faults.Add(diag.Errorf(diag.ConversionRefused, cmp.Or(e.Attribute(name).Span(), e.Span),
				"second-generation XML cannot hold the %s of %s as an XML attribute", name, e.ShortName()))
		}
		if oldest && name == schema.DefaultUnits {
			name = legacyDefault
		}
		put(name, cmp.Or(strings.Join(values, ","), "true"))
	}
	if e.Kind == schema.KindUnit && e.Description != "" {
		put("description", e.Description)
	}
	w.put(">")
}

// fitsXMLAttribute reports whether an attribute would read back as it is.
func fitsXMLAttribute(e *schema.Entry, name string, values []string) bool {
	uses := 0
	for _, a := range e.Attributes {
		if a.Name == name {
			uses++
		}
	}
	switch names := (scanner{text: name}); {
	case names.name() != name, e.Kind == schema.KindUnit && name == "description", e.Kind == schema.KindUnitClass && name == legacyDefault:
		return false
	case len(values) == 0:
		return uses == 1 && isBoolean(name, "true")
	}
	return uses == len(values) && !isBoolean(name, strings.Join(values, ",")) && !slices.ContainsFunc(values, func(v string) bool { return strings.Contains(v, ",") })
}
