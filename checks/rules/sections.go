package rules

import (
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
)

// checkExtraSections wants Sources, Prefixes and External annotations after the
// epilogue, in that order (specification 3.1.4.10).
func checkExtraSections(p *pass) {
	for _, fault := range p.written.Lapses.Irregular {
		if fault.Code == diag.SchemaSectionMissing {
			p.faults.Add(fault)
		}
	}
	if p.spec == diag.Spec320 || !edition.ExtraSectionsRequired.Holds(p.written) {
		return
	}
	for _, fault := range p.written.Lapses.Absent {
		p.faults.Add(fault)
	}
}

// checkRowCommas reports a comma that splits a row of those sections in MediaWiki (A.2.5.7).
func checkRowCommas(p *pass) {
	for _, fault := range p.written.Lapses.Irregular {
		if fault.Code != diag.SchemaSectionMissing {
			p.faults.Add(fault)
		}
	}
}
