package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/cmd/internal/events"
)

func convertAnnotationsCommand() *cli.Command {
	return &cli.Command{
		Name: "convert", Usage: "turn a sidecar into the four-column sheet, and back", ArgsUsage: "SIDECAR | SHEET",
		Description: examples("A sheet has the columns column_name, column_value (n/a for a value column), description and HED.",
			"annotations convert task-drive_events.json -o sheet.xlsx",
			"annotations convert sheet.xlsx --into task-drive_events.json -w",
			"annotations convert task-drive_events.json --form long"),
		Flags: withData(outputFlag(), formFlag(),
			&cli.StringFlag{Name: "to", Usage: "write `FORMAT`: json, tsv or xlsx (default: by the extension of OUT)"},
			intoFlag("change in `SIDECAR` only the strings that differ"), writeFlag()),
		Action: convertAnnotations,
	}
}

// conversionFormat returns the format that --to or -o asks for, or "".
func conversionFormat(c *cli.Context) (events.Format, error) {
	formats := []events.Format{events.JSON, events.TSV, events.Workbook}
	to, err := choice(c, "to", append(formats, "")...)
	switch output := outputPath(c); {
	case err != nil:
		return "", err
	case to == events.Workbook && output == "" && isTerminal(os.Stdout):
		return "", errors.New("a workbook cannot be shown on a terminal; name a file with -o")
	case to == "" && output != "":
		if to = events.Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(output), "."))); !slices.Contains(formats, to) {
			return "", fmt.Errorf("%s does not end in .json, .tsv or .xlsx; give --to", output)
		}
	}
	return to, nil
}

func convertAnnotations(c *cli.Context) error {
	paths, usageErr := arguments(c, 1, 1)
	to, formatErr := conversionFormat(c)
	form, err := choice(c, "form", annotation.AsWritten, annotation.Short, annotation.Long)
	if err = cmp.Or(usageErr, checkInto(c), exclusive(c, "into", "to"), formatErr, err); err != nil {
		return err
	}
	s, err := newSession(c)
	if err != nil {
		return err
	}
	conversion := events.Conversion{Path: paths[0], Form: form, To: to, Output: outputPath(c)}
	if c.IsSet("into") {
		changes, faults, err := s.ConvertInto(c.Context, conversion, c.String("into"))
		if err = cmp.Or(err, refuse(c, faults)); err != nil {
			return err
		}
		return applyChanges(c, changes)
	}
	data, faults, err := s.Convert(c.Context, conversion)
	if err = cmp.Or(err, refuse(c, faults)); err != nil {
		return err
	}
	return emit(c, data)
}
