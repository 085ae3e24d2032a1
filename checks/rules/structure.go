package rules

import (
	"cmp"
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// checkDuplicates reports each later definition of a name, with the first.
func checkDuplicates(p *pass) {
	groups := map[*schema.Entry][]*schema.Entry{}
	for e := range p.schema.All() {
		if e.IsPlaceholder() {
			continue
		}
		if first := p.schema.Lookup(e.Kind, e.ShortName()); first != e && first != nil && first.Key() == e.Key() {
			groups[first] = append(groups[first], e)
		}
	}
	for first, group := range groups {
		group = append(group, first)
		if p.written.Header.IsUnmerged() {
			// The merge has reported the names that the partner has taken.
			group = slices.DeleteFunc(group, func(e *schema.Entry) bool { return !p.owns(e) })
		}
		// Merging may have sorted them, so the author's order is that of the spans.
		slices.SortStableFunc(group, func(a, b *schema.Entry) int {
			return cmp.Or(rank(p.owns(a))-rank(p.owns(b)), a.Span.Start-b.Span.Start)
		})
		for _, e := range group[min(1, len(group)):] {
			fault := diag.Errorf(diag.SchemaDuplicateNode, e.Span, "the %s %q is defined twice", e.Kind, e.ShortName()).
				WithNote(group[0].Span, "it is first defined here")
			if e.Name != group[0].Name {
				fault.Help = "names that differ only in case are the same"
			}
			if p.owns(e) {
				p.faults.Add(fault)
			}
		}
	}
}

func rank(later bool) int {
	if later {
		return 1
	}
	return 0
}

// checkPlaceholders holds a "#" to being the only child of a tag, and a leaf (3.2.4).
func checkPlaceholders(p *pass) {
	sound := func(e *schema.Entry) bool { return !e.Damaged }
	for _, e := range p.own {
		if !e.IsPlaceholder() || e.Damaged {
			continue
		}
		if i := slices.IndexFunc(e.Children, sound); i >= 0 {
			p.faults.Add(diag.Errorf(diag.SchemaAttributeInvalid, e.Children[i].Span, "%s lies under a placeholder, which can have no children", e.Children[i].Name))
		}
		if e.Parent == nil {
			p.faults.Add(diag.Errorf(diag.SchemaAttributeInvalid, e.Span, "a placeholder needs a parent tag"))
			continue
		}
		i := slices.IndexFunc(e.Parent.Children, func(sibling *schema.Entry) bool { return sibling != e && sound(sibling) })
		if i < 0 || e.Parent.Damaged {
			continue
		}
		if sibling := e.Parent.Children[i]; !sibling.IsPlaceholder() {
			p.faults.Add(diag.Errorf(diag.SchemaAttributeInvalid, e.Span, "%s has both a placeholder and child tags", e.Parent.Name).
				WithNote(sibling.Span, "its child "+sibling.Name+" is here").WithHelp("a tag takes a value or has children, not both"))
		}
	}
}

// checkSecondPlaceholders reports a "#" that follows another under one tag.
func checkSecondPlaceholders(p *pass) {
	for _, e := range p.own {
		if !e.IsPlaceholder() || e.Damaged || e.Parent == nil || e.Parent.Damaged {
			continue
		}
		i := slices.IndexFunc(e.Parent.Children, func(sibling *schema.Entry) bool { return !sibling.Damaged })
		if first := e.Parent.Children[i]; first != e && first.IsPlaceholder() {
			p.faults.Add(diag.Errorf(diag.SchemaDuplicateNode, e.Span, "%s has two placeholders", e.Parent.Name).WithNote(first.Span, "the first is here"))
		}
	}
}
