package main

import (
	"cmp"
	"io"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/internal/phrase"
)

func assembleCommand() *cli.Command {
	return &cli.Command{
		Name: "assemble", Usage: "print each row's whole annotation", ArgsUsage: "TARGET... | --string HED",
		Description: examples("The output is a TSV with onset, duration and HED, and for a folder or several tables the file.\nAnnotations with errors are refused, unless you give --keep-going.",
			"annotations assemble sub-01_task-drive_events.tsv --expand-defs --context",
			`annotations assemble my-dataset --columns response_time --label "cue=Sensory-event && Cue" -o events.tsv`,
			`annotations assemble --schema 8.4.0 --string "Red, (Square)" --form long`),
		Flags: withData(stringFlag(), outputFlag(), formFlag(),
			switchFlag("expand-defs", "replace each Def with its Def-expand group"),
			switchFlag("shrink-defs", "replace each Def-expand group with its Def"),
			contextFlag(),
			switchFlag("expand-delays", "give each delayed event a row of its own"),
			columnsFlag(),
			&cli.StringSliceFlag{Name: "label", Usage: "add a column for `NAME=QUERY`: 1 where the event matches, else 0"},
			switchFlag("keep-going", "print n/a for a row that has an error, and the other rows as usual"),
			formatFlag("tsv", "json")),
		Action: assemble,
	}
}

func formFlag() cli.Flag {
	return &cli.StringFlag{Name: "form", Usage: "spell tags in `FORM`: short or long (default: as written)"}
}

func contextFlag() cli.Flag {
	return switchFlag("context", "add to each event an Event-context group with the events that are ongoing")
}

func columnsFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "columns", Usage: "print the tables' columns `A,B` too"}
}

func chosenColumns(c *cli.Context) (names []string) {
	for _, list := range c.StringSlice("columns") {
		for name := range strings.SplitSeq(list, ",") {
			if name = strings.TrimSpace(name); name != "" {
				names = append(names, name)
			}
		}
	}
	return names
}

func assemble(c *cli.Context) error {
	paths, usageErr := targetsOrString(c, -1)
	form, formErr := choice(c, "form", annotation.AsWritten, annotation.Short, annotation.Long)
	format, formatErr := tableFormat(c, events.TSV, events.JSON)
	labels, faults, err := events.ParseLabels(c.StringSlice("label"))
	err = cmp.Or(usageErr, formErr, formatErr, err, exclusive(c, "expand-defs", "shrink-defs"), exclusive(c, "string", "columns"), exclusive(c, "string", "label"))
	if err != nil {
		return err
	}
	if err := refuseAs(c, report.Format(format), faults); err != nil {
		return err
	}
	options := events.AssembleOptions{
		Options: events.Options{
			Form: form, Expand: c.Bool("expand-defs"), Shrink: c.Bool("shrink-defs"),
			Context: c.Bool("context"), ExpandDelays: c.Bool("expand-delays"),
		},
		Format: format, Columns: chosenColumns(c), Labels: labels, KeepGoing: c.Bool("keep-going"),
	}
	if c.IsSet("string") {
		return assembleString(c, options)
	}

	targets, err := openTargets(c, paths, report.Format(format))
	if err != nil {
		return err
	}
	assembly, faults, err := events.Assemble(targets, options)
	if err != nil || assembly == nil {
		return cmp.Or(err, refuseAs(c, report.Format(format), faults))
	}
	noteOutputAmongData(c, targets)
	err = emitStream(c, func(w io.Writer) error {
		found, err := assembly.Write(w)
		faults = append(faults, found...)
		return err
	})
	return cmp.Or(err, refuse(c, faults))
}

func assembleString(c *cli.Context, options events.AssembleOptions) error {
	s, err := newSession(c)
	if err != nil {
		return err
	}
	v, nodes, faults := s.ValidateString(c.Context, c.String("string"))
	if err := refuseAs(c, report.Format(options.Format), faults.Errors()); err != nil {
		return err
	}
	text := annotation.Format(options.Transform(v, nodes), options.Form)
	if options.Format == events.JSON {
		return emitInertJSON(c, map[string][]map[string]string{"events": {{"hed": text}}})
	}
	return emit(c, []byte(cmp.Or(phrase.Visible(text), "n/a")+"\n"))
}
