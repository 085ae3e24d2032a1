package lookup

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// Show returns every entry that a name stands for, tags first. A tag may be in any
// form and case, and have a value; a unit may have a modifier or be plural. If
// there is none, the fault says what may have been meant.
func (v *Vocabulary) Show(name *diag.Source) (Entries, diag.List) {
	namespaces, text := v.scope(name.Text)
	var entries Entries
	for i, ns := range namespaces {
		for _, e := range ns.named(text) {
			if !ns.repeats(e, namespaces[:i]) {
				entries = append(entries, ns.describe(e))
			}
		}
	}
	// A listed name wins over a derived one, as it does in an annotation.
	for i := 0; len(entries) == 0 && i < len(namespaces); i++ {
		entries = namespaces[i].derivedUnits(text)
	}
	if len(entries) > 0 {
		return entries, nil
	}

	var ids []string
	for _, ns := range namespaces {
		ids = append(ids, ns.prefix+ns.schema.Header.ID().String())
	}
	fault := diag.Errorf(diag.TagInvalid, name.Span(0, len(name.Text)), "%q is not in %s", name.Text, strings.Join(ids, ", ")).
		WithHelp(`"hedschema find" searches names and descriptions`)
	if guess := meant(namespaces, text); guess != "" {
		fault = fault.WithSuggestion(guess)
	}
	return nil, diag.List{fault}
}

func otherKinds() []schema.Kind {
	return append([]schema.Kind{schema.KindUnit}, schema.Sections()[1:]...)
}

func (ns namespace) named(text string) []*schema.Entry {
	found := ns.tags(text)
	for _, kind := range otherKinds() {
		if e := ns.schema.Lookup(kind, text); e != nil {
			found = append(found, e)
		}
	}
	return found
}

func (ns namespace) tags(form string) (found []*schema.Entry) {
	s := ns.schema
	if s.SecondGeneration && !strings.Contains(form, "/") { // in which names repeat
		for e := range s.Entries(schema.KindTag) {
			if !e.IsPlaceholder() && strings.EqualFold(e.Name, form) {
				found = append(found, e)
			}
		}
		return found
	}
	if e := s.Tag(form); e != nil && !e.IsPlaceholder() {
		return []*schema.Entry{e}
	}
	for end, c := range form {
		if c != '/' {
			continue
		}
		if e := s.Tag(form[:end]); e == nil {
			break
		} else if e.Placeholder() != nil {
			return []*schema.Entry{e}
		}
	}
	return nil
}

// derivedUnits returns the units that text spells with a modifier or in the plural.
func (ns namespace) derivedUnits(text string) (entries Entries) {
	for _, class := range ns.schema.Section(schema.KindUnitClass) {
		spelling, found := units.Find(ns.schema, class, text)
		if !found || spelling.Unit.Parent != class { // anyUnits has those of the others
			continue
		}
		entry := ns.describe(spelling.Unit)
		entry.Spelling = &Spelling{Text: text, Modifiers: []string{}}
		for _, modifier := range spelling.Modifiers() {
			entry.Spelling.Modifiers = append(entry.Spelling.Modifiers, modifier.Name)
		}
		entries = append(entries, entry)
	}
	return entries
}

// meant returns the name that was most likely meant, or "".
func meant(namespaces []namespace, text string) string {
	last := text[strings.LastIndexByte(text, '/')+1:]
	if len(last) <= 1 { // it is one slip away from every symbol
		return ""
	}
	var others []string
	for _, ns := range namespaces {
		if e := ns.index.Meant(last); e != nil {
			return ns.name(e)
		}
		for _, kind := range otherKinds() {
			others = slices.Concat(others, ns.schema.Names(kind))
		}
	}
	return suggest.Nearest(last, others)
}
