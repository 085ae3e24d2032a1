package main

import (
	"cmp"
	"io"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
)

func searchCommand() *cli.Command {
	return &cli.Command{
		Name: "search", Usage: "find events by what they mean", ArgsUsage: "QUERY TARGET...",
		Description: examples(`A term matches that tag and all below it, with definitions expanded. Also: "Exact", Prefix*,`+"\n"+
			"A && B, A || B, ~A (some group lacks A), @A (the event lacks A), [A && B] (in one group),\n"+
			"{A && B} (at one level of a group), {A && B:} (and nothing else), {A: B} (B is optional),\n"+
			"and ? (any member), ?? (any tag), ??? (any group).",
			`annotations search "Agent-action && Speed-control" examples/driving-study`,
			`annotations search "Sensory-event && Wet-road" examples/driving-study --context --format json`),
		Flags:  withData(contextFlag(), columnsFlag(), formatFlag("text", "json", "tsv"), outputFlag()),
		Action: search,
	}
}

func search(c *cli.Context) error {
	args, usageErr := arguments(c, 2, -1)
	format, err := tableFormat(c, events.Text, events.JSON, events.TSV)
	if err = cmp.Or(usageErr, err); err != nil {
		return err
	}
	q, faults := events.ParseQuery(diag.NewSource("query", args[0]))
	if q == nil {
		return refuseAs(c, report.Format(format), faults)
	}
	targets, err := openTargets(c, args[1:], report.Format(format))
	if err != nil {
		return err
	}
	noteOutputAmongData(c, targets)
	var result events.SearchResult
	err = emitStream(c, func(w io.Writer) (err error) {
		result, err = events.Search(w, q, targets, events.SearchOptions{Context: c.Bool("context"), Format: format, Columns: chosenColumns(c)})
		return err
	})
	if err == nil && format != events.JSON {
		notice("matched " + strconv.Itoa(result.Found) + " of " + phrase.Count(result.Events, "event"))
	}
	return cmp.Or(err, refuse(c, append(faults, result.Faults...)))
}
