package rules

import "github.com/hedschema/hedschema/internal/partnerpart"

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
