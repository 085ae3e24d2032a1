package rules

import (
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/partnerpart"
	"github.com/hedschema/hedschema/schema"
)

// checkPartnerPart holds a merged file's copy of its partner to the partner, which
// a library may add to but not change (7.3.4).
func checkPartnerPart(p *pass) {
	if !p.written.Header.IsMerged() || !p.whole {
		return
	}
	if p.partner == nil {
		p.skip("the comparison with the partner", "standard schema "+p.written.Header.WithStandard.Value+" is not at hand")
		return
	}
	for _, edit := range partnerpart.Edits(p.written, p.partner) {
		p.faults.Add(edit)
	}
}

// lintOtherLibraries advises of a tag that would keep the library out of a merge
// group with another, in which a name may have only one meaning.
func lintOtherLibraries(p *pass) {
	h := p.written.Header
	if h.WithStandard.Value == "" || len(h.Members()) > 1 {
		return
	}
	for _, other := range p.in.Libraries {
		if other == nil || other.Header.WithStandard.Value == "" || other.Header.Library.Value == h.Library.Value {
			continue
		}
		for _, e := range p.own {
			if e.Kind != schema.KindTag || e.IsPlaceholder() {
				continue
			}
			if theirs := other.Tag(e.Name); theirs != nil && !other.FromPartner(theirs) {
				p.faults.Add(diag.Warningf(diag.StyleWarning, e.Span, "the library %s also has a tag %s", other.Header.Library.Value, theirs.Name).
					WithNote(theirs.Span, other.Header.ID().String()+" defines it here").
					WithHelp("rename it: unless the two agree in every respect, the libraries cannot share a merge group"))
			}
		}
	}
}
