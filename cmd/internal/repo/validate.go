package repo

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/store"
)

// ValidateOptions adjusts [Validate].
type ValidateOptions struct {
	Checks checks.Options
	Fix    bool // make the certain repairs, in place
}

// A Validation is the outcome of checking some schemas.
type Validation struct {
	Report  report.Report
	Schemas int       // how many could be read
	Fixed   diag.List // the faults that were repaired
}

// Validate checks the schemas that args name, or hold. The error is for those that
// cannot be read; the others are still checked.
func Validate(ctx context.Context, s *store.Store, args []string, options ValidateOptions) (Validation, error) {
	refs, err := Discover(args)
	if err != nil {
		return Validation{}, err
	}
	type outcome struct {
		repair
		err error
	}
	v := Validation{Report: report.Report{Skipped: []string{}}}
	var failures []error
	var changes []edit.Change
	for _, o := range parallel.Map(refs, func(ref string) outcome {
		r, err := validateOne(ctx, s, ref, options)
		r.result.Schema = nil // a whole repository's would fill the memory
		return outcome{r, err}
	}) {
		v.Fixed, changes = append(v.Fixed, o.fixed...), append(changes, o.changes...)
		v.Report.Diagnostics, v.Report.Skipped = append(v.Report.Diagnostics, o.result.Diagnostics...), append(v.Report.Skipped, o.result.Skipped...)
		if o.err != nil {
			failures = append(failures, o.err)
		}
	}
	if len(changes) > 0 {
		if err := edit.Commit(ctx, changes...); err != nil {
			return Validation{}, errors.Join(append(failures, err)...)
		}
	}
	v.Schemas = len(refs) - len(failures)
	v.Report.Checked = phrase.Count(v.Schemas, "schema")
	return v, errors.Join(failures...)
}

// Discover replaces each folder among args with the schemas in it.
func Discover(args []string) ([]string, error) {
	var refs []string
	for _, arg := range args {
		found, err := store.Discover(arg)
		if err != nil {
			return nil, err
		}
		for _, ref := range found {
			if !slices.Contains(refs, ref) { // several tables name one folder
				refs = append(refs, ref)
			}
		}
	}
	return refs, nil
}

func validateOne(ctx context.Context, s *store.Store, ref string, options ValidateOptions) (repair, error) {
	validate := func(d *store.Document) checks.Result { return checks.Validate(ctx, d, options.Checks) }
	switch d, err := s.Open(ctx, ref); {
	case err != nil:
		return repair{}, err
	case !options.Fix:
		return repair{result: validate(d)}, nil
	case d.Path != ref:
		return repair{}, fmt.Errorf("--fix edits a file in place, and %s is not one", ref)
	default:
		return repairAll(d, validate)
	}
}
