package upgrade

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// TagsAt returns the tags that a diagnostic is about, as a validator reads them:
// those at its place, and those that a value there is given to.
func TagsAt(d diag.Diagnostic, v *annotation.Validator) (tags []*annotation.Node) {
	spans := []diag.Span{d.Span}
	for _, note := range d.Notes {
		spans = append(spans, note.Span)
	}
	for _, span := range spans {
		text := span.Text()
		if strings.HasSuffix(span.File(), ".json") {
			_ = json.Unmarshal([]byte(`"`+text+`"`), &text) // what is no string stays as it is
		}
		nodes, _ := v.Parse(diag.NewSource("", text), annotation.InValue)
		for n := range annotation.Tags(nodes) {
			if n.Entry != nil {
				tags = append(tags, n)
			}
		}
	}
	return tags
}

// cause returns the change that best explains a diagnostic, or nil.
func (r *Release) cause(d diag.Diagnostic, before *annotation.Validator) *diffver.Change {
	var suspects []diffver.Change
	for _, n := range TagsAt(d, before) {
		suspects = append(suspects, r.suspects(n, d.Span.Text())...)
	}
	if i := slices.IndexFunc(suspects, func(c diffver.Change) bool { return explains(c, d.Code) }); i >= 0 {
		return &suspects[i]
	}
	// What a tag inherits may have come with a move.
	if i := slices.IndexFunc(suspects, func(c diffver.Change) bool { return c.Kind != diffver.Deprecated }); i >= 0 {
		return &suspects[i]
	}
	return nil
}

// suspects returns the changes that touch a tag, the nearest first. text is
// where its value is written.
func (r *Release) suspects(n *annotation.Node, text string) (changes []diffver.Change) {
	tag := r.Before.Tag(n.Entry.Path())
	if tag == nil {
		return nil // it is another schema's
	}
	if n.IsExtension() {
		for term := range strings.SplitSeq(n.Value, "/") {
			changes = append(changes, r.changes[r.After.Tag(term)]...)
		}
	}
	changes = append(changes, r.changes[tag]...)
	if now := r.Diff.Successor(tag); now != nil && tag.Placeholder() == nil {
		changes = append(changes, r.changes[now.Placeholder()]...)
	}
	if placeholder := tag.Placeholder(); placeholder != nil {
		_, unit, _ := strings.Cut(text+" ", " ")
		changes = slices.Concat(changes, r.changes[placeholder], r.classChanges(placeholder, strings.TrimSpace(unit), n.Value))
	}
	for above := tag.Parent; above != nil; above = above.Parent {
		changes = append(changes, r.changes[above]...)
	}
	return changes
}

// classChanges returns the changes to a placeholder's classes, and to the unit
// that is written in a cell or in the tag's own value.
func (r *Release) classChanges(placeholder *schema.Entry, unit, value string) (changes []diffver.Change) {
	first, rest, _ := strings.Cut(value, " ")
	for _, name := range placeholder.Values(schema.UnitClass) {
		class := r.Before.Lookup(schema.KindUnitClass, name)
		for _, text := range []string{unit, rest, first} {
			if class != nil {
				spelling, _ := units.Find(r.Before, class, text)
				changes = slices.Concat(changes, r.changes[spelling.Unit], r.changes[spelling.Modifier])
			}
		}
		changes = append(changes, r.changes[class]...)
	}
	for _, name := range placeholder.Values(schema.ValueClass) {
		changes = append(changes, r.changes[r.Before.Lookup(schema.KindValueClass, name)]...)
	}
	return changes
}

// explains reports whether a change is of a kind that gives the code.
func explains(c diffver.Change, code diag.Code) bool {
	isTag := c.Section == "tag" && !strings.HasSuffix(c.Name, "/"+schema.Placeholder)
	switch code {
	case diag.ElementDeprecated:
		return c.Kind == diffver.Deprecated
	case diag.TagMoved:
		return isTag && (c.Kind == diffver.Moved || c.Kind == diffver.Renamed)
	case diag.TagInvalid, diag.TagExtended:
		return c.Section == "tag" && (c.Kind == diffver.Removed || c.Kind == diffver.Renamed)
	case diag.TagExtensionInvalid:
		return c.Section == "tag" && c.Kind != diffver.Deprecated && (c.Kind != diffver.Attribute || c.Attribute == schema.ExtensionAllowed)
	case diag.TagRequiresChild:
		return c.Attribute == schema.RequireChild
	case diag.TagNotUnique:
		return c.Attribute == schema.Unique
	case diag.TagGroupError, diag.TemporalTagError, diag.DefinitionInvalid:
		return c.Attribute == schema.TagGroup || c.Attribute == schema.TopLevelTagGroup || c.Attribute == schema.Unique
	default:
		return !isTag && c.Kind != diffver.Deprecated
	}
}
