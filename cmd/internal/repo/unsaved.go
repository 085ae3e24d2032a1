package repo

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/store"
)

// An unsaved is a schema on disk with edits that are so far only in memory.
type unsaved struct {
	*store.Document
	saved map[string]textfile.File // each edited file as it is on disk, by cleaned path
	data  map[string][]byte        // and as it would be
}

func newUnsaved(d *store.Document) *unsaved {
	return &unsaved{d, map[string]textfile.File{}, map[string][]byte{}}
}

// apply makes edits whose spans are in the document, and reads it again.
func (u *unsaved) apply(edits []diag.Edit) error {
	if len(edits) == 0 {
		return nil
	}
	sources := map[*diag.Source]bool{}
	for _, e := range edits {
		sources[e.Span.Source] = true
	}
	for source := range sources {
		path := filepath.Clean(source.Name)
		file, edited := u.saved[path]
		var err error
		if !edited {
			if file, err = textfile.Read(source.Name); err != nil {
				return err
			}
			file.Source = source // by which edit.Plan sees a file that changes meanwhile
			u.saved[path] = file
		}
		if u.data[path], err = file.Encoding.Encode(source.Apply(edits)); err != nil {
			return fmt.Errorf("cannot write %s: %w", source.Name, err)
		}
	}
	d, err := u.Store().OpenUnsaved(u.Path, u.data)
	if err == nil {
		u.Document = d
	}
	return err
}

// changes returns what it takes to save the edits.
func (u *unsaved) changes() ([]edit.Change, error) {
	var edits []diag.Edit
	for path, file := range u.saved {
		now := textfile.Decode(path, u.data[path])
		if len(now.Faults) > 0 {
			return nil, fmt.Errorf("%s would be unreadable after the edits (%s); nothing was written", path, now.Faults[0].Message)
		}
		edits = append(edits, diag.Edit{Span: file.Span(0, len(file.Text)), Text: now.Text})
	}
	return edit.Plan(edits)
}

// A fingerprint stands for the content of an unsaved schema.
type fingerprint [sha256.Size]byte

func (u *unsaved) fingerprint() fingerprint {
	var all []byte
	for _, path := range slices.Sorted(maps.Keys(u.data)) {
		if text := textfile.Decode(path, u.data[path]).Text; text != u.saved[path].Text {
			all = fmt.Appendf(all, "%s\x00%s\x00", path, text)
		}
	}
	return sha256.Sum256(all)
}
