package store

import (
	"context"
	"path/filepath"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/gitfile"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/tsvfmt"
)

// readTables reads a schema in TSV from the paths of its tables.
func (s *Store) readTables(paths []string, read func(path string) (textfile.File, error)) (*Document, error) {
	d := &Document{store: s}
	var sources []*diag.Source
	for _, path := range paths {
		s.config.reading(path)
		file, err := read(path)
		if err != nil {
			return nil, err
		}
		sources, d.Faults = append(sources, file.Source), append(d.Faults, file.Faults...)
	}
	if len(d.Faults) > 0 {
		return d, nil
	}
	d.Schema, d.Faults = tsvfmt.Read(sources)
	d.setAsideUnusable()
	return d, nil
}

// readTablesAt reads a TSV folder, named by itself or by a table, as it was at a
// revision. It returns nil if path was neither.
func (s *Store) readTablesAt(ctx context.Context, path, revision string) (*Document, error) {
	dir := filepath.Clean(path)
	stem, _, isTable := tsvfmt.SplitName(path)
	if f, known := codec.ByExtension(path); known && !f.IsFolder() {
		return nil, nil
	} else if isTable {
		dir = filepath.Dir(path)
	}
	names, isFolder := gitfile.List(ctx, dir, revision)
	if !isFolder {
		return nil, nil
	}
	names, err := codec.Tables(dir, stem, names)
	if err != nil || len(names) == 0 {
		return nil, err
	}
	return s.Near(path).readTables(names, func(name string) (textfile.File, error) {
		file, err := gitfile.Read(ctx, filepath.Join(dir, name), revision)
		if err == nil {
			file.Name = filepath.Join(dir+"@"+revision, name)
		}
		return file, err
	})
}
