package main

import (
	"cmp"
	"fmt"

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
	switch err := applyMigration(c, format, run); {
	case err != nil, format == report.Text && len(run.Left) == 0:
		return err
	case format == report.Text && !c.Bool("write"):
		return refuse(c, run.Left) // standard output stays a patch
	}
	return conclude(c, format, report.Report{Diagnostics: run.Left, Fold: true})
}

// applyMigration writes the map's template, and under -w the rewrites with it.
func applyMigration(c *cli.Context, format report.Format, run *upgrade.Run) error {
	changes := run.Changes()
	var template []edit.Change
	if path := c.String("map-template"); path != "" {
		var tags int
		var err error
		if template, tags, err = run.MapTemplate(path); err != nil {
			return err
		}
		notice(fmt.Sprintf("%s has %s to review", path, phrase.Count(tags, "tag")))
	}
	if !c.Bool("write") {
		notice(phrase.Count(len(changes), "file") + " would change with -w")
		if err := edit.Commit(c.Context, template...); err != nil || format != report.Text {
			return err
		}
		return applyChanges(c, changes)
	}
	if err := upgrade.RefuseLinks(changes); err != nil {
		return err
	}
	if err := applyChanges(c, append(template, changes...)); err != nil {
		return err
	}
	notice("changed " + phrase.Count(len(changes), "file"))
	return nil
}
