package rules

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// checkReferences wants the tag, unit or class that a value names to exist (Appendix B.2).
func checkReferences(p *pass) {
	for e, a := range p.attributes(sound, undefined) {
		// The merge judges rooted, and checkValues a value that should not be there at all.
		if kind, refers := p.traitsOf(a.Name).Range.Target(); refers && a.Value != "" && a.Name != schema.Rooted && !strays(e, a) && !isSecond(e, a) {
			p.checkReference(e, a, kind)
		}
	}
}

// target returns the entry of a kind that the value of e's attribute names.
func (p *pass) target(e *schema.Entry, kind schema.Kind, value string) *schema.Entry {
	switch {
	case kind == schema.KindTag:
		return p.schema.Tag(value)
	case kind == schema.KindUnit && e.Kind == schema.KindUnitClass:
		spelling, _ := p.findUnit(e, value)
		return spelling.Unit
	}
	return p.schema.Lookup(kind, value)
}

func (p *pass) findUnit(class *schema.Entry, text string) (units.Spelling, bool) {
	if p.spec == diag.Spec320 {
		return units.FindFolded(p.schema, class, text)
	}
	return units.Find(p.schema, class, text)
}

// repeatsPartner is true of an entry that the merge has refused for its name.
func (p *pass) repeatsPartner(e *schema.Entry) bool {
	return p.partner != nil && p.partner.Lookup(e.Kind, e.Name) != nil
}

func (p *pass) checkReference(e *schema.Entry, a *schema.Attribute, kind schema.Kind) {
	if p.target(e, kind, a.Value) != nil || !p.knows(kind) || p.misnamed()[strings.ToLower(a.Value)] || kind == schema.KindUnit && (e.Damaged || p.repeatsPartner(e)) {
		return
	}
	fault := diag.Errorf(p.valueCode(), a.Span(), "%s %q is not a %s", a.Name, a.Value, kind)
	straight := charset.Straighten(a.Value)
	switch bare := strings.Trim(straight, `"' `); {
	case bare != a.Value && p.target(e, kind, bare) != nil:
		why := "a value takes no quotes"
		if i := strings.IndexFunc(a.Value, func(r rune) bool { _, typographic := plain(r); return typographic }); i >= 0 {
			why = "it has " + charset.Describe([]rune(a.Value[i:])[0])
		}
		fault.Message += ": " + why
		fault = fault.WithFix("write "+bare, diag.Edit{Span: a.Span(), Text: bare})
	case strings.ContainsAny(a.Value, "= "):
		fault.Help = "put a comma between attributes, and repeat the name for each value"
	case kind == schema.KindUnit && e.Kind == schema.KindUnitClass:
		var names []string
		for _, unit := range e.Children {
			names = append(names, unit.Name)
		}
		fault.Message += " of " + e.Name
		fault = fault.WithSuggestion(suggest.Nearest(a.Value, names))
	default:
		fault = fault.WithSuggestion(p.nearest(kind, a.Value[strings.LastIndexByte(a.Value, '/')+1:]))
	}
	p.faults.Add(fault)
}
