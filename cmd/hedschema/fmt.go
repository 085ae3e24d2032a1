package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/format"
	"github.com/hedschema/hedschema/internal/rewrite"
	"github.com/hedschema/hedschema/internal/safewrite"
	"github.com/hedschema/hedschema/store"
)

func fmtCommand() *cli.Command {
	return &cli.Command{
		Name: "fmt", Usage: "put schema files in the published layout", ArgsUsage: "FILE...",
		Description: examples("Meaning and order stay as they are; the result is UTF-8 with LF line ends.\nWithout -w it prints a diff, or for standard input the whole result.",
			"fmt HED_driving_1.1.0.mediawiki -w", "fmt library_schemas --check"),
		Flags:  withStore(writeFlag(), switchFlag("check", "list the files that would change, and exit 1 if there are any")),
		Action: formatFiles,
	}
}

func formatFiles(c *cli.Context) error {
	args, err := arguments(c, 1, -1)
	if err = cmp.Or(err, exclusive(c, "write", "check")); err != nil {
		return err
	}
	refs, err := discover(args)
	if err != nil {
		return err
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	var changes []rewrite.Change
	var faults diag.List
	for i, d := range documents {
		if d.Path != refs[i] && c.Bool("write") {
			return fmt.Errorf("-w edits a file in place, and %s is not one", refs[i])
		}
		files, refusals := formatDocument(c.Context, d)
		faults = append(faults, refusals...)
		switch {
		case len(files) == 0:
		case d.Path != "":
			changes = append(changes, rewrite.Replacements(files)...)
		case refs[i] == "-" && !c.Bool("check"):
			err = cmp.Or(err, printText(string(files[0].Data)))
		case d.Schema.Header.Span.Source.Text != string(files[0].Data):
			changes = append(changes, rewrite.Change{File: files[0], Old: d.Schema.Header.Span.Source.Text, New: string(files[0].Data)})
		}
	}
	if !c.Bool("check") {
		return cmp.Or(err, applyChanges(c, changes), refuse(faults))
	}
	for _, change := range changes {
		err = cmp.Or(err, printText(change.Path+"\n"))
	}
	if err = cmp.Or(err, refuse(faults)); err == nil && len(changes) > 0 {
		return errFaults
	}
	return err
}

// formatDocument returns each file of d as it should be, or why it cannot be rewritten.
func formatDocument(ctx context.Context, d *store.Document) ([]safewrite.File, diag.List) {
	if d.Faults.HasErrors() {
		return nil, d.Faults
	}
	from := format.Of(d.Schema)
	if len(d.Faults) > 0 && (from == format.JSON || d.Schema.SecondGeneration) {
		// Here a warning is of something that the reader ignored, which would be lost.
		lost := slices.Clone(d.Faults)
		for i := range lost {
			lost[i].Severity = diag.Error
		}
		return nil, lost
	}
	if from == format.TSV && d.Path == "" {
		return nil, diag.List{diag.Errorf(diag.ConversionRefused, d.Schema.Header.Span, "only a TSV folder on disk can be formatted")}
	}
	derived, conflicts := writeContext(ctx, from, d, d.Schema)
	files, refusals := format.Reformat(d.Schema, derived)
	if refusals = append(conflicts, refusals...); len(refusals) > 0 {
		return nil, refusals
	}
	return files, nil
}
