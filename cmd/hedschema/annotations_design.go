package main

import (
	"cmp"
	"iter"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/assembly"
	"github.com/hedschema/hedschema/internal/design"
	"github.com/hedschema/hedschema/internal/report"
	"github.com/hedschema/hedschema/internal/table"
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

func designOptions() assembly.Options {
	return assembly.Options{Expand: true, Context: true, FromStart: true}
}

func recoverDesign(c *cli.Context) error {
	if err := exclusive(c, "matrix", "format"); err != nil {
		return err
	}
	format, targets, err := openTargets(c)
	if err != nil {
		return err
	}
	var tally design.Tally
	var faults diag.List
	for _, t := range targets {
		faults = append(faults, eachTable(t, designOptions(), func(table *bids.Table, events iter.Seq[assembly.Event]) *design.Tally {
			var own design.Tally
			for _, settings := range eventSettings(t, table, events) {
				own.Count(settings, 1)
			}
			return &own
		}, tally.Add)...)
	}
	switch d := tally.Design(); {
	case c.Bool("matrix"):
		err = emit(c, designMatrix(d, targets))
	case format == report.JSON:
		err = emitJSON(c, d)
	default:
		err = emit(c, []byte(d.Text()))
	}
	return cmp.Or(err, refuse(distinct(faults)))
}

// eventSettings leaves out a dataset's tables of participants and the like, whose
// rows are no events. A table that is named by itself is always taken.
func eventSettings(t target, table *bids.Table, events iter.Seq[assembly.Event]) iter.Seq2[assembly.Event, []design.Setting] {
	if !table.HasColumn("onset") && t.Tables[0] != t.Target {
		return func(func(assembly.Event, []design.Setting) bool) {}
	}
	return design.Settings(table.Validator(), events)
}

func designMatrix(d design.Design, targets []target) []byte {
	out := []byte("file\tline\tonset")
	for _, v := range d.Variables {
		out = append(append(out, '\t'), table.QuoteInert(v.Name)...)
	}
	out = append(out, '\n')
	for _, t := range targets {
		eachTable(t, designOptions(), func(source *bids.Table, events iter.Seq[assembly.Event]) (rows []byte) {
			for e, settings := range eventSettings(t, source, events) {
				line, _ := e.Row.Span().Position()
				onset := e.Cell("onset")
				if _, isNumber := e.Row.Onset(); !isNumber {
					onset = table.QuoteInert(onset)
				}
				rows = append(rows, table.QuoteInert(e.Row.Span().File())+"\t"+strconv.Itoa(line)+"\t"+onset...)
				for _, level := range d.Row(settings) {
					rows = append(append(rows, '\t'), table.QuoteInert(level)...)
				}
				rows = append(rows, '\n')
			}
			return rows
		}, func(rows []byte) { out = append(out, rows...) })
	}
	return out
}
