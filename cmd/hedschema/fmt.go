package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/format"
	"github.com/hedschema/hedschema/internal/rewrite"
	"github.com/hedschema/hedschema/internal/textfile"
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
		found, refusals := formatDocument(c.Context, d)
		faults = append(faults, refusals...)
		for _, change := range found {
			switch {
			case refs[i] == "-" && !c.Bool("check"):
				err = cmp.Or(err, printText(change.New))
			case change.Old != change.New || d.Path != "" && !holds(change.Path, change.Data):
				changes = append(changes, change)
			}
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
func formatDocument(ctx context.Context, d *store.Document) ([]rewrite.Change, diag.List) {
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
	changes := make([]rewrite.Change, len(files))
	for i, file := range files {
		changes[i] = rewrite.Change{File: file, New: string(file.Data)}
		if from != format.TSV {
			changes[i].Old = d.Schema.Header.Span.Source.Text
		} else if old, err := textfile.Read(file.Path); err == nil { // an optional table may be new
			changes[i].Old = old.Text
		}
	}
	return changes, nil
}

// holds reports whether a file has exactly these bytes, and so their encoding.
func holds(path string, data []byte) bool {
	saved, err := os.ReadFile(path)
	return err == nil && string(saved) == string(data)
}
