package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/internal/report"
)

func validateCommand() *cli.Command {
	return &cli.Command{
		Name: "validate", Usage: "report every mistake in a schema", ArgsUsage: "SCHEMA...",
		Flags:  withStore(strictFlag(), specFlag(), reportFlag()),
		Action: validate,
	}
}

func validate(c *cli.Context) error {
	refs, usageErr := arguments(c, 1, -1)
	format, err := reportFormat(c)
	if err = cmp.Or(usageErr, err); err != nil {
		return err
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	r := report.Report{Checked: report.Count(len(documents), "schema")}
	for _, d := range documents {
		_, faults := d.Merged(c.Context)
		faults.Sort()
		r.Diagnostics = append(r.Diagnostics, faults...)
	}
	return conclude(c, format, r)
}
