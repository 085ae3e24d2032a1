package main

import (
	"cmp"
	"errors"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/starter"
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
	var draft starter.Draft
	var faults diag.List
	tables := 0
	for _, path := range bids.Targets(paths) {
		dataset, err := bids.Open(path, "")
		if err != nil {
			return err
		}
		for _, name := range dataset.Tables {
			if name == dataset.Target || strings.HasSuffix(name, "events.tsv") {
				tables, faults = tables+1, append(faults, draft.AddFile(name)...)
			}
		}
	}
	if tables == 0 {
		return errors.New("there is no table of events to draft a sidecar from")
	}
	return cmp.Or(emit(c, draft.JSON()), refuse(faults))
}
