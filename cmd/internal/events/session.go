package events

import (
	"context"
	"fmt"
	"slices"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/store"
)

// A Session is what the commands that read annotations have in common: where
// schemas come from, and what the user has named.
type Session struct {
	Store       *store.Store
	Named       []*store.Document // in place of each dataset's HEDVersion
	Sidecar     string            // in place of inheritance
	Definitions []string
	Spec        diag.Spec

	Notify   func(message string)  // may be nil
	Reading  func(path string)     // is told of each file of a target; may be nil
	Progress func(done, total int) // of a target's tables, from any goroutine; may be nil
}

func (s *Session) notify(message string) {
	if s.Notify != nil {
		s.Notify(message)
	}
}

// schemasOf returns the schemas for a dataset.
func (s *Session) schemasOf(ctx context.Context, dataset *bids.Dataset) ([]*store.Document, diag.List, error) {
	if len(s.Named) > 0 {
		return s.Named, nil, nil
	}
	versions, faults, err := dataset.Versions()
	if err != nil {
		return nil, nil, fmt.Errorf("%w; give --schema", err)
	}
	return FromVersions(ctx, s.Store, versions), faults, nil
}

// Validator returns a validator that knows the session's definitions, or nil if
// the schemas cannot be loaded.
func (s *Session) Validator(ctx context.Context, documents []*store.Document, options annotation.Options) (*annotation.Validator, diag.List) {
	schemas, faults := Combine(ctx, documents)
	if len(schemas) == 0 {
		return nil, faults
	}
	options.Spec = s.Spec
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

	session *Session
}

// Dataset finds the files at path.
func (s *Session) Dataset(path string) (*bids.Dataset, error) {
	dataset, err := bids.Open(path, s.Sidecar)
	if err == nil && s.Reading != nil {
		for _, file := range dataset.Files() {
			s.Reading(file)
		}
	}
	return dataset, err
}

// Open finds the files at path, and loads their schemas.
func (s *Session) Open(ctx context.Context, path string) (Target, error) {
	dataset, err := s.Dataset(path)
	if err != nil {
		return Target{}, err
	}
	documents, faults, err := s.schemasOf(ctx, dataset)
	if err != nil {
		return Target{}, err
	}
	t := s.Bind(ctx, dataset, documents, annotation.Options{})
	t.Faults = slices.Concat(faults, t.Faults)
	return t, nil
}

// OpenAll opens every target. The diagnostics are the errors that keep one from being read.
func (s *Session) OpenAll(ctx context.Context, paths []string) (targets []Target, faults diag.List, err error) {
	for _, path := range bids.Targets(paths) {
		t, err := s.Open(ctx, path)
		if err != nil {
			return nil, nil, err
		}
		targets, faults = append(targets, t), append(faults, t.Faults.Errors()...)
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
