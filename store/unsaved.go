package store

import (
	"path/filepath"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/internal/textfile"
)

// OpenUnsaved reads the schema at path as it would be if the files in unsaved,
// which maps cleaned paths to content, had been written.
func (s *Store) OpenUnsaved(path string, unsaved map[string][]byte) (*Document, error) {
	read := func(path string) (textfile.File, error) {
		if data, found := unsaved[filepath.Clean(path)]; found {
			return textfile.Decode(path, data), nil
		}
		return textfile.Read(path)
	}
	tables, err := codec.TablePaths(path)
	if err != nil {
		return nil, err
	}
	var d *Document
	if len(tables) > 0 {
		d, err = s.Near(path).readTables(tables, read)
	} else {
		var file textfile.File
		if file, err = read(path); err == nil {
			d = s.Near(path).parseFile(file, s.config.Spec)
		}
	}
	if err != nil {
		return nil, err
	}
	d.Path = path
	return d, nil
}
