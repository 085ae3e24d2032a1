package codec

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/tsvfmt"
)

// stemOf returns the stem of a table's file, or "" for any other file, such as the
// lock or the metadata that a spreadsheet or a file manager leaves beside one.
func stemOf(name string) (stem, table string) {
	if strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") {
		return "", ""
	}
	stem, table, _ = tsvfmt.SplitName(name)
	return stem, table
}

// Stems returns the stem of each schema whose tables are among the names of a
// folder's files. One table alone is no schema: data may have such a name.
func Stems(names []string) (stems []string) {
	counts := map[string]int{}
	for _, name := range names {
		stem, table := stemOf(name)
		// BIDS has tables that end in _sources.tsv; the published spelling settles it.
		isStructure := table == "Structure" && strings.Contains(name, table)
		if counts[stem]++; stem != "" && (counts[stem] == 2 || isStructure) {
			stems = append(stems, stem)
		}
	}
	slices.Sort(stems)
	return slices.Compact(stems)
}

// ownStem returns the stem that the tables of a folder should have: its name.
func ownStem(dir string) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	return strings.TrimLeft(strings.TrimSuffix(filepath.Base(dir), ".tsv"), ".")
}

// Tables picks from the names of the files in dir those of one schema: the one
// with that stem, or if the stem is "" the only one, or the one named like dir.
func Tables(dir, stem string, names []string) ([]string, error) {
	switch stems := Stems(names); {
	case stem != "":
	case len(stems) == 0:
		return nil, fmt.Errorf("%s is a folder, but not of a schema's tables: it has no *_Structure.tsv", dir)
	case len(stems) == 1:
		stem = stems[0]
	case slices.Contains(stems, ownStem(dir)):
		stem = ownStem(dir)
	default:
		return nil, fmt.Errorf("%s holds the tables of several schemas (%s); name one of their tables instead", dir, strings.Join(stems, ", "))
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { found, _ := stemOf(name); return found != stem }), nil
}

// TablePaths returns the paths of the tables of the schema at path, which is its
// folder or one of its tables. It returns none if path is any other file.
func TablePaths(path string) ([]string, error) {
	dir, stem, names := path, "", fileNames(path)
	if names == nil {
		if stem, _ = stemOf(filepath.Base(path)); stem == "" {
			return nil, nil
		}
		dir = filepath.Dir(path)
		names = fileNames(dir)
	}
	names, err := Tables(dir, stem, names)
	for i, name := range names {
		names[i] = filepath.Join(dir, name)
	}
	return names, err
}

// ParseName returns the ID in the canonical name of a schema's file, such as
// HED8.4.0.xml, or of its TSV folder.
func ParseName(path string) (schema.ID, bool) {
	switch f, ok := ByExtension(path); {
	case !ok:
		id, canonical := schema.ParseStem(filepath.Base(path))
		return id, canonical && IsFolder(path)
	case f.IsFolder(), !f.Readable():
		return schema.ID{}, false
	}
	return schema.ParseStem(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
}

// IsFolder reports whether path is a folder that holds a schema's tables.
func IsFolder(path string) bool { return len(Stems(fileNames(path))) > 0 }

// fileNames returns the names in a folder, or none if it cannot be listed.
func fileNames(dir string) (names []string) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}
