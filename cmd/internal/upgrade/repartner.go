package upgrade

import (
	"cmp"
	"context"
	"slices"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/internal/version"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A Move is the outcome of trying a library with another partner.
type Move struct {
	// Obstacles are the faults that the library has only with the new partner,
	// or else the reasons why the move could not be tried.
	Obstacles   diag.List
	Required    diffver.Level // "" if the move could not be tried
	NextVersion string
	Merged      *schema.Schema // the library with the new partner

	copiedRows []*schema.Entry // that the move takes out
}

// Repartner checks a library against the standard schema with the given ID.
func Repartner(ctx context.Context, d *store.Document, partner schema.ID) Move {
	library, faults := d.Unmerged(ctx)
	if faults.HasErrors() {
		return Move{Obstacles: faults.Errors()}
	}
	if !library.Header.IsUnmerged() {
		return Move{Obstacles: diag.List{diag.Errorf(diag.SchemaLibraryInvalid, library.Header.Span, "%s has no standard partner to change", library.Header.ID())}}
	}
	current, moved := *d, *d
	current.Schema, moved.Schema = library, withPartner(library, partner, nil)
	was, missing := current.Partner(ctx)
	now, alsoMissing := moved.Partner(ctx)
	if was == nil || now == nil {
		return Move{Obstacles: append(missing, alsoMissing...)}
	}
	m := Move{Required: diffver.None, NextVersion: library.Header.Version.Value}
	// A merged file is written anew, and in MediaWiki a row is a line to delete.
	if d.Schema.Header.IsMerged() || codec.Of(d.Schema) == codec.Wiki {
		m.copiedRows = copiedRows(library, was, now)
	}
	moved.Schema = withPartner(library, partner, m.copiedRows)
	m.Obstacles = obstacles(ctx, &current, &moved, now)
	m.Merged, _ = moved.Merged(ctx) // its faults are among the obstacles
	if changes, err := diffver.Compare(was, now, diffver.Options{NoWitnesses: true}); err == nil && was.Header.ID() != partner {
		own, _ := version.ParseLegacy(m.NextVersion) // the reader has checked it
		next := own.NextMinor()
		if m.Required = diffver.Minor; changes.Required == diffver.Major {
			m.Required, next = diffver.Major, own.NextMajor()
		}
		m.NextVersion = next.String()
	}
	return m
}

// Changes returns the changes that make the move in the file of d.
func (m Move) Changes(ctx context.Context, d *store.Document) ([]edit.Change, diag.List, error) {
	header, partner := d.Schema.Header, m.Merged.Header.WithStandard.Value
	if header.WithStandard.Value == partner {
		return nil, nil, nil
	}
	if header.IsUnmerged() {
		edits := []diag.Edit{{Span: header.WithStandard.Span, Text: partner}}
		for _, row := range m.copiedRows {
			line := row.Span.Line()
			line.Start -= len(line.Source.Newline()) // its heading is above it
			edits = append(edits, diag.Edit{Span: line})
		}
		var warnings diag.List
		for _, absent := range d.Schema.Lapses.Absent {
			switch absent.Severity = diag.Warning; {
			case !edition.ExtraSectionsRequired.HoldsIn(partner):
			case absent.Fix != nil:
				edits = append(edits, absent.Fix.Edits...)
			default:
				warnings.Add(absent.WithHelp(`the new partner needs it; "hedschema fmt -w" adds it`))
			}
		}
		changes, err := edit.Plan(edits)
		return changes, warnings, err
	}
	// A merged file holds its partner, so all of it is written anew. Unmerging
	// warns of each edit to the old partner's part, which that would drop.
	moved := repo.Convert(ctx, d, false)
	moved.Schema = m.Merged
	files, faults := moved.Files(ctx, codec.Of(d.Schema), d.Path)
	return edit.Replacements(files), faults, nil
}

// copiedRows returns the rows of the extra sections that only repeat the old partner's,
// as was the custom before 8.5.0, and that the new partner's would clash with.
func copiedRows(library, was, now *schema.Schema) (rows []*schema.Entry) {
	repeats := func(row, other *schema.Entry) bool {
		return other != nil && row.Link == other.Link && row.Description == other.Description
	}
	inherits := edition.ExtraSectionsRequired.Holds(now)
	for row := range library.All() {
		if !row.Kind.IsReference() || !repeats(row, was.Lookup(row.Kind, row.ShortName())) {
			continue
		}
		if theirs := now.Lookup(row.Kind, row.ShortName()); theirs != nil && (inherits || !repeats(row, theirs)) {
			rows = append(rows, row)
		}
	}
	return rows
}

// withPartner returns a library that shares all but its header, and some rows, with the given one.
func withPartner(library *schema.Schema, partner schema.ID, without []*schema.Entry) *schema.Schema {
	moved := &schema.Schema{Header: library.Header, Prologue: library.Prologue, Epilogue: library.Epilogue}
	moved.Header.WithStandard.Value = partner.Version
	for _, kind := range schema.Sections() {
		for _, e := range library.Section(kind) {
			if !slices.Contains(without, e) {
				moved.Add(e)
			}
		}
	}
	return moved
}

func obstacles(ctx context.Context, current, moved *store.Document, partner *schema.Schema) (found diag.List) {
	type key struct {
		span diag.Span
		code diag.Code
	}
	known, named := map[key]bool{}, map[diag.Span]*schema.Entry{}
	for _, d := range checks.Validate(ctx, current, checks.Options{}).Diagnostics {
		// A fault of the merge must not be carried into the move, however old it is.
		known[key{d.Span, d.Code}] = d.Code != diag.SchemaLibraryInvalid || d.Severity != diag.Error
	}
	for e := range moved.Schema.All() {
		named[e.Span] = e
	}
	for _, d := range checks.Validate(ctx, moved, checks.Options{}).Diagnostics {
		if known[key{d.Span, d.Code}] {
			continue
		}
		if e := named[d.Span]; e != nil && d.Code == diag.SchemaLibraryInvalid {
			if theirs := partner.Lookup(e.Kind, e.Name); theirs != nil {
				d = d.WithNote(diag.Span{}, "library: "+cmp.Or(e.Description, "(no description)")).
					WithNote(diag.Span{}, "partner: "+cmp.Or(theirs.Description, "(no description)"))
				d.Help = "if they mean the same, delete the library's and root its children there; if not, rename it, which needs a major release"
			}
		}
		found.Add(d)
	}
	return found
}
