package edit

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/safewrite"
	"github.com/hedschema/hedschema/internal/textfile"
)

// A Change is the new content of one file.
type Change struct {
	safewrite.File
	Old, New string // as text
}

// Plan returns the changes that edits make, by path. Each source's name is its
// path. It fails if a file no longer has the text that was read.
func Plan(edits []diag.Edit) ([]Change, error) {
	bySource := map[*diag.Source][]diag.Edit{}
	for _, e := range edits {
		bySource[e.Span.Source] = append(bySource[e.Span.Source], e)
	}
	var changes []Change
	for source, edits := range bySource {
		file, err := textfile.Read(source.Name)
		if err != nil {
			return nil, err
		}
		if file.Text != source.Text {
			return nil, fmt.Errorf("%s changed while it was being read; nothing was written", source.Name)
		}
		text := source.Apply(edits)
		data, err := file.Encoding.Encode(text)
		if err != nil {
			return nil, fmt.Errorf("cannot write %s: %w", source.Name, err)
		}
		if text != source.Text {
			changes = append(changes, Change{safewrite.File{Path: source.Name, Data: data}, source.Text, text})
		}
	}
	slices.SortFunc(changes, func(a, b Change) int { return strings.Compare(a.Path, b.Path) })
	return changes, nil
}

// Replacements returns a change for each file that does not yet have these bytes.
// The folders above it are made if need be.
func Replacements(files []codec.File) (changes []Change) {
	for _, f := range files {
		// A file that cannot be read is shown as new; writing it will say what is wrong.
		if saved, err := os.ReadFile(f.Path); err != nil || !bytes.Equal(saved, f.Data) {
			file := safewrite.File{Path: f.Path, Data: f.Data, NewFolders: true}
			changes = append(changes, Change{file, textfile.Decode(f.Path, saved).Text, string(f.Data)})
		}
	}
	return changes
}

// Output returns the change that puts a command's result at path.
func Output(path string, data []byte) Change {
	return Change{File: safewrite.File{Path: path, Data: data}}
}

// Removal returns the change that deletes a file or a folder.
func Removal(path string) Change {
	saved, _ := os.ReadFile(path) // a folder is shown without its content
	return Change{File: safewrite.File{Path: path, Remove: true}, Old: textfile.Decode(path, saved).Text}
}

// Commit makes all the changes or none. It is the only way in which a command
// changes a user's files.
func Commit(ctx context.Context, changes ...Change) error {
	files := make([]safewrite.File, len(changes))
	for i, c := range changes {
		files[i] = c.File
	}
	return safewrite.Write(ctx, files...)
}

// Diff returns the change as a unified diff.
func (c Change) Diff() string {
	text := string(diff.Diff(c.Path, []byte(c.Old), c.Path, []byte(c.New)))
	_, text, _ = strings.Cut(text, "\n") // the first line repeats the names
	return text
}

// CertainFixes returns the diagnostics whose fixes need no judgement and can be
// applied together, in the file or folder at path.
func CertainFixes(faults diag.List, path string) (fixed diag.List, edits []diag.Edit) {
	reached := map[*diag.Source]int{}
	for _, d := range faults {
		if d.Fix == nil || !d.Fix.Certain || slices.ContainsFunc(d.Fix.Edits, func(e diag.Edit) bool {
			return e.Span.Source == nil || e.Span.File() != path && filepath.Dir(e.Span.File()) != filepath.Clean(path) || e.Span.Start < reached[e.Span.Source]
		}) {
			continue
		}
		for _, e := range d.Fix.Edits {
			reached[e.Span.Source] = max(reached[e.Span.Source], e.Span.End)
		}
		fixed, edits = append(fixed, d), append(edits, d.Fix.Edits...)
	}
	return fixed, edits
}
