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

// SyncReferences returns one file for each selected release, and whether the
// user named exactly those. In a folder, a release's MediaWiki is the reference.
func SyncReferences(ctx context.Context, s *store.Store, sel *Selection) (references []string, named bool, err error) {
	named = sel.branch == nil
	for _, arg := range sel.args {
		if _, err := os.Stat(arg); err != nil {
			d, err := s.Offline().Open(ctx, arg)
			if err != nil || d.Path == "" {
				return nil, false, cmp.Or(err, fmt.Errorf("%s is not at hand as a file", arg))
			}
			arg, named = d.Path, false // a version does not say which of its formats is right
		}
		found, err := sel.discover(arg)
		if err != nil {
			return nil, false, err
		}
		single := len(found) == 1 && len(filepath.Clean(found[0])) <= len(filepath.Clean(arg))
		for _, path := range found {
			if path == "." { // a TSV folder is known by its name
				path, _ = os.Getwd()
			}
			if original := originalOf(path); original != "" {
				path, named = original, false // a copy is never what is right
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
			latest, unmerged := copiesOf(path)
			if !slices.ContainsFunc(slices.Concat(all, latest, unmerged), func(s Sibling) bool { return sel.touches(s.Path) }) || !single && sel.excludes(path) && !sel.excludes(arg) {
				continue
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

func checkSiblings(ctx context.Context, s *store.Store, sel *Selection, path string) (faults diag.List) {
	reference := openOrFault(ctx, s, path)
	if reference.Schema == nil {
		return reference.Faults
	}
	latest, unmerged := copiesOf(path)
	for _, sibling := range append(otherFormats(reference), unmerged...) {
		if sibling.Exists() && (!sel.excludes(sibling.Path) || sel.excludes(path)) {
			faults = append(faults, compareSiblings(ctx, reference, openOrFault(ctx, reference.Store(), sibling.Path))...)
		}
	}
	for _, copied := range latest {
		faults = append(faults, checkLatest(ctx, reference, copied)...)
	}
	return append(faults, checkMissing(reference)...)
}

// CheckSync reports each entry in which a sibling of the references differs, the
// formats that they lack, and their stale copies.
func CheckSync(ctx context.Context, s *store.Store, sel *Selection, references []string) report.Report {
	found := parallel.Map(references, func(path string) diag.List { return checkSiblings(ctx, s, sel, path) })
	r := report.Report{Checked: phrase.Count(len(references), "release"), Diagnostics: report.Distinct(slices.Concat(found...))}
	r.Skipped = append(r.Skipped, sel.Skipped()...)
	return r
}

// A Sync is what it takes to make the siblings of some schemas anew.
type Sync struct {
	Changes []edit.Change
	Stale   []string  // the siblings that change
	Faults  diag.List // if any is an error, nothing may be written
}

// PlanSync makes each document's siblings and renews its copies, unless it has
// errors that no baseline accepts.
func PlanSync(ctx context.Context, sel *Selection, documents []*store.Document) (plan Sync, err error) {
	for _, d := range documents {
		settings, _ := sel.settings.Find(d.Path) // selecting has reported any fault
		baseline, err := sel.baseline(settings.Baseline)
		if err != nil {
			return plan, err
		}
		result := checks.Validate(ctx, d, checks.Options{})
		faults := baseline.Filter(result.Diagnostics.Errors(), result.Schema)
		if d.Faults.HasErrors() {
			faults = result.Diagnostics.Errors()
		}
		// The siblings are found by the file's name, and may be another release's.
		if i := slices.IndexFunc(result.Diagnostics, func(f diag.Diagnostic) bool { return f.Rule == "file-name" }); i >= 0 {
			faults.Add(result.Diagnostics[i])
			faults[len(faults)-1].Severity = diag.Error
		}
		if plan.Faults = append(plan.Faults, faults...); len(faults) > 0 {
			continue
		}
		if err := plan.addRelease(ctx, d); err != nil {
			return plan, err
		}
	}
	plan.Faults = report.Distinct(plan.Faults)
	return plan, nil
}

func (plan *Sync) addRelease(ctx context.Context, d *store.Document) error {
	latest, unmerged := copiesOf(d.Path)
	for _, sibling := range append(otherFormats(d), unmerged...) {
		if err := plan.add(ctx, d, sibling); err != nil {
			return err
		}
	}
	for _, copied := range latest {
		if err := plan.addLatest(d, copied); err != nil {
			return err
		}
	}
	return nil
}

// add plans one sibling. One that exists stays merged or unmerged, and keeps its
// line ends; a new one is as hed-schemas publishes it.
func (plan *Sync) add(ctx context.Context, d *store.Document, sibling Sibling) error {
	merged := sibling.Format.PublishedMerged() && folderName(above(sibling.Path)) != unmergedFolder
	if old, err := d.Store().Open(ctx, sibling.Path); err == nil && old.Schema != nil {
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
