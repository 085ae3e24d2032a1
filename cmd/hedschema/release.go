package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/diffver"
)

func releaseCommand() *cli.Command {
	return &cli.Command{
		Name: "release", Usage: "open a draft, or publish one, in a repository like hed-schemas",
		Subcommands: []*cli.Command{{
			Name: "start", Usage: "draft the next version of a schema", ArgsUsage: "DIR",
			Description: examples("The draft is the last release with a new version, in DIR/prerelease. Without -w it only says so.",
				"release start library_schemas/score -w", "release start standard_schema --step major -w"),
			Flags:  withStore(writeFlag(), &cli.StringFlag{Name: "step", Value: "minor", Usage: "advance the version by a `LEVEL`: major, minor or patch"}),
			Action: startRelease,
		}, {
			Name: "publish", Usage: "turn a draft into a release", ArgsUsage: "FILE",
			Description: examples("It gives out hedIds, validates, checks the version, writes every format, the copies, the changelog\n"+
				"and the manifest, and removes the draft: all or nothing. Without -w it shows what it would do.",
				"release publish library_schemas/score/prerelease/HED_score_2.2.0.mediawiki -w"),
			Flags: withStore(writeFlag(), rangeFlag(),
				&cli.StringFlag{Name: "date", Usage: "date the release `YYYY-MM-DD` (default: today)"}),
			Action: publishRelease,
		}},
	}
}

func startRelease(c *cli.Context) error {
	args, usageErr := arguments(c, 1, 1)
	step, stepErr := choice(c, "step", diffver.Major, diffver.Minor, diffver.Patch)
	s, err := openStore(c)
	if err = cmp.Or(usageErr, stepErr, err); err != nil {
		return err
	}
	plan, err := repo.StartRelease(c.Context, s, args[0], step)
	if err != nil {
		return err
	}
	return carryOut(c, plan)
}

func publishRelease(c *cli.Context) error {
	args, usageErr := arguments(c, 1, 1)
	r, rangeErr := givenRange(c)
	date, err := time.Parse(time.DateOnly, cmp.Or(c.String("date"), time.Now().Format(time.DateOnly)))
	if err != nil {
		err = fmt.Errorf("--date takes a day such as 2026-01-31, not %q", c.String("date"))
	}
	if err = cmp.Or(usageErr, rangeErr, err); err != nil {
		return err
	}
	path := repo.WholeSchema(filepath.Clean(args[0]))
	s, err := openStore(c, repo.HomeOf(path))
	if err != nil {
		return err
	}
	d, err := s.Open(c.Context, path)
	if err != nil {
		return err
	}
	plan, err := repo.Publish(c.Context, d, repo.PublishOptions{Range: r, Date: date})
	if err != nil {
		return err
	}
	if err = carryOut(c, plan); err == nil && len(plan.IDs.Edits) > 0 {
		summarizeIDs(plan.IDs, c.Bool("write"))
	}
	return err
}

// carryOut writes a plan under -w and otherwise shows it, unless it has errors.
func carryOut(c *cli.Context, plan repo.ReleasePlan) error {
	changes, wrote, removed := plan.Preview, "-w would write ", "-w would remove "
	if c.Bool("write") {
		changes, wrote, removed = plan.Changes, "wrote ", "removed "
	}
	if err := refuse(c, plan.Faults); err != nil {
		return err
	}
	if err := applyChanges(c, changes); err != nil {
		return err
	}
	for _, path := range plan.Written {
		notice(wrote + path)
	}
	for _, path := range plan.Removed {
		notice(removed + path)
	}
	for _, text := range plan.Notices {
		notice(text)
	}
	return nil
}
