// Package limit holds the sizes past which input is refused, so that no file
// can exhaust memory or the stack.
package limit

import "github.com/hedschema/hedschema/diag"

// The limits.
const (
	FileBytes       = 64 << 20  // a schema, a sidecar, a download or a member of an archive
	OutputBytes     = 600 << 20 // of XML, whose indentation grows with the depth of the tree
	LineBytes       = 1 << 20   // a line or a cell
	Depth           = 200       // of a schema tree, or of parentheses
	Entries         = 500_000   // in a schema
	Attributes      = 2_000_000 // attribute values in a schema
	Faults          = 100_000   // syntax faults reported for one file
	EntryAttributes = 1000      // attribute values on one entry
	RuleFaults      = 250_000   // reported for one schema
	SidecarTags     = 500_000   // tags and groups in one sidecar
	TableFaults     = 10_000    // errors, and apart from them warnings, listed for one table
	JSONValues      = 3_000_000 // in one JSON file
	SheetRows       = 100_000   // in a four-column sheet, which is held whole like a sidecar
	SettingsBytes   = 1 << 20   // of hedschema.toml
)

// Exceeded returns the diagnostic for a limit that was passed.
func Exceeded(span diag.Span, what, bound string) diag.Diagnostic {
	return diag.Errorf(diag.LimitExceeded, span, "%s exceeds the limit of %s", what, bound)
}

// A Budget counts what a reader has made of one schema.
type Budget struct {
	Entries, Attributes int
	spent               bool
}

// Spent reports whether the reader must stop. The first time that it must, it
// adds the reason to faults.
func (b *Budget) Spent(faults *diag.List, at diag.Span) bool {
	switch {
	case b.spent:
	case b.Entries > Entries:
		faults.Add(Exceeded(at, "the schema", "500,000 entries"))
	case b.Attributes > Attributes:
		faults.Add(Exceeded(at, "the schema", "2,000,000 attribute values"))
	case len(*faults) > Faults:
		faults.Add(Exceeded(at, "the file", "100,000 syntax faults"))
	default:
		return false
	}
	b.spent = true
	return true
}

// TooDeep stops the reader because a tree is nested past [Depth].
func (b *Budget) TooDeep(faults *diag.List, at diag.Span) {
	if !b.spent {
		faults.Add(Exceeded(at, "the depth of the tree", "200 levels"))
	}
	b.spent = true
}
