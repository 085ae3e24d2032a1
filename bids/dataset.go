package bids

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
)

const descriptionName = "dataset_description.json"

// A Dataset is the files of one target: a sidecar, a table or a folder.
type Dataset struct {
	Target string
	// Root is the folder that holds dataset_description.json, if there is one
	// at or above the target; else the target's own folder.
	Root     string
	Tables   []string // in lexical order
	Sidecars []string // those that the target names or holds
	// Overlay gives the text to use in place of a file's, by path. It lets an
	// edit be checked before it is saved.
	Overlay map[string]string

	named  string    // the sidecar that replaces inheritance
	faults diag.List // of folders that could not be listed
}

// Open finds the files of a target. If sidecar is not "", it is used for every
// table in place of those that the table would inherit.
func Open(target, sidecar string) (*Dataset, error) {
	info, err := os.Stat(target)
	if err != nil {
		return nil, textfile.Explain(target, err)
	}
	target = filepath.Clean(target)
	d := &Dataset{Target: target, Root: filepath.Dir(target)}
	switch strings.ToLower(filepath.Ext(target)) {
	case ".json":
		d.Sidecars = []string{target}
	case ".tsv", ".csv", ".xlsx", ".txt":
		d.Tables = []string{target}
	}
	if info.IsDir() {
		d.Root, d.Tables, d.Sidecars = target, nil, nil
	} else if len(d.Tables)+len(d.Sidecars) == 0 {
		return nil, fmt.Errorf("%s is not a sidecar (.json), a table (.tsv, .csv, .xlsx) or a folder", target)
	}
	if d.Root = findRoot(d.Root); info.IsDir() {
		d.walk(target)
	}
	if sidecar != "" {
		if _, err := os.Stat(sidecar); err != nil {
			return nil, textfile.Explain(sidecar, err)
		}
		if d.named = filepath.Clean(sidecar); info.IsDir() {
			d.Sidecars = nil
		}
		d.Sidecars = slices.Compact(append(d.Sidecars, d.named))
	}
	return d, nil
}

// parent returns the folder above dir, keeping a relative path relative.
func parent(dir string) (string, bool) {
	absolute, err := filepath.Abs(dir)
	return filepath.Join(dir, ".."), err == nil && absolute != filepath.Dir(absolute)
}

func findRoot(start string) string {
	for dir, more := start, true; more; dir, more = parent(dir) {
		if isRoot(dir) {
			return dir
		}
	}
	return start
}

// walk gathers the tables that may carry HED, and their sidecars.
func (d *Dataset) walk(dir string) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		d.faults.Add(unreadable(dir, textfile.Explain(dir, err)))
	}
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		switch extension := filepath.Ext(name); {
		case strings.HasPrefix(name, "."):
		case entry.IsDir() || d.isLinkedSubject(entry, path):
			if !slices.Contains([]string{"sourcedata", "derivatives", "code", "stimuli"}, name) {
				d.walk(path)
			}
		case !carriesHED(path):
		case extension == ".tsv" || extension == ".csv" || extension == ".xlsx" && !strings.HasPrefix(name, "~$"): // Excel's lock file
			d.Tables = append(d.Tables, path)
		case extension == ".json":
			d.Sidecars = append(d.Sidecars, path)
		}
	}
}

// isLinkedSubject reports whether entry is a link to a subject's folder. No other
// link to a folder is followed, so none can make a loop.
func (d *Dataset) isLinkedSubject(entry fs.DirEntry, path string) bool {
	if entry.Type()&fs.ModeSymlink == 0 || filepath.Dir(path) != d.Root || !strings.HasPrefix(entry.Name(), "sub-") {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func carriesHED(path string) bool {
	_, suffix := splitName(path)
	return filepath.Base(filepath.Dir(path)) == "phenotype" ||
		slices.Contains([]string{"events", "participants", "sessions", "scans", "samples", "beh"}, suffix)
}

// splitName returns the entities and the suffix of a BIDS file name.
func splitName(path string) (entities []string, suffix string) {
	parts := strings.Split(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), "_")
	return parts[:len(parts)-1], parts[len(parts)-1]
}

func unreadable(path string, err error) diag.Diagnostic {
	return diag.Errorf(diag.FileInvalid, diag.NewSource(path, "").Span(0, 0), "%v", err)
}
