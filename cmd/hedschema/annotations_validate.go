package main

import (
	"cmp"
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/report"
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
		v, faults := s.validator(s.named, annotation.Options{})
		if v != nil {
			_, found := v.Validate(diag.NewSource("--string", c.String("string")))
			faults = append(faults, found...)
		}
		return conclude(c, format, report.Report{Diagnostics: faults})
	}
	paths = bids.Targets(paths)
	var total bids.Result
	var failures []error
	for _, path := range paths {
		t, err := s.open(path)
		if err != nil {
			failures = append(failures, err)
			continue
		}
		if total.Diagnostics = append(total.Diagnostics, t.faults...); t.reader != nil {
			bar := newProgress()
			result := t.reader.Validate(bids.ValidateOptions{Progress: bar.update})
			bar.clear()
			total = bids.Result{Diagnostics: append(total.Diagnostics, result.Diagnostics...), Files: total.Files + result.Files, Rows: total.Rows + result.Rows}
		}
	}
	if len(paths) > 1 {
		total.Diagnostics = distinct(total.Diagnostics)
	}
	if len(failures) < len(paths) {
		checked := report.Count(total.Files, "file") + " with " + report.Count(total.Rows, "annotated row")
		err = conclude(c, format, report.Report{Diagnostics: total.Diagnostics, Checked: checked, Fold: true})
	}
	return cmp.Or(errors.Join(failures...), err)
}
