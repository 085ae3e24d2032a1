package diffver

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/schema"
)

// A comparison gathers the changes between two paired schemas.
type comparison struct {
	before, after *schema.Schema
	pairing
	changes []Change
}

func sectionName(kind schema.Kind) string {
	return [...]string{"tag", "unitClass", "unit", "unitModifier", "valueClass", "attribute", "property", "source", "prefix", "externalAnnotation"}[kind]
}

// sameText ignores how a text is broken into lines.
func sameText(a, b string) bool { return a == b || slices.Equal(strings.Fields(a), strings.Fields(b)) }

func (c *comparison) compare() {
	text := func(section, name string, was, now schema.Text) {
		if !sameText(was.Value, now.Value) {
			c.changes = append(c.changes, Change{Section: section, Name: name, Kind: Changed, From: was.Value, To: now.Value})
		}
	}
	text("header", "withStandard", c.before.Header.WithStandard, c.after.Header.WithStandard)
	for kind := range schema.KindExternalAnnotation + 1 {
		for was := range c.before.Entries(kind) {
			if c.forward[was] == nil {
				c.add(Change{Kind: Removed, Old: was, From: was.Parent.Path(), derived: c.stillDerives(was)})
			}
		}
		for now := range c.after.Entries(kind) {
			if was := c.backward[now]; was == nil {
				newTag := kind == schema.KindTag && (!now.IsPlaceholder() || c.backward[now.Parent] == nil)
				c.add(Change{Kind: Added, New: now, To: now.Parent.Path(), newTag: newTag})
			} else {
				c.compareEntries(was, now)
			}
		}
	}
	text("prologue", "prologue", c.before.Prologue, c.after.Prologue)
	text("epilogue", "epilogue", c.before.Epilogue, c.after.Epilogue)
}

func (c *comparison) name(e *schema.Entry) string {
	if c.byPath && e.Kind == schema.KindTag {
		return e.Path()
	}
	return e.ShortName()
}

func (c *comparison) add(change Change) {
	e := change.entry()
	change.Section, change.Name = sectionName(e.Kind), c.name(e)
	change.Partner = (change.Old == nil || c.before.FromPartner(change.Old)) && (change.New == nil || c.after.FromPartner(change.New))
	// Older files do not mark their references, and one partner has only one set.
	if e.Kind.IsReference() && c.before.Header.WithStandard.Value == c.after.Header.WithStandard.Value {
		change.Partner = false
	}
	c.changes = append(c.changes, change)
}

func (c *comparison) compareEntries(was, now *schema.Entry) {
	if was.Name != now.Name || was.ID != now.ID {
		c.add(Change{Kind: Renamed, Old: was, New: now, OldName: c.name(was), From: c.name(was), To: c.name(now)})
	}
	if c.forward[was.Parent] != now.Parent || (was.Parent == nil) != (now.Parent == nil) {
		c.add(Change{Kind: Moved, Old: was, New: now, From: was.Parent.Path(), To: now.Parent.Path()})
	}
	if !sameText(was.Description, now.Description) {
		c.add(Change{Kind: Description, Old: was, New: now, From: was.Description, To: now.Description})
	}
	if was.Link != now.Link {
		c.add(Change{Kind: Changed, Old: was, New: now, From: was.Link, To: now.Link})
	}
	if slices.EqualFunc(was.Attributes, now.Attributes, func(a, b schema.Attribute) bool { return a.Name == b.Name && a.Value == b.Value }) {
		return
	}
	names := slices.Concat(was.AttributeNames(), now.AttributeNames())
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if !c.isBookkeeping(name, now) && !slices.Equal(meaning(c.before, was, name), meaning(c.after, now, name)) {
			change := Change{Kind: Attribute, Attribute: name, Old: was, New: now, From: values(was, name), To: values(now, name)}
			if name == schema.DeprecatedFrom && change.From == "" {
				change.Kind = Deprecated
			}
			c.add(change)
		}
	}
}

// isBookkeeping is true of what only records how a schema was merged.
func (c *comparison) isBookkeeping(name string, e *schema.Entry) bool {
	return name == schema.Rooted || name == schema.InLibrary && (e.Kind.IsReference() || c.before.Header.IsMerged() != c.after.Header.IsMerged())
}

// values returns an attribute's values as a change gives them: "true" for a flag.
func values(e *schema.Entry, name string) string {
	if all := e.Values(name); len(all) > 0 || !e.Has(name) {
		return strings.Join(all, ", ")
	}
	return "true"
}

// meaning returns an attribute's values as a set, whatever their order or spelling.
func meaning(s *schema.Schema, e *schema.Entry, name string) []string {
	var set []string
	kind, refers := s.Traits(name).Range.Target()
	for _, a := range e.Attributes {
		switch {
		case a.Name != name:
		case a.Value == "" || strings.EqualFold(a.Value, "true"):
			set = append(set, "true")
		case refers && kind != schema.KindUnit:
			set = append(set, strings.ToLower(a.Value[strings.LastIndexByte(a.Value, '/')+1:]))
		default:
			set = append(set, a.Value)
		}
	}
	slices.Sort(set)
	return slices.Compact(set)
}
