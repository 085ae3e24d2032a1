package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/assembly"
	"github.com/hedschema/hedschema/internal/table"
)

func assembleCommand() *cli.Command {
	return &cli.Command{
		Name: "assemble", Usage: "print each row's whole annotation", ArgsUsage: "TABLE | --string HED",
		Description: examples("The output is a TSV with onset, duration and HED. Annotations with errors are refused.",
			"annotations assemble sub-01_task-drive_events.tsv --expand-defs --context",
			`annotations assemble --schema 8.4.0 --string "Red, (Square)" --form long`),
		Flags: withData(stringFlag(), outputFlag(),
			&cli.StringFlag{Name: "form", Usage: "spell tags in `FORM`: short or long (default: as written)"},
			switchFlag("expand-defs", "replace each Def with its Def-expand group"),
			switchFlag("shrink-defs", "replace each Def-expand group with its Def"),
			contextFlag(),
			switchFlag("expand-delays", "give each delayed event a row of its own")),
		Action: assemble,
	}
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
	options := assembly.Options{
		Form: form, Expand: c.Bool("expand-defs"), Shrink: c.Bool("shrink-defs"),
		Context: c.Bool("context"), ExpandDelays: c.Bool("expand-delays"),
	}
	if c.IsSet("string") {
		return assembleString(s, options)
	}
	t, err := s.open(paths[0])
	if err != nil {
		return err
	}
	if !slices.Equal(t.Tables, []string{t.Target}) {
		return fmt.Errorf("assemble takes one table, which %s is not", paths[0])
	}
	if t.reader != nil {
		t.faults = append(t.faults, t.reader.Validate(bids.ValidateOptions{Lenient: true}).Diagnostics...)
	}
	if err := refuse(t.faults.Errors()); err != nil {
		return err
	}
	return emit(c, assembleTable(t, options))
}

func assembleString(s *session, options assembly.Options) error {
	v, faults := s.validator(s.named, annotation.Options{})
	var nodes []*annotation.Node
	if v != nil {
		var found diag.List
		nodes, found = v.Validate(diag.NewSource("--string", s.String("string")))
		faults = append(faults, found...)
	}
	if err := refuse(faults.Errors()); err != nil {
		return err
	}
	return emit(s.Context, []byte(cmp.Or(annotation.Format(options.Transform(v, nodes), options.Form), "n/a")+"\n"))
}

func assembleTable(t target, options assembly.Options) []byte {
	events, _ := t.reader.Table(t.Target)
	if events == nil { // an empty file
		return []byte("HED\n")
	}
	if !events.CarriesHED() {
		notice(t.Target + " has no HED column, and no sidecar annotates its columns; name one with --sidecar")
	}
	columns := slices.DeleteFunc([]string{"onset", "duration"}, func(name string) bool { return !events.HasColumn(name) })
	var out []byte
	for _, name := range columns {
		out = append(append(out, name...), '\t')
	}
	out = append(out, "HED\n"...)
	for e := range assembly.Events(events, options) {
		for _, name := range columns {
			out = append(append(out, table.Quote(e.Cell(name))...), '\t')
		}
		out = append(append(out, cmp.Or(e.Text(), "n/a")...), '\n')
	}
	return out
}
