package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
)

func validateCommand() *cli.Command {
	return &cli.Command{
		Name: "validate", Usage: "report every mistake in a schema", ArgsUsage: "SCHEMA|DIR...",
		Description: examples("A library is checked merged with its partner. A folder stands for every schema in it.\nThe nearest hedschema.toml may set exclude, lint, ignore and baseline.",
			"validate HED_driving_1.1.0.mediawiki",
			"validate library_schemas --lint --format github",
			"validate draft.mediawiki --fix",
			"validate . --changed main",
			"validate . --write-baseline hedschema-baseline.json"),
		Flags: withStore(
			switchFlag("lint", "add advice on style"),
			switchFlag("fix", "make the repairs that have one right answer, in place"),
			changedFlag(),
			&cli.StringFlag{Name: "baseline", Usage: "report only the findings that `FILE` does not have"},
			&cli.StringFlag{Name: "write-baseline", Usage: "accept today's findings, by writing them to `FILE`"},
			allFlag(), strictFlag(), specFlag(), reportFlag()),
		Action: validate,
	}
}

func validate(c *cli.Context) error {
	sel, usageErr := selection(c)
	format, formatErr := reportFormat(c)
	s, err := openStore(c)
	if err = cmp.Or(usageErr, formatErr, err, exclusive(c, "baseline", "write-baseline")); err != nil {
		return err
	}
	v, failure := repo.Validate(c.Context, s, sel, repo.ValidateOptions{
		Checks: checks.Options{Spec: diag.Spec(c.String("spec")), Lint: c.Bool("lint")}, Fix: c.Bool("fix"),
		NoLint: c.IsSet("lint") && !c.Bool("lint"), Ignore: c.StringSlice("ignore"),
		Baseline: c.String("baseline"), WriteBaseline: c.String("write-baseline"),
	})
	for _, d := range v.Fixed {
		notice(fmt.Sprintf("%s: fixed: %s", d.Span, d.Message))
	}
	if v.Schemas == 0 && failure != nil {
		return failure
	}
	for _, skipped := range report.FoldSkipped(v.Report.Skipped) {
		notice(skipped)
	}
	err = printReport(c, format, v.Report)
	if path := c.String("write-baseline"); path != "" && (err == nil || errors.Is(err, errFaults)) {
		notice("wrote " + path)
		return nil
	}
	return cmp.Or(failure, err)
}
