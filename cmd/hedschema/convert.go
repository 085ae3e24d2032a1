package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/format"
	"github.com/hedschema/hedschema/schema"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name: "convert", Usage: "write a schema in another format", ArgsUsage: "SCHEMA",
		Description: examples("A partnered library is written as hed-schemas publishes it: XML merged, the other formats unmerged.",
			"convert HED_driving_1.1.0.mediawiki -o HED_driving_1.1.0.xml",
			"convert score_2.1.0 --to wiki --merged"),
		Flags: withStore(outputFlag(), toFlag(),
			switchFlag("merged", "include the library's partner"), switchFlag("unmerged", "leave the library's partner out")),
		Action: convert,
	}
}

func toFlag() cli.Flag {
	return &cli.StringFlag{Name: "to", Usage: "write `FORMAT`: wiki or xml (default: by the extension of OUT)"}
}

func convert(c *cli.Context) error {
	refs, err := arguments(c, 1, 1)
	if err = cmp.Or(err, exclusive(c, "merged", "unmerged")); err != nil {
		return err
	}
	to, err := outputFormat(c, format.XML)
	if err != nil {
		return err
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	form := documents[0].Unmerged
	if c.Bool("merged") || to == format.XML && !c.Bool("unmerged") {
		form = documents[0].Merged
	}
	s, faults := form(c.Context)
	return writeSchema(c, to, s, faults)
}

// outputFormat returns the format that --to or -o asks for, or else fallback.
func outputFormat(c *cli.Context, fallback format.Format) (format.Format, error) {
	if c.IsSet("to") {
		return format.Parse(c.String("to"))
	}
	path := c.String("output")
	if path == "" || path == "-" {
		return fallback, nil
	}
	if f, ok := format.ByExtension(path); ok {
		return f, nil
	}
	return "", fmt.Errorf("cannot tell the format from the name %s; give --to", path)
}

// writeSchema writes s, unless there were errors in making it.
func writeSchema(c *cli.Context, to format.Format, s *schema.Schema, faults diag.List) error {
	var data []byte
	if !faults.HasErrors() {
		var refusals diag.List
		data, refusals = format.Write(to, s)
		faults = append(faults, refusals...)
	}
	if err := refuse(faults); err != nil {
		return err
	}
	return emit(c, data)
}
