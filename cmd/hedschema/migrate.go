package main

import (
	"cmp"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/cmd/internal/upgrade"
	"github.com/hedschema/hedschema/internal/phrase"
)

func migrateCommand() *cli.Command {
	return &cli.Command{
		Name: "migrate", Usage: "rewrite annotations for a new release", ArgsUsage: "OLD NEW DATA...",
		Description: examples("It rewrites what has one right answer, and reports what is left. HEDVersion is updated when nothing is.",
			"migrate 8.3.0 8.4.0 my-dataset -w",
			"migrate score_1.2.0 score_2.0.0 my-dataset --map-template map.tsv",
			"migrate score_1.2.0 score_2.0.0 my-dataset --map map.tsv -w"),
		Flags: withData(writeFlag(), reportFlag(),
			&cli.StringFlag{Name: "map", Usage: "take replacements from `FILE`, a TSV of old tag and replacement"},
			&cli.StringFlag{Name: "map-template", Usage: "write such a `FILE`, with suggestions, for what is left"}),
		Action: migrateData,
	}
}

func migrateData(c *cli.Context) error {
	t, format, err := newTrial(c)
	if err != nil {
		return err
	}
	run, faults, err := t.Migrate(c.Context, c.String("map"))
	if run == nil {
		return cmp.Or(err, refuseAs(c, format, faults))
	}
	for _, message := range run.Notices {
		notice(message)
	}
	if len(run.Obstacles) > 0 {
		notice("nothing was changed, since the rewrites would have these faults")
		return conclude(c, format, report.Report{Diagnostics: run.Obstacles, Fold: true})
	}
	if err := writeMapTemplate(c, run); err != nil {
		return err
	}
	switch err := applyMigration(c, format, run.Changes()); {
	case err != nil, format == report.Text && len(run.Left) == 0:
		return err
	case format == report.Text && !c.Bool("write"):
		return refuse(c, run.Left) // standard output stays a patch
	}
	return conclude(c, format, report.Report{Diagnostics: run.Left, Fold: true})
}

func writeMapTemplate(c *cli.Context, run *upgrade.Run) error {
	path := c.String("map-template")
	if path == "" {
		return nil
	}
	if _, err := os.Lstat(path); err == nil && path != c.String("map") {
		return fmt.Errorf("%s already exists; to add to it, name it with --map too", path)
	}
	template, tags := run.MapTemplate()
	notice(fmt.Sprintf("%s has %s to review", path, phrase.Count(tags, "tag")))
	return edit.Commit(c.Context, edit.Output(path, template))
}

func applyMigration(c *cli.Context, format report.Format, changes []edit.Change) error {
	if !c.Bool("write") {
		notice(phrase.Count(len(changes), "file") + " would change with -w")
		if format != report.Text {
			return nil
		}
		return applyChanges(c, changes)
	}
	if err := upgrade.RefuseLinks(changes); err != nil {
		return err
	}
	if err := applyChanges(c, changes); err != nil {
		return err
	}
	notice("changed " + phrase.Count(len(changes), "file"))
	return nil
}
