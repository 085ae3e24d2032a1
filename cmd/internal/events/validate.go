package events

import (
	"context"
	"errors"
	"slices"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
)

// ValidateString checks one annotation under the named schemas. The validator is
// nil if they cannot be loaded.
func (s *Session) ValidateString(ctx context.Context, text string) (*annotation.Validator, []*annotation.Node, diag.List) {
	v, faults := s.Validator(ctx, s.Named, annotation.Options{})
	if v == nil {
		return nil, nil, faults
	}
	nodes, found := v.Validate(diag.NewSource("--string", text))
	return v, nodes, append(faults, found...)
}

// Validate checks every target, and each derivative under its own HEDVersion. The
// error is for those that cannot be read; the report is nil if that is all of them.
func (s *Session) Validate(ctx context.Context, paths []string) (*report.Report, error) {
	datasets, _, failures := s.Datasets(paths, true)
	r := &report.Report{Fold: true, Coverage: &report.Coverage{}, Skipped: []string{}}
	opened, files := 0, 0
	for _, dataset := range datasets {
		t, err := s.load(ctx, dataset)
		if failures = errors.Join(failures, err); err != nil {
			continue
		}
		opened, r.Diagnostics = opened+1, append(r.Diagnostics, t.Faults...)
		if t.Reader == nil {
			r.Skipped = append(r.Skipped, dataset.Target+": nothing was checked, since its schemas could not be loaded")
			continue
		}
		result := t.Reader.Validate(bids.ValidateOptions{Progress: s.Progress})
		if t.Bare && !slices.Contains(slices.Concat(dataset.Tables, dataset.Sidecars), dataset.Target) {
			result.Diagnostics = asWarnings(result.Diagnostics) // nothing says that the dataset is meant to have HED
		}
		r.Diagnostics, r.Skipped, files = append(r.Diagnostics, result.Diagnostics...), append(r.Skipped, result.Skipped...), files+result.Files
		c := r.Coverage
		c.Sidecars, c.Tables, c.Rows, c.AnnotatedRows = c.Sidecars+result.Sidecars, c.Tables+result.Tables, c.Rows+result.Rows, c.AnnotatedRows+result.AnnotatedRows
	}
	if opened == 0 {
		return nil, failures
	}
	if opened > 1 {
		r.Diagnostics = report.Distinct(r.Diagnostics)
	}
	r.Checked = phrase.Count(files, "file") + " with " + phrase.Count(r.Coverage.AnnotatedRows, "annotated row")
	if files == 0 && !r.Diagnostics.HasErrors() {
		r.Checked = "0 files: no HED was found"
	}
	return r, failures
}
