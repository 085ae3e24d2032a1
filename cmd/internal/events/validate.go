package events

import (
	"context"
	"errors"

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

// Validate checks every target. The error is for those that cannot be read; the
// report is nil if that is all of them.
func (s *Session) Validate(ctx context.Context, paths []string) (*report.Report, error) {
	paths = bids.Targets(paths)
	var total bids.Result
	var failures []error
	for _, path := range paths {
		t, err := s.Open(ctx, path)
		if err != nil {
			failures = append(failures, err)
			continue
		}
		if total.Diagnostics = append(total.Diagnostics, t.Faults...); t.Reader != nil {
			result := t.Reader.Validate(bids.ValidateOptions{Progress: s.Progress})
			total = bids.Result{Diagnostics: append(total.Diagnostics, result.Diagnostics...), Files: total.Files + result.Files, Rows: total.Rows + result.Rows}
		}
	}
	if len(failures) == len(paths) {
		return nil, errors.Join(failures...)
	}
	if len(paths) > 1 {
		total.Diagnostics = report.Distinct(total.Diagnostics)
	}
	checked := phrase.Count(total.Files, "file") + " with " + phrase.Count(total.Rows, "annotated row")
	return &report.Report{Diagnostics: total.Diagnostics, Checked: checked, Fold: true}, errors.Join(failures...)
}
