// Package edition holds the one table of what differs between versions of the
// standard schema (specification, Appendix B.3). No rule compares versions itself.
package edition

import (
	"fmt"

	"github.com/hedschema/hedschema/internal/version"
	"github.com/hedschema/hedschema/schema"
)

// A Rule is something that holds only from some standard version on.
type Rule uint8

// The rules.
const (
	// Partnering lets a library name the version as its partner.
	Partnering Rule = iota
	// StructuralMarks wants Inset, "reserved" on the nine structural tags, and
	// topLevelTagGroup on Delay and Duration.
	StructuralMarks
	// OrganizationalMarks wants "reserved" on the ten organizational tags.
	OrganizationalMarks
	// Unicode allows characters beyond ASCII.
	Unicode
	// DeclaredUnitCharacters wants a unit to declare a ^ or $ in its name.
	DeclaredUnitCharacters
	// ExtraSectionsWritten writes Sources, Prefixes and External annotations even if empty.
	ExtraSectionsWritten
	// ExtraSectionsRequired makes a schema without those three sections faulty.
	ExtraSectionsRequired
	// AllReservedTags wants a standard schema to define every reserved tag.
	AllReservedTags
	// DeclaredCharacters gives a standard value class the characters that it
	// declares, in place of fixed sets.
	DeclaredCharacters
	// NumericUnits wants numericClass alone on a placeholder that has units.
	NumericUnits
	// NoDerivedUnits forbids a class to list a modified form of one of its SI units.
	NoDerivedUnits
	// AnnotationForm wants an annotation attribute to read "prefix:id value".
	AnnotationForm
	// CurrentTSVHeaders writes TSV with the header rows of A.5.2.
	CurrentTSVHeaders
)

type row struct {
	major, minor uint64 // of the first standard version to which the rule applies
	unpartnered  bool   // it applies to a library without a partner
}

var table = [...]row{
	Partnering:             {8, 2, false},
	StructuralMarks:        {8, 2, false},
	OrganizationalMarks:    {8, 3, false},
	Unicode:                {8, 3, false},
	DeclaredUnitCharacters: {8, 3, false},
	ExtraSectionsWritten:   {8, 4, false},
	ExtraSectionsRequired:  {8, 5, false},
	AllReservedTags:        {8, 5, false},
	DeclaredCharacters:     {8, 5, false},
	NumericUnits:           {8, 5, true},
	NoDerivedUnits:         {8, 5, true},
	AnnotationForm:         {8, 5, true},
	CurrentTSVHeaders:      {8, 5, false},
}

// Since returns the first standard version to which the rule applies.
func (r Rule) Since() string { return fmt.Sprintf("%d.%d.0", table[r].major, table[r].minor) }

// HoldsIn reports whether the rule applies to a standard version. A prerelease
// has the rules of the release that it leads to.
func (r Rule) HoldsIn(standard string) bool {
	v, _ := version.Parse(standard)
	return v.Major > table[r].major || v.Major == table[r].major && v.Minor >= table[r].minor
}

// Holds reports whether the rule applies to a schema. A partnered library has
// the rules of its partner.
func (r Rule) Holds(s *schema.Schema) bool {
	h := s.Header
	switch {
	case s.SecondGeneration:
		return false
	case h.WithStandard.Value != "":
		return r.HoldsIn(h.WithStandard.Value)
	case h.Library.Value == "" && isThirdGeneration(h.Version.Value):
		return r.HoldsIn(h.Version.Value)
	case r == Unicode || r == DeclaredUnitCharacters:
		// With no standard version to go by, the names of the properties tell:
		// they changed in the release that brought these rules.
		return s.Lookup(schema.KindProperty, "boolProperty") == nil
	}
	return h.Library.Value != "" && table[r].unpartnered
}

func isThirdGeneration(standard string) bool {
	v, _ := version.Parse(standard)
	return v.Major >= 8
}
