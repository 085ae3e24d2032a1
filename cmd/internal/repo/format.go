package repo

import (
	"context"
	"fmt"
	"slices"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/store"
)

// A Formatting is what it takes to put some schemas in the published layout.
type Formatting struct {
	Changes []edit.Change
	Piped   []byte    // the whole of standard input, formatted
	Faults  diag.List // why a schema cannot be rewritten
}

// Format lays out the documents that refs name. inPlace requires that each be a file.
func Format(ctx context.Context, refs []string, documents []*store.Document, inPlace bool) (f Formatting, err error) {
	for i, d := range documents {
		if d.Path != refs[i] && inPlace {
			return f, fmt.Errorf("-w edits a file in place, and %s is not one", refs[i])
		}
		files, refusals := formatDocument(ctx, d)
		if f.Faults = append(f.Faults, refusals...); len(files) == 0 {
			continue
		}
		if d.Path != "" {
			f.Changes = append(f.Changes, rewrites(files)...)
			continue
		}
		old := d.Schema.Header.Span.Source.Text
		change := edit.Output(files[0].Path, withLineEndsOf(old, files[0].Data))
		change.Old, change.New = old, string(change.Data)
		if refs[i] == "-" {
			f.Piped = change.Data
		}
		if change.Old != change.New {
			f.Changes = append(f.Changes, change)
		}
	}
	return f, nil
}

// formatDocument returns each file of d as it should be, or why it cannot be rewritten.
func formatDocument(ctx context.Context, d *store.Document) ([]codec.File, diag.List) {
	if d.Faults.HasErrors() {
		return nil, d.Faults
	}
	from := codec.Of(d.Schema)
	// A reader warns of what it ignored, which would be lost, unless it knows the repair
	// or speaks only of the encoding.
	harmless := func(f diag.Diagnostic) bool { return f.Fix != nil && from != codec.JSON || f.Code == diag.FileInvalid }
	if lost := slices.DeleteFunc(slices.Clone(d.Faults), harmless); len(lost) > 0 {
		for i := range lost {
			lost[i].Severity = diag.Error
		}
		return nil, lost
	}
	if from.IsFolder() && d.Path == "" {
		return nil, diag.List{diag.Errorf(diag.ConversionRefused, d.Schema.Header.Span, "only a TSV folder on disk can be formatted")}
	}
	derived, conflicts := writeOptions(ctx, from, d, d.Schema)
	files, refusals := codec.Reformat(d.Schema, derived)
	if refusals = append(conflicts, refusals...); len(refusals) > 0 {
		return nil, refusals
	}
	return files, nil
}
