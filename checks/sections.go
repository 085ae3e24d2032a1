package checks

import (
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
)

// checkExtraSections wants Sources, Prefixes and External annotations after the
// epilogue, in that order and well formed (specification 3.1.4.10).
func checkExtraSections(p *pass) {
	for _, fault := range p.written.Lapses.Irregular {
		p.faults.Add(fault)
	}
	if p.spec == diag.Spec320 || !edition.ExtraSectionsRequired.Holds(p.written) {
		return
	}
	for _, fault := range p.written.Lapses.Absent {
		p.faults.Add(fault)
	}
}
