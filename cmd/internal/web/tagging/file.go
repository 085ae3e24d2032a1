package tagging

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/textfile"
)

const (
	hedKey       = "HED"
	notAvailable = "n/a"
)

// A file is a sidecar as it is on disk.
type file struct {
	source  *diag.Source
	root    *jsontree.Value // nil if it is blank, missing or no JSON
	missing bool
	err     error // why it cannot be edited
}

func readFile(path string) file {
	read, err := textfile.Read(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return file{source: diag.NewSource(path, ""), missing: true}
	case err != nil:
		return file{source: diag.NewSource(path, ""), err: err}
	case len(read.Faults) > 0:
		return file{source: diag.NewSource(path, ""), err: read.Faults.Err()}
	}
	f := file{source: read.Source, root: parseJSON(read.Text)}
	_, f.err = edit.SetStrings(f.source, nil)
	return f
}

func parseJSON(text string) *jsontree.Value {
	root, _ := jsontree.Parse(diag.NewSource("", text), diag.SidecarInvalid) // editing and checking both report the faults
	return root
}

func (f file) revision() string {
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, f.missing, f.err, f.source.Text)))
}

// with returns the text of the file after some changes, and those of them that clash.
func (f file) with(changes []change) (text string, edits []diag.Edit, clashes []clash, err error) {
	if f.err != nil {
		return f.source.Text, nil, []clash{}, f.err
	}
	settings, clashes := settle(f.root, changes)
	edits, err = edit.SetStrings(f.source, settings)
	return f.source.Apply(edits), edits, clashes, err
}

// An outcome says what came of a save.
type outcome struct {
	Saved bool `json:"saved"`
	// Merged is set if the file had changes that the page had not yet seen.
	Merged  bool    `json:"merged"`
	Clashes []clash `json:"clashes"`
	Problem string  `json:"problem"`
}

// save writes the changes into the file as it now is, unless one of them clashes.
func (s *sidecar) save(ctx context.Context, q question) outcome {
	f := readFile(s.path)
	text, edits, clashes, err := f.with(q.Changes)
	if err == nil && len(clashes) == 0 && len(q.Changes) > 0 {
		err = f.write(ctx, text, edits)
	}
	o := outcome{Saved: err == nil && len(clashes) == 0, Merged: q.Known != f.revision(), Clashes: clashes}
	if err != nil {
		o.Problem = err.Error()
	}
	return o
}

func (f file) write(ctx context.Context, text string, edits []diag.Edit) error {
	if f.missing {
		return edit.Commit(ctx, edit.Output(f.source.Name, []byte(text)))
	}
	changes, err := edit.Plan(edits)
	if err != nil {
		return err
	}
	return edit.Commit(ctx, changes...)
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }
