package repo

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/partnerpart"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
	"github.com/hedschema/hedschema/tsvfmt"
)

// An Output is a schema that is to be written, with the faults met in making it.
type Output struct {
	From   *store.Document // what it was made from
	Schema *schema.Schema
	Faults diag.List
}

// Convert returns a library with or without its partner, and any other schema as it is.
func Convert(ctx context.Context, d *store.Document, merged bool) Output {
	if merged {
		s, faults := d.Merged(ctx)
		return Output{d, s, faults}
	}
	s, faults := d.Unmerged(ctx)
	if !faults.HasErrors() && d.Schema.Header.IsMerged() {
		faults = append(faults, droppedEdits(ctx, d)...)
	}
	return Output{d, s, faults}
}

// droppedEdits warns of what unmerging d leaves out that is not the partner's own.
func droppedEdits(ctx context.Context, d *store.Document) diag.List {
	partner, _ := d.Partner(ctx)
	if version := d.Schema.Header.WithStandard; partner == nil {
		return diag.List{diag.Warningf(diag.SchemaLibraryInvalid, version.Span, "standard schema %s is not at hand, so an edit to its part of this file would be dropped unseen", version.Value).
			WithHelp(fmt.Sprintf(`run "hedschema schemas fetch %s" first`, version.Value))}
	}
	return partnerpart.Edits(d.Schema, partner)
}

// Irreversible returns faults with each dropped edit as an error if the output at
// path replaces the file that has it, which would leave no copy of the edit.
func (o Output) Irreversible(faults diag.List, path string) diag.List {
	if o.From.Schema == nil {
		return faults
	}
	source, sourceErr := os.Stat(o.InPlace())
	target, targetErr := os.Stat(path)
	if sourceErr != nil || targetErr != nil || !os.SameFile(source, target) {
		return faults
	}
	faults = slices.Clone(faults)
	for i := range faults {
		if faults[i].Rule == partnerpart.Rule {
			faults[i].Severity, faults[i].Help = diag.Error, "undo the change, write to another file, or drop it with --ignore "+partnerpart.Rule
		}
	}
	return faults
}

// Merge returns libraries as one merge group with their partner.
func Merge(ctx context.Context, libraries ...*store.Document) Output {
	s, faults := store.Combine(ctx, libraries...)
	if s != nil && !s.Header.IsMerged() {
		faults.Add(diag.Warningf(diag.SchemaLibraryInvalid, s.Header.Span, "%s has no withStandard, so there is nothing to merge; it is written as it is", s.Header.ID()))
	}
	return Output{libraries[0], s, faults}
}

// Unmerge returns a library without its partner.
func Unmerge(ctx context.Context, d *store.Document) Output {
	o := Convert(ctx, d, false)
	if !o.Faults.HasErrors() && !o.Schema.Header.IsUnmerged() {
		o.Faults.Add(diag.Warningf(diag.SchemaLibraryInvalid, o.Schema.Header.Span, "%s has no withStandard, so there is nothing to take out; it is written as it is", o.Schema.Header.ID()))
	}
	return o
}

// InPlace returns the one file or folder among the inputs that the output may replace.
func (o Output) InPlace() string {
	if codec.Of(o.From.Schema).IsFolder() {
		return filepath.Dir(o.From.Schema.Header.Span.File())
	}
	return o.From.Path
}

// Files returns the files that hold the schema at path, with all its faults. If any
// is an error, nothing may be written.
func (o Output) Files(ctx context.Context, to codec.Format, path string) ([]codec.File, diag.List) {
	if o.Faults.HasErrors() {
		return nil, o.Faults
	}
	options, conflicts := writeOptions(ctx, to, o.From, o.Schema)
	if len(conflicts) > 0 {
		return nil, slices.Concat(o.Faults, conflicts)
	}
	files, refusals := codec.Files(to, o.Schema, path, options)
	return files, slices.Concat(o.Faults, refusals)
}

// writeOptions returns what a format derives from outside s, which was made from d.
// The diagnostics are those of merging an unmerged library, if the format needs that.
func writeOptions(ctx context.Context, to codec.Format, d *store.Document, s *schema.Schema) (options codec.Options, faults diag.List) {
	if to.IsFolder() {
		options.FirstID, _, _ = d.Store().IDRange(s.Header.Library.Value)
	}
	if to.NeedsPartner() && s.Header.IsUnmerged() {
		options.Merged, faults = d.Merged(ctx)
	}
	return options, faults.Errors()
}

// Saving returns the changes that put the files of one schema on disk. Other files
// in a TSV folder are kept.
func Saving(to codec.Format, files []codec.File) ([]edit.Change, error) {
	if !to.IsFolder() {
		return []edit.Change{edit.Output(files[0].Path, files[0].Data)}, nil
	}
	// Writing beside the tables of another schema would leave a folder of two.
	folder := filepath.Dir(files[0].Path)
	entries, _ := os.ReadDir(folder) // there may be none yet
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	stem, _, _ := tsvfmt.SplitName(filepath.Base(files[0].Path))
	if stems := codec.Stems(names); len(stems) > 0 && !slices.Contains(stems, stem) {
		return nil, fmt.Errorf("cannot write %s: it holds the tables %s_*.tsv, which are not named after it; rename or move them", folder, stems[0])
	}
	return edit.Replacements(files), nil
}
