package main

import (
	"cmp"
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/events"
)

func templateCommand() *cli.Command {
	return &cli.Command{
		Name: "template", Usage: "draft a sidecar from the columns of tables", ArgsUsage: "TARGET...",
		Description: examples("A folder stands for its events tables. A column with few values, which repeat, is made categorical.\n-o never replaces a file that has content.",
			"annotations template sub-01_task-drive_events.tsv -o task-drive_events.json",
			"annotations template my-dataset --into my-dataset/task-drive_events.json -w"),
		Flags:  withData(outputFlag(), intoFlag("add to `SIDECAR` only the columns and categories that it lacks"), writeFlag()),
		Action: draftSidecar,
	}
}

func intoFlag(usage string) cli.Flag { return &cli.StringFlag{Name: "into", Usage: usage} }

// checkInto refuses the flags that make no sense with --into, or without it.
func checkInto(c *cli.Context) error {
	switch {
	case c.IsSet("into") && c.String("into") == "":
		return errors.New("--into needs the path of a sidecar")
	case c.Bool("write") && !c.IsSet("into"):
		return errors.New("-w needs --into, which names the sidecar to change")
	}
	return exclusive(c, "into", "output")
}

func draftSidecar(c *cli.Context) error {
	paths, usageErr := arguments(c, 1, -1)
	if err := cmp.Or(usageErr, checkInto(c)); err != nil {
		return err
	}
	s, err := newSession(c)
	if err != nil {
		return err
	}
	if c.IsSet("into") {
		changes, faults, err := s.DraftInto(paths, c.String("into"))
		if err != nil {
			return err
		}
		return cmp.Or(applyChanges(c, changes), refuse(c, faults))
	}
	sidecar, faults, err := s.DraftSidecar(paths, outputPath(c))
	if err != nil {
		return err
	}
	noteMisnamedOutput(c, events.JSON)
	return cmp.Or(emit(c, sidecar), refuse(c, faults))
}
