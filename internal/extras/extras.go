// Package extras says when Sources, Prefixes and External annotations are
// written, so that the codecs agree.
package extras

import (
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/schema"
)

// WrittenEmpty reports whether s is written with an extra section that has no
// rows (specification 3.1.4.10).
func WrittenEmpty(s *schema.Schema) bool {
	return edition.ExtraSectionsWritten.Holds(s) && !s.OmitEmptyExtras
}

// AsRead returns s to be written over its own file. One that lacks extra sections
// and may do so is not given them, so that a file that was tidy stays tidy.
func AsRead(s *schema.Schema) *schema.Schema {
	if len(s.Lapses.Absent) == 0 || edition.ExtraSectionsRequired.Holds(s) || !WrittenEmpty(s) {
		return s
	}
	kept := &schema.Schema{Header: s.Header, Prologue: s.Prologue, Epilogue: s.Epilogue, Remarks: s.Remarks, OmitEmptyExtras: true}
	for _, kind := range schema.Sections() {
		for _, e := range s.Section(kind) {
			kept.Add(e)
		}
	}
	return kept
}
