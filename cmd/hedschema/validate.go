package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/report"
	"github.com/hedschema/hedschema/internal/rewrite"
	"github.com/hedschema/hedschema/store"
)

func validateCommand() *cli.Command {
	return &cli.Command{
		Name: "validate", Usage: "report every mistake in a schema", ArgsUsage: "SCHEMA|DIR...",
		Description: examples("A library is checked merged with its partner. A folder stands for every schema in it.",
			"validate HED_driving_1.1.0.mediawiki",
			"validate library_schemas --lint --format github",
			"validate draft.mediawiki --fix"),
		Flags: withStore(
			switchFlag("lint", "add advice on style"),
			switchFlag("fix", "make the repairs that have one right answer, in place"),
			strictFlag(), specFlag(), reportFlag()),
		Action: validate,
	}
}

func validate(c *cli.Context) error {
	args, usageErr := arguments(c, 1, -1)
	format, formatErr := reportFormat(c)
	s, err := openStore(c)
	if err = cmp.Or(usageErr, formatErr, err); err != nil {
		return err
	}
	refs, err := discover(args)
	if err != nil {
		return err
	}
	options := checks.Options{Spec: diag.Spec(c.String("spec")), Lint: c.Bool("lint")}
	type outcome struct {
		diagnostics, fixed diag.List
		skipped            []string
		err                error
	}
	outcomes := parallel.Map(refs, func(ref string) outcome {
		result, fixed, err := validateOne(c.Context, s, ref, options, c.Bool("fix"))
		return outcome{result.Diagnostics, fixed, result.Skipped, err}
	})
	var r report.Report
	var failures []error
	for _, o := range outcomes {
		for _, d := range o.fixed {
			notice(fmt.Sprintf("%s: fixed: %s", d.Span, d.Message))
		}
		r.Diagnostics, r.Skipped = append(r.Diagnostics, o.diagnostics...), append(r.Skipped, o.skipped...)
		if o.err != nil {
			failures = append(failures, o.err)
		}
	}
	if len(failures) < len(refs) {
		r.Checked = report.Count(len(refs)-len(failures), "schema")
		err = conclude(c, format, r)
	}
	return cmp.Or(errors.Join(failures...), err)
}

// discover replaces each folder among args with the schemas in it.
func discover(args []string) ([]string, error) {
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
		repaired, edits := rewrite.CertainFixes(result.Diagnostics, d.Path)
		changes, err := rewrite.Plan(edits)
		if err == nil {
			err = rewrite.Commit(changes)
		}
		if err != nil || len(changes) == 0 {
			return result, fixed, err
		}
		fixed = append(fixed, repaired...)
	}
}
