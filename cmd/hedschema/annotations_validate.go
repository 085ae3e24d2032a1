package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/report"
)

func validateAnnotationsCommand() *cli.Command {
	return &cli.Command{
		Name: "validate", Usage: "check annotations against a schema", ArgsUsage: "TARGET... | --string HED",
		Description: examples("A fault is reported where it can be mended: once in its sidecar, or at its cell in a table.",
			"annotations validate examples/driving-study",
			"annotations validate my-dataset --schema draft.mediawiki",
			`annotations validate --schema 8.4.0 --string "Sensory-event, (Red, Circle)"`),
		Flags:  withData(stringFlag(), strictFlag(), specFlag(), reportFlag()),
		Action: validateAnnotations,
	}
}

func validateAnnotations(c *cli.Context) error {
	paths, usageErr := targetsOrString(c, -1)
	format, err := reportFormat(c)
	if err = cmp.Or(usageErr, err); err != nil {
		return err
	}
	s, err := newSession(c)
	if err != nil {
		return err
	}
	if c.IsSet("string") {
		_, _, faults := s.ValidateString(c.Context, c.String("string"))
		return conclude(c, format, report.Report{Diagnostics: faults})
	}
	r, failure := s.Validate(c.Context, paths)
	if r != nil {
		err = conclude(c, format, *r)
	}
	return cmp.Or(failure, err)
}
