package repo

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/store"
)

// SyncReferences returns one file for each release among args, and whether the
// user named exactly those. In a folder, a release's MediaWiki is the reference.
func SyncReferences(ctx context.Context, s *store.Store, args []string) (references []string, named bool, err error) {
	named = true
	for _, arg := range args {
		if _, err := os.Stat(arg); err != nil {
			d, err := s.Offline().Open(ctx, arg)
			if err != nil || d.Path == "" {
				return nil, false, cmp.Or(err, fmt.Errorf("%s is not at hand as a file", arg))
			}
			arg, named = d.Path, false // a version does not say which of its formats is right
		}
		found, err := Discover([]string{arg})
		if err != nil {
			return nil, false, err
		}
		single := len(found) == 1 && len(filepath.Clean(found[0])) <= len(filepath.Clean(arg))
		for _, path := range found {
			if path == "." { // a TSV folder is known by its name
				path, _ = os.Getwd()
			}
			all, err := SiblingsOf(path)
			if err != nil && single {
				return nil, false, err
			} else if err != nil {
				continue
			}
			if i := slices.IndexFunc(all, Sibling.Exists); !single && i >= 0 {
				path = all[i].Path
			}
			repeated := slices.ContainsFunc(all, func(s Sibling) bool { return slices.Contains(references, s.Path) })
			if named = named && single && !repeated; !repeated {
				references = append(references, filepath.Clean(path))
			}
		}
	}
	return references, named, nil
}

// otherFormats returns the siblings of a document, but for its own format.
func otherFormats(d *store.Document) []Sibling {
	all, _ := SiblingsOf(d.Path) // SyncReferences has checked the name
	return slices.DeleteFunc(all, func(s Sibling) bool {
		return s.Format == codec.Of(d.Schema) || d.Schema.SecondGeneration && s.Format != codec.Wiki && s.Format != codec.XML
	})
}

func checkSiblings(ctx context.Context, s *store.Store, path string) (faults diag.List) {
	open := func(path string) *store.Document {
		d, err := s.Open(ctx, path)
		if err != nil {
			return &store.Document{Faults: diag.List{diag.Errorf(diag.FileInvalid, diag.Span{}, "%v", err)}}
		}
		return d
	}
	reference := open(path)
	if reference.Schema == nil {
		return reference.Faults
	}
	for _, sibling := range otherFormats(reference) {
		if sibling.Exists() {
			faults = append(faults, compareSiblings(ctx, reference, open(sibling.Path))...)
		}
	}
	return faults
}

// CheckSync reports each entry in which a sibling of the references differs.
func CheckSync(ctx context.Context, s *store.Store, references []string) report.Report {
	found := parallel.Map(references, func(path string) diag.List { return checkSiblings(ctx, s, path) })
	return report.Report{Checked: phrase.Count(len(references), "release"), Diagnostics: report.Distinct(slices.Concat(found...))}
}

// A Sync is what it takes to make the siblings of some schemas anew.
type Sync struct {
	Changes []edit.Change
	Stale   []string  // the siblings that change
	Faults  diag.List // if any is an error, nothing may be written
}

// PlanSync makes each document's siblings, unless it has errors.
func PlanSync(ctx context.Context, s *store.Store, documents []*store.Document) (plan Sync, err error) {
	for _, d := range documents {
		if faults := checks.Validate(ctx, d, checks.Options{}).Diagnostics.Errors(); len(faults) > 0 {
			plan.Faults = append(plan.Faults, faults...)
			continue
		}
		for _, sibling := range otherFormats(d) {
			if err := plan.add(ctx, s, d, sibling); err != nil {
				return plan, err
			}
		}
	}
	plan.Faults = report.Distinct(plan.Faults)
	return plan, nil
}

// add plans one sibling. One that exists stays merged or unmerged, and keeps its
// line ends; a new one is as hed-schemas publishes it.
func (plan *Sync) add(ctx context.Context, s *store.Store, d *store.Document, sibling Sibling) error {
	merged := sibling.Format.PublishedMerged()
	if old, err := s.Open(ctx, sibling.Path); err == nil && old.Schema != nil {
		if whole, _ := old.Merged(ctx); old.Schema.Header.IsUnmerged() || whole != nil && whole.Header.IsMerged() {
			merged = old.Schema.Header.IsMerged()
		}
		if sibling.Format.IsFolder() {
			plan.Faults = append(plan.Faults, ignoredColumns(old)...)
		}
	}
	files, faults := Convert(ctx, d, merged).Files(ctx, sibling.Format, sibling.Path)
	stale := rewrites(files)
	if plan.Faults = append(plan.Faults, faults...); len(stale) == 0 {
		return nil
	}
	plan.Changes, plan.Stale = append(plan.Changes, stale...), append(plan.Stale, sibling.Path)
	_, err := Saving(sibling.Format, files)
	return err
}

// ignoredColumns refuses to replace tables that hold more than their schema, such
// as a column of notes.
func ignoredColumns(d *store.Document) (faults diag.List) {
	if d.Schema != nil && !d.Faults.HasErrors() {
		_, faults = codec.Reformat(d.Schema, codec.Options{})
	}
	return faults
}
