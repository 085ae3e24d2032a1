package jsonfmt

import (
	"cmp"
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/extras"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/lineage"
	"github.com/hedschema/hedschema/schema"
)

// Write returns s in the layout of the published files. It returns no bytes,
// and an error for each, if s has entries that JSON cannot hold.
//
// For an unmerged library, merged is the library with its partner, from which
// long forms and inherited attributes are derived. It may be nil otherwise, and
// for a library whose tags are not rooted and pass no attribute on.
func Write(s, merged *schema.Schema) ([]byte, diag.List) {
	if faults := lineage.Misshapen(s); len(faults) > 0 {
		return nil, faults
	}
	if merged != nil {
		if faults := lineage.Misshapen(merged); len(faults) > 0 {
			return nil, faults
		}
	}
	w := &writer{schema: s, whole: cmp.Or(merged, s), inherited: map[string]bool{}, faults: lineage.Refusals(s, "JSON")}
	if len(w.faults) == 0 {
		w.faults = underivable(s, w.whole)
	}
	if len(w.faults) == 0 {
		w.document()
	}
	if w.Len() > limit.FileBytes {
		w.faults.Add(limit.Exceeded(s.Header.Span, "the schema as JSON", "64 MiB"))
	}
	if len(w.faults) > 0 {
		return nil, w.faults
	}
	return w.Bytes(), nil
}

// underivable reports the first tag of an unmerged library whose derived fields
// depend on a partner that whole lacks.
func underivable(s, whole *schema.Schema) diag.List {
	if !s.Header.IsUnmerged() {
		return nil
	}
	hasPartner := !whole.Header.IsUnmerged()
	for e := range s.Entries(schema.KindTag) {
		root := e.Value(schema.Rooted)
		lacksRoot := e.Parent == nil && root != "" && (!hasPartner || whole.Tag(root) == nil)
		// Whether an attribute is inherited is said by its definition, in the partner.
		mayPassOn := !hasPartner && len(e.Attributes) > 0 && len(e.Children) > 0 && e.Placeholder() == nil
		if lacksRoot || mayPassOn {
			const message = "JSON gives long forms and inherited attributes, and those at %s depend on the partner, %s"
			return diag.List{diag.Errorf(diag.ConversionRefused, e.Span, message, e.Name, s.Header.WithStandard.Value).
				WithHelp("pass the library merged with its partner too")}
		}
	}
	return nil
}

type writer struct {
	printer
	schema, whole *schema.Schema
	inherited     map[string]bool
	faults        diag.List
}

func (w *writer) document() {
	s := w.schema
	w.open('{')
	for _, a := range s.Header.Attributes() {
		w.key(a.Name).text(a.Value)
	}
	w.optional("prologue", s.Prologue.Value)
	w.key(sectionKey(schema.KindTag)).open('{')
	for _, top := range s.Section(schema.KindTag) {
		w.top(top)
	}
	w.close('}')
	for _, kind := range []schema.Kind{
		schema.KindUnit, schema.KindUnitClass, schema.KindUnitModifier, schema.KindValueClass, schema.KindAttribute, schema.KindProperty,
	} {
		w.key(sectionKey(kind)).open('{')
		for e := range s.Entries(kind) {
			w.key(e.Name).open('{')
			w.key(keyDescription).textOr(e.Description, "null")
			w.flatAttributes(e)
			w.close('}')
		}
		w.close('}')
	}
	w.optional("epilogue", s.Epilogue.Value)
	for kind := schema.KindSource; kind <= schema.KindExternalAnnotation; kind++ {
		w.references(kind)
	}
	w.close('}')
}

func (w *writer) optional(key, text string) {
	if text != "" {
		w.key(key).text(text)
	}
}

// top writes a top node. A rooted one continues the path and the attributes of its root.
func (w *writer) top(e *schema.Entry) {
	path := lineage.Parent(w.schema, e)
	var root *schema.Entry
	if path != "" && w.whole != w.schema {
		root = w.whole.Tag(path)
	}
	if root != nil {
		path = root.Path()
	}
	if path != "" {
		path += "/"
	}
	w.tag(e, path, w.effective(root))
}

func (w *writer) tag(e *schema.Entry, above string, inherited []member) {
	if w.Len() > limit.FileBytes {
		return // inherited attributes and long forms can multiply a schema's size
	}
	path, effective := above+e.Name, w.inherit(e, inherited)
	children := slices.DeleteFunc(slices.Clone(e.Children), (*schema.Entry).IsPlaceholder)
	w.key(e.Name).open('{')
	w.key(keyShortForm).text(e.Name)
	w.key(keyLongForm).text(path)
	w.key(keyDescription).textOr(e.Description, "null")
	w.key(keyParent).textOr(lineage.Parent(w.schema, e), "null")
	w.key(keyChildren).list(names(children))
	w.attributeObject(keyEffective, e, effective)
	w.attributeObject(keyExplicit, e, membersOf(e.Attributes))
	if i := slices.IndexFunc(e.Children, (*schema.Entry).IsPlaceholder); i >= 0 {
		w.key(keyPlaceholder).open('{')
		w.optional(keyDescription, e.Children[i].Description)
		w.flatAttributes(e.Children[i])
		w.close('}')
	}
	w.close('}')
	for _, child := range children {
		w.tag(child, path+"/", effective)
	}
}

func names(entries []*schema.Entry) []string {
	list := make([]string, len(entries))
	for i, e := range entries {
		list[i] = e.Name
	}
	return list
}

func (w *writer) attributeObject(key string, e *schema.Entry, members []member) {
	w.key(key).open('{')
	for _, m := range arranged(e, members) {
		w.member(e, m.name, m)
	}
	w.close('}')
}

func (w *writer) member(e *schema.Entry, key string, m member) {
	if w.key(key); len(m.values) > 1 || isList(e, m.name) {
		w.list(m.values)
	} else {
		w.textOr(m.values[0], "true")
	}
}

// flatAttributes writes the attributes of e beside its fields, and the units of a class.
func (w *writer) flatAttributes(e *schema.Entry) {
	attribute, key := renamed(e.Kind)
	var last []member
	for _, m := range arranged(e, membersOf(e.Attributes)) {
		switch {
		case isField(e.Kind, m.name) || m.name == key:
			w.faults.Add(diag.Errorf(diag.ConversionRefused, cmp.Or(e.Attribute(m.name).NameSpan, e.Span),
				"JSON cannot hold an attribute called %s on the %s %s", m.name, e.Kind, e.ShortName()).
				WithHelp("that key has another meaning there; rename the attribute"))
		case m.name == attribute:
			last = append(last, m)
		default:
			w.member(e, m.name, m)
		}
	}
	if e.Kind == schema.KindUnitClass {
		w.key(keyUnits).list(names(e.Children))
	}
	for _, m := range last {
		w.member(e, key, m)
	}
}

func (w *writer) references(kind schema.Kind) {
	entries := w.schema.Section(kind)
	if len(entries) == 0 && !extras.WrittenEmpty(w.schema) {
		return
	}
	w.key(sectionKey(kind)).open('[')
	for _, e := range entries {
		w.item().open('{')
		w.key("name").text(e.Name)
		if kind == schema.KindExternalAnnotation {
			w.key("id").text(e.ID)
		}
		w.key(linkKey(kind)).text(e.Link)
		w.key(keyDescription).text(e.Description)
		w.flatAttributes(e)
		w.close('}')
	}
	w.close(']')
}
