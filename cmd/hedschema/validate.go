package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/diag"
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
	v, failure := repo.Validate(c.Context, s, args, repo.ValidateOptions{
		Checks: checks.Options{Spec: diag.Spec(c.String("spec")), Lint: c.Bool("lint")}, Fix: c.Bool("fix"),
	})
	for _, d := range v.Fixed {
		notice(fmt.Sprintf("%s: fixed: %s", d.Span, d.Message))
	}
	if v.Schemas > 0 {
		err = conclude(c, format, v.Report)
	}
	return cmp.Or(failure, err)
}
