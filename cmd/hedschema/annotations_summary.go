package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/report"
)

func summaryCommand() *cli.Command {
	return &cli.Command{
		Name: "summary", Usage: "count the tags in use, the unused ones and the extensions", ArgsUsage: "TARGET...",
		Description: examples("Counts are of events, with definitions expanded, and roll up the tree.", "annotations summary examples/driving-study"),
		Flags:       withData(formatFlag("text", "json"), outputFlag()),
		Action:      summarize,
	}
}

func summarize(c *cli.Context) error {
	format, targets, err := openArguments(c)
	if err != nil {
		return err
	}
	summary, faults := events.Summarize(targets)
	if format == report.JSON {
		return cmp.Or(emitInertJSON(c, summary), refuse(c, faults))
	}
	return cmp.Or(emit(c, []byte(summary.Text())), refuse(c, faults))
}
