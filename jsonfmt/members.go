package jsonfmt

import (
	"slices"

	"github.com/hedschema/hedschema/schema"
)

// A member is an attribute with all its values; a boolean's one value is empty.
type member struct {
	name   string
	values []string
}

// membersOf groups attributes by name, in order of first appearance.
func membersOf(attributes []schema.Attribute) []member {
	var members []member
	places := map[string]int{}
	for _, a := range attributes {
		at, found := places[a.Name]
		if !found {
			at, places[a.Name], members = len(members), len(members), append(members, member{name: a.Name})
		}
		members[at].values = append(members[at].values, a.Value)
	}
	return members
}

// leading returns the attributes that the published files put first, in their order.
func leading(e *schema.Entry) []string {
	switch {
	case e.IsPlaceholder():
		return []string{schema.TakesValue, schema.UnitClass, schema.ValueClass, schema.HedID, schema.InLibrary, schema.DeprecatedFrom}
	case e.Kind == schema.KindTag:
		return []string{
			schema.ExtensionAllowed, schema.RequireChild, schema.Unique, schema.Reserved, schema.TagGroup, schema.TopLevelTagGroup,
			schema.SuggestedTag, schema.RelatedTag, schema.ValueClass, schema.UnitClass,
			schema.HedID, schema.Rooted, schema.InLibrary, schema.DeprecatedFrom,
		}
	case e.Kind == schema.KindUnit:
		return nil
	case e.Kind == schema.KindUnitModifier:
		return []string{schema.HedID, schema.InLibrary, schema.ConversionFactor}
	}
	return []string{schema.HedID, schema.InLibrary}
}

func arranged(e *schema.Entry, members []member) []member {
	first := leading(e)
	rank := func(m member) int {
		if i := slices.Index(first, m.name); i >= 0 {
			return i
		}
		return len(first)
	}
	members = slices.Clone(members)
	slices.SortStableFunc(members, func(a, b member) int { return rank(a) - rank(b) })
	return members
}

// isList reports whether the published files give an attribute as an array even
// when it has one value.
func isList(e *schema.Entry, name string) bool {
	switch name {
	case schema.UnitClass, schema.ValueClass:
		return e.Kind == schema.KindTag
	case schema.SuggestedTag, schema.RelatedTag:
		return e.Kind == schema.KindTag && !e.IsPlaceholder()
	}
	return name == schema.AllowedCharacter && e.Kind == schema.KindValueClass
}

// inherit returns a tag's attributes followed by those that its parent has and
// passes on. In the published files lists are joined, repeats and all, and a tag
// that takes a value inherits nothing.
func (w *writer) inherit(e *schema.Entry, parent []member) []member {
	if e.Placeholder() != nil {
		return membersOf(e.Attributes)
	}
	all := slices.Clone(e.Attributes)
	own := map[string]bool{}
	for _, a := range e.Attributes {
		own[a.Name] = true
	}
	for _, m := range parent {
		if w.passedOn(m.name) && (!own[m.name] || isList(e, m.name)) {
			for _, value := range m.values {
				all = append(all, schema.Attribute{Name: m.name, Value: value})
			}
		}
	}
	return membersOf(all)
}

func (w *writer) passedOn(name string) bool {
	inherited, found := w.inherited[name]
	if !found {
		inherited = w.whole.Traits(name).Inherited && name != schema.InLibrary && name != schema.DeprecatedFrom
		w.inherited[name] = inherited
	}
	return inherited
}

// effective returns all the attributes that a tag has, its ancestors' included.
func (w *writer) effective(e *schema.Entry) []member {
	if e == nil {
		return nil
	}
	return w.inherit(e, w.effective(e.Parent))
}
