package main

import (
	"cmp"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/report"
)

func designCommand() *cli.Command {
	return &cli.Command{
		Name: "design", Usage: "recover the experiment's condition variables and their levels", ArgsUsage: "TARGET...",
		Description: examples("A level holds for the events that have it, and for those within its temporal scope.",
			"annotations design examples/driving-study", "annotations design examples/driving-study --matrix -o design.tsv"),
		Flags:  withData(formatFlag("text", "json"), switchFlag("matrix", "write a TSV with a row for each event and a column for each variable"), outputFlag()),
		Action: recoverDesign,
	}
}

func recoverDesign(c *cli.Context) error {
	if err := exclusive(c, "matrix", "format"); err != nil {
		return err
	}
	format, targets, err := openArguments(c)
	if err != nil {
		return err
	}
	d, faults := events.RecoverDesign(targets)
	switch {
	case c.Bool("matrix"):
		err = emitStream(c, func(w io.Writer) error { return d.WriteMatrix(w, targets) })
	case format == report.JSON:
		err = emitInertJSON(c, d)
	default:
		err = emit(c, []byte(d.Text()))
	}
	return cmp.Or(err, refuse(c, faults))
}
