package rules

import (
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// checkDeprecations keeps what is in use from leaning on what is deprecated
// (SCHEMA_DEPRECATION_ERROR).
func checkDeprecations(p *pass) {
	for _, e := range p.own {
		if a := e.Attribute(schema.DeprecatedFrom); a != nil {
			p.checkDeprecatedFrom(e, a)
			continue
		}
		if e.Damaged {
			continue
		}
		if e.Parent != nil && e.Parent.Has(schema.DeprecatedFrom) {
			p.faults.Add(diag.Errorf(diag.SchemaDeprecationError, e.Span, "%s is not deprecated, but its parent %s is", e.ShortName(), e.Parent.Name).
				WithNote(e.Parent.Span, e.Parent.Name+" is here").WithHelp("give it deprecatedFrom too, or move it"))
			continue
		}
		for i := range e.Attributes {
			p.checkUse(e, &e.Attributes[i])
		}
	}
}

// checkUse reports a deprecated attribute, or a value that names something deprecated.
func (p *pass) checkUse(e *schema.Entry, a *schema.Attribute) {
	t := p.traitsOf(a.Name)
	used, span := t.Definition, a.NameSpan
	if used == nil && p.spec == diag.Spec320 { // since 4.0.0 a property cannot be deprecated
		used = p.schema.Lookup(schema.KindProperty, a.Name)
	}
	if kind, refers := t.Range.Target(); refers && a.Name != schema.Rooted && (used == nil || !used.Has(schema.DeprecatedFrom)) {
		used, span = p.target(e, kind, a.Value), a.Span()
	}
	if used != nil && used.Has(schema.DeprecatedFrom) && span.Source != nil {
		p.faults.Add(diag.Errorf(diag.SchemaDeprecationError, span, "%s uses the deprecated %s %s", e.ShortName(), used.Kind, used.ShortName()).
			WithNote(used.Span, used.ShortName()+" is here").WithHelp("use something else, or deprecate " + e.ShortName() + " too"))
	}
}

// A history is the releases of one library.
type history struct {
	releases []schema.ID
	complete bool
}

func (p *pass) history(library string) history {
	h, found := p.histories[library]
	if !found {
		h.releases, h.complete = p.in.History.Releases(library)
		p.histories[library] = h
	}
	return h
}

func (p *pass) checkDeprecatedFrom(e *schema.Entry, a *schema.Attribute) {
	current := p.release(e)
	if _, valid := schema.ParseID(current.String()); a.Value == "" || !valid {
		return // reported elsewhere
	}
	from := schema.ID{Library: current.Library, Version: a.Value}
	fault := diag.Errorf(diag.SchemaDeprecationError, a.Span(), "deprecatedFrom %q ", a.Value).
		WithHelp("name the last release in which " + e.ShortName() + " was not deprecated")
	_, valid := schema.ParseID(from.String())
	switch h := p.history(current.Library); {
	case !valid:
		fault.Message += "is not a version"
	case from.Compare(current) >= 0:
		fault.Message += "is not earlier than this version, " + current.Version
	case slices.Contains(h.releases, from):
		return
	case h.complete:
		fault.Message += "was never released"
	default:
		p.skip("the check of deprecatedFrom", from.String()+" is not at hand")
		return
	}
	p.faults.Add(fault)
}
