package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/format"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name: "convert", Usage: "write a schema in another format", ArgsUsage: "SCHEMA",
		Description: examples("A partnered library is written as hed-schemas publishes it: XML merged, the other formats unmerged.\nFor tsv, OUT is a folder; owl is Turtle.",
			"convert HED_driving_1.1.0.mediawiki -o HED_driving_1.1.0.xml",
			"convert score_2.1.0 --to wiki --merged",
			"convert HED_driving_1.1.0.mediawiki --to tsv -o hedtsv/HED_driving_1.1.0"),
		Flags: withStore(outputFlag(), toFlag(),
			switchFlag("merged", "include the library's partner"), switchFlag("unmerged", "leave the library's partner out")),
		Action: convert,
	}
}

func toFlag() cli.Flag {
	return &cli.StringFlag{Name: "to", Usage: "write `FORMAT`: wiki, xml, json, tsv or owl (default: by the extension of OUT)"}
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
	s, faults := publishedForm(c.Context, documents[0], c.Bool("merged") || to == format.XML && !c.Bool("unmerged"))
	return writeSchema(c, to, documents[0], s, faults)
}

// publishedForm returns a library with or without its partner.
func publishedForm(ctx context.Context, d *store.Document, merged bool) (*schema.Schema, diag.List) {
	if merged {
		return d.Merged(ctx)
	}
	return d.Unmerged(ctx)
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
	if os.IsPathSeparator(path[len(path)-1]) || format.IsFolder(path) {
		return format.TSV, nil
	}
	return "", fmt.Errorf("cannot tell the format from the name %s; give --to", path)
}

// writeContext returns what a format derives from outside s, which was made from d.
// The diagnostics are those of merging an unmerged library, if the format needs that.
func writeContext(ctx context.Context, to format.Format, d *store.Document, s *schema.Schema) (format.Context, diag.List) {
	var derived format.Context
	if to == format.TSV {
		derived.FirstID, _, _ = d.Store().IDRange(s.Header.Library.Value)
	}
	if !to.NeedsPartner() || !s.Header.IsUnmerged() {
		return derived, nil
	}
	merged, faults := d.Merged(ctx)
	derived.Merged = merged
	return derived, faults.Errors()
}

// writeSchema writes s, which was made from d, unless there were errors in making it.
func writeSchema(c *cli.Context, to format.Format, d *store.Document, s *schema.Schema, faults diag.List) error {
	path := c.String("output")
	toFile := path != "" && path != "-"
	if to == format.TSV && !toFile {
		return errors.New("a schema in TSV is a folder; name it with -o")
	}
	if !toFile {
		out, faults := renderSchema(c.Context, to, path, d, s, faults)
		if err := refuse(faults); err != nil {
			return err
		}
		return emit(c, out.Files[0].Data)
	}
	if faults.HasErrors() {
		return refuse(faults)
	}
	derived, refusals := writeContext(c.Context, to, d, s)
	var err error
	if len(refusals) == 0 {
		refusals, err = format.Save(to, s, path, derived)
	}
	return cmp.Or(refuse(append(faults, refusals...)), err)
}

// renderSchema returns the files for s, and adds to faults what stands in their way.
func renderSchema(ctx context.Context, to format.Format, path string, d *store.Document, s *schema.Schema, faults diag.List) (format.Output, diag.List) {
	if faults.HasErrors() {
		return format.Output{}, faults
	}
	derived, conflicts := writeContext(ctx, to, d, s)
	if len(conflicts) > 0 {
		return format.Output{}, append(faults, conflicts...)
	}
	out, refusals := format.Render(to, s, path, derived)
	return out, append(faults, refusals...)
}
