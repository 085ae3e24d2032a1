package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
)

// Import copies into the cache the schemas at path: a file, a folder, a
// hed-schemas checkout or the npm package's tarball. It returns what it cached.
// The diagnostics say why a file named by itself is no sound schema.
func (s *Store) Import(path string) ([]Location, diag.List, error) {
	s = s.usable()
	info, err := os.Stat(path)
	var documents []*Document
	switch {
	case err != nil:
		return nil, nil, textfile.Explain(path, err)
	case info.IsDir() && !codec.IsFolder(path):
		documents, err = s.importFolder(path)
	case strings.HasSuffix(path, ".tgz") || strings.HasSuffix(path, ".tar.gz"):
		documents, err = s.importTarball(path)
	default:
		var d *Document
		if d, err = s.readPath(path, diag.SpecCurrent); err != nil {
			return nil, nil, err
		}
		if d.Faults.HasErrors() {
			return nil, d.Faults, nil
		}
		d, err = s.importFile(origin(d.Schema.Header.ID(), folderOr(filepath.Clean(path))))
		documents = append(documents, d)
	}
	if err != nil {
		return nil, nil, err
	}
	var cached []Location
	for _, d := range documents {
		if d.Path == "" {
			return cached, nil, ErrCache
		}
		cached = append(cached, s.describe(d.location()))
	}
	if len(cached) == 0 {
		return nil, nil, fmt.Errorf("%s holds no schema with a canonical name such as HED8.4.0.xml", path)
	}
	return cached, nil, nil
}

func (s *Store) importFile(location Location) (*Document, error) {
	d, err := s.copyIn(location)
	if err == nil && isReleaseFolder(filepath.Dir(location.Path)) {
		s.confirm(d)
	}
	return d, err
}

func (s *Store) copyIn(location Location) (*Document, error) {
	if _, ok := codec.ParseName(location.ID.Stem() + ".xml"); !ok {
		return nil, fmt.Errorf("%s has no single library name and version to be filed under", location.Path)
	}
	if tables, _ := codec.TablePaths(location.Path); len(tables) > 0 {
		return s.importTables(location)
	}
	file, err := textfile.Read(location.Path)
	if err != nil {
		return nil, err
	}
	if f, ok := codec.ByContent(file.Text); ok && !strings.HasSuffix(location.Path, f.Extension()) {
		location.Path += f.Extension()
	}
	return s.admit(location, []byte(file.Text))
}

// importTables caches a TSV folder as XML, since the cache holds single files.
func (s *Store) importTables(location Location) (*Document, error) {
	d := s.parseOnce(location.Path)
	if problem := d.unfit(location.ID); problem != "" {
		return nil, fmt.Errorf("%s %s", location.Path, problem)
	}
	data, faults := codec.Write(codec.XML, d.Schema)
	if faults.HasErrors() {
		return nil, errors.New(faults.Errors()[0].String())
	}
	location.Path += codec.XML.Extension()
	return s.admit(location, data)
}

func (s *Store) importFolder(dir string) ([]*Document, error) {
	var documents []*Document
	for _, location := range New(Config{Dirs: []string{dir}}).List() {
		if slices.Contains(strings.Split(filepath.ToSlash(location.Path), "/"), "deprecated") {
			continue
		}
		d, err := s.importFile(origin(location.ID, location.Path))
		if err != nil {
			s.notify("passed over: " + err.Error())
			continue
		}
		documents = append(documents, d)
	}
	for _, name := range []string{manifestName, rangesName} {
		file, err := textfile.Read(filepath.Join(dir, name))
		if err == nil {
			err = s.cache(filepath.Join(s.config.Cache, name), []byte(file.Text))
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	return documents, nil
}
