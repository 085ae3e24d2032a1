package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/cmd/internal/events"
)

func assembleCommand() *cli.Command {
	return &cli.Command{
		Name: "assemble", Usage: "print each row's whole annotation", ArgsUsage: "TABLE | --string HED",
		Description: examples("The output is a TSV with onset, duration and HED. Annotations with errors are refused.",
			"annotations assemble sub-01_task-drive_events.tsv --expand-defs --context",
			`annotations assemble --schema 8.4.0 --string "Red, (Square)" --form long`),
		Flags: withData(stringFlag(), outputFlag(), formFlag(),
			switchFlag("expand-defs", "replace each Def with its Def-expand group"),
			switchFlag("shrink-defs", "replace each Def-expand group with its Def"),
			contextFlag(),
			switchFlag("expand-delays", "give each delayed event a row of its own")),
		Action: assemble,
	}
}

func formFlag() cli.Flag {
	return &cli.StringFlag{Name: "form", Usage: "spell tags in `FORM`: short or long (default: as written)"}
}

func contextFlag() cli.Flag {
	return switchFlag("context", "add to each event an Event-context group with the events that are ongoing")
}

func assemble(c *cli.Context) error {
	paths, usageErr := targetsOrString(c, 1)
	form, err := choice(c, "form", annotation.AsWritten, annotation.Short, annotation.Long)
	if err = cmp.Or(usageErr, err, exclusive(c, "expand-defs", "shrink-defs")); err != nil {
		return err
	}
	s, err := newSession(c)
	if err != nil {
		return err
	}
	options := events.Options{
		Form: form, Expand: c.Bool("expand-defs"), Shrink: c.Bool("shrink-defs"),
		Context: c.Bool("context"), ExpandDelays: c.Bool("expand-delays"),
	}
	if c.IsSet("string") {
		v, nodes, faults := s.ValidateString(c.Context, c.String("string"))
		if err := refuse(c, faults.Errors()); err != nil {
			return err
		}
		return emit(c, []byte(cmp.Or(annotation.Format(options.Transform(v, nodes), options.Form), "n/a")+"\n"))
	}
	out, faults, err := s.Assemble(c.Context, paths[0], options)
	if err = cmp.Or(err, refuse(c, faults)); err != nil {
		return err
	}
	return emit(c, out)
}
