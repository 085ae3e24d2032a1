package events

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A Session is what the commands that read annotations have in common: where
// schemas come from, and what the user has named.
type Session struct {
	Store       *store.Store
	Named       []*store.Document // in place of each dataset's HEDVersion
	Sidecar     string            // in place of inheritance
	Sheet       string            // the one worksheet to read
	HEDColumns  []string
	Definitions []string
	Spec        diag.Spec

	Notify   func(message string)  // may be nil
	Reading  func(path string)     // is told of each file of a target; may be nil
	Progress func(done, total int) // of a target's tables, from any goroutine; may be nil

	librariesOnce sync.Once
	libraries     []*schema.Schema
}

func (s *Session) notify(message string) {
	if s.Notify != nil {
		s.Notify(message)
	}
}

// libraryWith names the newest release at hand of each library that has a tag and
// is not among those in use. Nothing is downloaded for a hint.
func (s *Session) libraryWith(ctx context.Context, name string, inUse map[string]*schema.Schema) string {
	s.librariesOnce.Do(func() {
		newest := map[string]store.Location{}
		for _, l := range s.Store.List() {
			if l.ID.Library != "" && !l.Prerelease && l.ID.Compare(newest[l.ID.Library].ID) > 0 {
				newest[l.ID.Library] = l
			}
		}
		s.libraries = parallel.Map(slices.Sorted(maps.Keys(newest)), func(library string) *schema.Schema {
			return s.Store.Offline().Version(ctx, newest[library].ID).Schema
		})
	})
	used := map[string]bool{}
	for _, whole := range inUse {
		for _, member := range whole.Header.Members() {
			used[member.Library] = true
		}
	}
	var found []string
	for _, library := range s.libraries {
		if library == nil || used[library.Header.Library.Value] {
			continue
		}
		if e := library.Tag(name); e != nil && !library.FromPartner(e) {
			found = append(found, library.Header.ID().String())
		}
	}
	return strings.Join(found, " or ")
}

// Validator returns a validator that knows the session's definitions, or nil if
// the schemas cannot be loaded.
func (s *Session) Validator(ctx context.Context, documents []*store.Document, options annotation.Options) (*annotation.Validator, diag.List) {
	schemas, faults := Combine(ctx, documents)
	if len(schemas) == 0 {
		return nil, faults
	}
	options.Spec, options.Elsewhere = s.Spec, func(name string) string { return s.libraryWith(ctx, name, schemas) }
	v := annotation.NewValidator(schemas, options)
	for _, text := range s.Definitions {
		faults = append(faults, v.Define(diag.NewSource("--definitions", text))...)
	}
	return v, faults
}

// A Target is a dataset ready to be read. Its Reader is nil if its schemas cannot
// be loaded.
type Target struct {
	*bids.Dataset
	Reader    *bids.Reader
	Validator *annotation.Validator
	Faults    diag.List

	// Bare is set if it has no HED, and no schemas, which it then needs not.
	Bare bool

	session *Session
}

// Dataset finds the files at path.
func (s *Session) Dataset(path string) (*bids.Dataset, error) {
	dataset, err := bids.Open(path, s.Sidecar)
	if err != nil {
		return nil, err
	}
	if dataset.Sheet, dataset.HEDColumns = s.Sheet, s.HEDColumns; s.Reading != nil {
		for _, file := range dataset.Files() {
			s.Reading(file)
		}
	}
	return dataset, nil
}

// Open finds the files at path, and loads their schemas.
func (s *Session) Open(ctx context.Context, path string) (Target, error) {
	dataset, err := s.Dataset(path)
	if err != nil {
		return Target{}, err
	}
	return s.load(ctx, dataset)
}

