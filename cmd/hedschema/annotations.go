package main

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
)

func annotationsCommand() *cli.Command {
	return &cli.Command{
		Name: "annotations", Usage: "annotate a dataset, validate it, and take tables from it for analysis",
		Description: "A TARGET is a sidecar (.json), a table (.tsv, .tsv.gz, .csv, .xlsx), a four-column sheet or a BIDS dataset's folder.",
		Subcommands: []*cli.Command{
			templateCommand(), tagCommand(), convertAnnotationsCommand(), validateAnnotationsCommand(),
			assembleCommand(), searchCommand(), summaryCommand(), designCommand(),
		},
	}
}

// withData returns flags followed by those of every command that reads annotations.
func withData(flags ...cli.Flag) []cli.Flag {
	return withStore(append(flags,
		&cli.StringSliceFlag{Name: "schema", Usage: "use `SCHEMA`, which may be a draft (default: the dataset's HEDVersion)"},
		&cli.StringFlag{Name: "sidecar", Usage: "use the sidecar `FILE` (default: by BIDS inheritance)"},
		&cli.StringFlag{Name: "sheet", Usage: "read only the worksheet `NAME` of a workbook (default: all)"},
		&cli.StringSliceFlag{Name: "hed-column", Usage: "take the column `NAME` as holding HED"},
		&cli.StringSliceFlag{Name: "definitions", Usage: "add the definitions in `HED`"},
	)...)
}

func stringFlag() cli.Flag {
	return &cli.StringFlag{Name: "string", Usage: "take the annotation `HED` in place of a file"}
}

// targetsOrString returns the targets, of which there are none with --string.
func targetsOrString(c *cli.Context, most int) ([]string, error) {
	if !c.IsSet("string") {
		return arguments(c, 1, most)
	}
	if !c.IsSet("schema") {
		return nil, errors.New("--string needs --schema, such as --schema 8.4.0")
	}
	if c.NArg() > 0 || c.IsSet("sidecar") {
		return nil, errors.New("--string takes no file; give definitions with --definitions")
	}
	return nil, nil
}

// newSession loads what the data flags name.
func newSession(c *cli.Context) (*events.Session, error) {
	s, err := openStore(c)
	if err != nil {
		return nil, err
	}
	named, err := openIn(c, s, c.StringSlice("schema")...)
	return &events.Session{
		Store: s, Named: named, Sidecar: c.String("sidecar"), Definitions: c.StringSlice("definitions"),
		Sheet: c.String("sheet"), HEDColumns: c.StringSlice("hed-column"),
		Spec: diag.Spec(c.String("spec")), Notify: notice, Reading: inputsOf(c).Add, Progress: newProgress().update,
	}, err
}

// openTargets opens every target. It fails, having said why, if a schema cannot be loaded.
func openTargets(c *cli.Context, paths []string, format report.Format) ([]events.Target, error) {
	s, err := newSession(c)
	if err != nil {
		return nil, err
	}
	targets, faults, err := s.OpenAll(c.Context, paths)
	if err != nil {
		return nil, err
	}
	return targets, refuseAs(c, format, faults)
}

// openArguments opens the arguments of a command whose --format is text or json.
func openArguments(c *cli.Context) (report.Format, []events.Target, error) {
	paths, usageErr := arguments(c, 1, -1)
	format, err := choice(c, "format", report.Text, report.JSON)
	if err = cmp.Or(usageErr, err); err != nil {
		return "", nil, err
	}
	targets, err := openTargets(c, paths, format)
	return format, targets, err
}

// tableFormat returns the --format of a command that prints events. Without that
// flag, the extension of -o chooses.
func tableFormat(c *cli.Context, formats ...events.Format) (events.Format, error) {
	format, err := choice(c, "format", formats...)
	if named := events.Format(outputExtension(c)); !c.IsSet("format") && slices.Contains(formats, named) {
		format = named
	}
	noteMisnamedOutput(c, format)
	return format, err
}

func outputExtension(c *cli.Context) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(outputPath(c)), "."))
}

// noteMisnamedOutput says so if the name of -o promises a format other than the one it gets.
func noteMisnamedOutput(c *cli.Context, format events.Format) {
	if named := outputExtension(c); named != string(format) && slices.Contains([]string{"csv", "xlsx", "json"}, named) {
		notice(outputPath(c) + " is written as " + string(format) + ", despite its name")
	}
}

// noteOutputAmongData says so if -o puts a table with HED where the next command would read it.
func noteOutputAmongData(c *cli.Context, targets []events.Target) {
	output, err := filepath.Abs(outputPath(c))
	if err != nil || outputExtension(c) != string(events.TSV) {
		return
	}
	for _, t := range targets {
		if root, err := filepath.Abs(t.Target); err == nil && filepath.Dir(output) == root {
			notice(outputPath(c) + " lies in the dataset, where later commands would count its events a second time; keep it elsewhere")
		}
	}
}
