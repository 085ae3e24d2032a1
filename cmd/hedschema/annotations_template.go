package main

import (
	"cmp"

	"github.com/urfave/cli/v2"
)

func templateCommand() *cli.Command {
	return &cli.Command{
		Name: "template", Usage: "draft a sidecar from the columns of tables", ArgsUsage: "TARGET...",
		Description: examples("A folder stands for its events tables. A column with few values, which repeat, is made categorical.",
			"annotations template sub-01_task-drive_events.tsv -o task-drive_events.json"),
		Flags:  withData(outputFlag()),
		Action: draftSidecar,
	}
}

func draftSidecar(c *cli.Context) error {
	paths, err := arguments(c, 1, -1)
	if err != nil {
		return err
	}
	s, err := newSession(c)
	if err != nil {
		return err
	}
	sidecar, faults, err := s.DraftSidecar(paths)
	if err != nil {
		return err
	}
	return cmp.Or(emit(c, sidecar), refuse(c, faults))
}
