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
		diagnostics, fixed diag.List
		skipped            []string
		err                error
	}
	v := Validation{Report: report.Report{Skipped: []string{}}}
	var failures []error
	for _, o := range parallel.Map(refs, func(ref string) outcome {
		result, fixed, err := validateOne(ctx, s, ref, options.Checks, options.Fix)
		return outcome{result.Diagnostics, fixed, result.Skipped, err}
	}) {
		v.Fixed = append(v.Fixed, o.fixed...)
		v.Report.Diagnostics, v.Report.Skipped = append(v.Report.Diagnostics, o.diagnostics...), append(v.Report.Skipped, o.skipped...)
		if o.err != nil {
			failures = append(failures, o.err)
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

// fixRounds bounds --fix, in which one repair may bring the next fault to light.
const fixRounds = 10

func validateOne(ctx context.Context, s *store.Store, ref string, options checks.Options, fix bool) (result checks.Result, fixed diag.List, err error) {
	for round := 0; ; round++ {
		d, err := s.Open(ctx, ref)
		if err != nil {
			return result, fixed, err
		}
		if fix && d.Path != ref {
			return result, fixed, fmt.Errorf("--fix edits a file in place, and %s is not one", ref)
		}
		result = checks.Validate(ctx, d, options)
		if !fix || round == fixRounds {
			return result, fixed, nil
		}
		repaired, edits := edit.CertainFixes(result.Diagnostics, d.Path)
		changes, err := edit.Plan(edits)
		if err == nil {
			err = edit.Commit(ctx, changes...)
		}
		if err != nil || len(changes) == 0 {
			return result, fixed, err
		}
		fixed = append(fixed, repaired...)
	}
}
