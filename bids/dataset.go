package bids

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/table"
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

	// Nested lists the folders below Target that are left out since they are
	// datasets of their own, or hold derivatives.
	Nested []string
	// Sheet, if set, is the one worksheet of a workbook to read.
	Sheet string
	// HEDColumns names columns that hold HED, besides the one named HED.
	HEDColumns []string

	named   string                              // the sidecar that replaces inheritance
	folder  bool                                // Target is one
	ignored func(path string, folder bool) bool // by .bidsignore; may be nil
	faults  diag.List                           // met in finding the files
	skipped []string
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
	switch {
	case info.IsDir():
		d.Root, d.folder = target, true
	case isJSON(target):
		d.Sidecars = []string{target}
	case isTable(target), strings.EqualFold(filepath.Ext(target), ".txt"):
		d.Tables = []string{target}
	default:
		return nil, fmt.Errorf("%s is not a sidecar (.json), a table (.tsv, .tsv.gz, .csv, .xlsx) or a folder", target)
	}
	d.Root = findRoot(d.Root)
	if d.readIgnores(); d.folder {
		d.walk()
	}
	if sidecar != "" {
		if _, err := os.Stat(sidecar); err != nil {
			return nil, textfile.Explain(sidecar, err)
		}
		if d.named = filepath.Clean(sidecar); info.IsDir() {
			for _, path := range d.Sidecars {
				if path != d.named && mentionsHED(path) {
					d.skip(path, "the sidecar "+d.named+" stands in its place")
				}
			}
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

// splitName returns the entities and the suffix of a BIDS file name.
func splitName(path string) (entities []string, suffix string) {
	parts := strings.Split(strings.TrimSuffix(filepath.Base(path), extension(path)), "_")
	return parts[:len(parts)-1], parts[len(parts)-1]
}

// extension returns the extension as written, which for a packed table has two parts.
func extension(path string) string {
	if table.IsCompressed(path) {
		return path[len(path)-len(".tsv.gz"):]
	}
	return filepath.Ext(path)
}

func isJSON(path string) bool { return strings.EqualFold(filepath.Ext(path), ".json") }

func isTable(path string) bool {
	return slices.Contains([]string{".tsv", ".tsv.gz", ".csv", ".xlsx"}, strings.ToLower(extension(path)))
}

// isUsual reports whether a file is of a kind in which BIDS expects HED.
func isUsual(path string) bool {
	_, suffix := splitName(path)
	return filepath.Base(filepath.Dir(path)) == "phenotype" ||
		slices.Contains([]string{"events", "participants", "sessions", "scans", "samples", "beh"}, suffix)
}

// isNamed reports whether the user named the file, and did not just leave it in a folder.
func (d *Dataset) isNamed(path string) bool { return path == d.Target || path == d.named }

func (d *Dataset) skip(path, reason string) { d.skipped = append(d.skipped, path+": "+reason) }

// Skipped lists what was left out in finding the files, each with its path and the
// reason, but for [Dataset.Nested].
func (d *Dataset) Skipped() []string { return slices.Clone(d.ready().skipped) }

// Faults returns what was amiss in finding the files.
func (d *Dataset) Faults() diag.List { return slices.Clone(d.ready().faults) }

func startOf(path string) diag.Span { return diag.NewSource(path, "").Span(0, 0) }

func unreadable(path string, err error) diag.Diagnostic {
	return diag.Errorf(diag.FileInvalid, startOf(path), "%v", err)
}