func (s *Session) load(ctx context.Context, dataset *bids.Dataset) (Target, error) {
	if len(s.Named) > 0 {
		return s.Bind(ctx, dataset, s.Named, annotation.Options{}), nil
	}
	versions, faults, err := dataset.Versions()
	documents := FromVersions(ctx, s.Store, versions)
	t := s.Bind(ctx, dataset, documents, annotation.Options{})
	t.Faults = slices.Concat(faults, atVersions(t.Faults, versions, documents))
	switch {
	case t.Reader != nil:
	case !dataset.CarriesHED():
		t.Faults = slices.DeleteFunc(asWarnings(t.Faults), func(d diag.Diagnostic) bool { return len(versions) == 0 && d.Code == diag.SchemaLoadFailed })
		t.Validator = annotation.NewValidator(nil, annotation.Options{Spec: s.Spec})
		t.Reader, t.Bare = dataset.Bind(t.Validator), true
	case err != nil:
		return Target{}, fmt.Errorf("%w; give --schema", err)
	}
	return t, nil
}

func asWarnings(faults diag.List) diag.List {
	for i := range faults {
		faults[i].Severity = diag.Warning
	}
	return faults
}

// Datasets finds the files at paths, each dataset once. Those inside a folder that
// is no dataset are taken too; with derivatives, so are those inside one that is,
// and otherwise they are named in skipped. The error is for the paths that cannot
// be read; the others are still returned.
func (s *Session) Datasets(paths []string, derivatives bool) (datasets []*bids.Dataset, skipped []string, err error) {
	seen := map[string]bool{}
	var left []string
	realPath := func(path string) string {
		absolute, _ := filepath.Abs(path)
		resolved, _ := filepath.EvalSymlinks(absolute)
		return cmp.Or(resolved, absolute)
	}
	for queue := bids.Targets(paths); len(queue) > 0; queue = queue[1:] {
		// Two links to one file may inherit different sidecars, so only folders are resolved.
		key := filepath.Join(realPath(filepath.Dir(queue[0])), filepath.Base(queue[0]))
		if info, err := os.Stat(queue[0]); err == nil && info.IsDir() {
			key = realPath(queue[0])
		}
		if seen[key] {
			continue
		}
		seen[key] = true
		dataset, failure := s.Dataset(queue[0])
		if err = errors.Join(err, failure); failure != nil {
			continue
		}
		datasets = append(datasets, dataset)
		if _, _, outside := dataset.Versions(); derivatives || outside != nil || dataset.Root != dataset.Target {
			queue = append(queue, dataset.Nested...)
		} else {
			left = append(left, dataset.Nested...)
		}
	}
	for _, path := range left {
		if !seen[realPath(path)] {
			skipped = append(skipped, path+": it holds other datasets; name it to have it read")
		}
	}
	return datasets, skipped, err
}

// OpenAll opens every target, less its derivatives. The diagnostics are the errors
// that keep one from being read.
func (s *Session) OpenAll(ctx context.Context, paths []string) (targets []Target, faults diag.List, err error) {
	datasets, skipped, err := s.Datasets(paths, false)
	if err != nil {
		return nil, nil, err
	}
	for _, dataset := range datasets {
		t, err := s.load(ctx, dataset)
		if err != nil {
			return nil, nil, err
		}
		skipped = append(skipped, dataset.Skipped()...)
		targets, faults = append(targets, t), append(faults, t.Faults.Errors()...)
	}
	for _, line := range skipped {
		s.notify("skipped " + line)
	}
	if s.Sheet != "" && !slices.ContainsFunc(targets, hasWorkbook) {
		s.notify("--sheet has no effect, since no table is a workbook")
	}
	return targets, report.Distinct(faults), nil
}

// Bind joins a dataset with some schemas.
func (s *Session) Bind(ctx context.Context, dataset *bids.Dataset, documents []*store.Document, options annotation.Options) Target {
	t := Target{Dataset: dataset, session: s}
	if t.Validator, t.Faults = s.Validator(ctx, documents, options); t.Validator != nil {
		t.Reader = dataset.Bind(t.Validator)
	}
	return t
}
