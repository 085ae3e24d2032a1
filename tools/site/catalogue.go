package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// The example that the site opens on, and its data.
const (
	exampleFolder = "library_schemas/driving/hedwiki"
	exampleStudy  = "examples/driving-study"
)

// A catalogue tells the page which files come with it. site/src/types.js reads it.
type catalogue struct {
	Official []siteFile `json:"official"`
	Examples []siteFile `json:"examples"`
	Study    []siteFile `json:"study"`
	Draft    string     `json:"draft"` // the editor's first text
}

type siteFile struct {
	Path    string `json:"path"`
	Size    int    `json:"size"`
	Version string `json:"version,omitempty"` // of a schema
}

func (a assets) addFile(folder, path string, data []byte) siteFile {
	a.pack(folder+"/"+path, data)
	file := siteFile{Path: path, Size: len(data)}
	if id, ok := codec.ParseName(path); ok {
		file.Version = id.String()
	}
	return file
}

func (a assets) addFolder(folder, from string) (files []siteFile, err error) {
	source := os.DirFS(from)
	err = fs.WalkDir(source, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			return err
		}
		data, err := fs.ReadFile(source, path)
		files = append(files, a.addFile(folder, path, data))
		return err
	})
	return files, err
}

func (a assets) addCatalogue(ctx context.Context, config store.Config) (err error) {
	var c catalogue
	if c.Official, err = a.addOfficial(ctx, config); err != nil {
		return err
	}
	if c.Study, err = a.addFolder("study", exampleStudy); err != nil {
		return err
	}
	if c.Examples, err = a.addFolder("examples", exampleFolder); err != nil {
		return err
	}
	slices.Reverse(c.Examples) // the newest first
	draft, err := os.ReadFile(filepath.Join(exampleFolder, c.Examples[0].Path))
	if err != nil {
		return err
	}
	s := store.New(config).Offline()
	if _, faults := s.Parse(diag.NewSource(c.Examples[0].Path, string(draft))).Merged(ctx); faults.HasErrors() {
		return fmt.Errorf("the example library needs its partner: %w", faults.Err())
	}
	c.Draft = string(draft)
	a["catalogue.json"], err = json.Marshal(c)
	return err
}

const credit = `The schemas in this folder are the work of the HED Working Group and of each
library's authors. They come from https://github.com/hed-standard/hed-schemas and are
under the Creative Commons Attribution 4.0 International licence:
https://creativecommons.org/licenses/by/4.0/

Their content is unchanged; the files are compressed with gzip. Each schema's own
epilogue follows, with the credit that its authors give.
`

// addOfficial adds each official release that the store has or can download, and the
// catalogues that the rules for hedIds and deprecation read.
func (a assets) addOfficial(ctx context.Context, config store.Config) (files []siteFile, err error) {
	s := store.New(config)
	ids, err := officialReleases(ctx, s)
	if err != nil {
		return nil, err
	}
	licence := []byte(credit)
	for _, id := range ids {
		d := s.Version(ctx, id)
		if d.Schema == nil {
			return nil, d.Faults.Err()
		}
		s.Refresh(ctx, id)
		format, data := codec.Of(d.Schema), []byte(d.Schema.Header.Span.Source.Text)
		if format.IsFolder() {
			return nil, fmt.Errorf("%s is a folder of tables, but the site needs it as one file", d.Path)
		}
		files = append(files, a.addFile("official", id.Stem()+format.Extension(), data))
		licence = fmt.Appendf(licence, "\n==== %s ====\n\n%s\n", id.Stem(), cmp.Or(d.Schema.Epilogue.Value, "(It has no epilogue.)"))
	}
	a["official/LICENSE.txt"] = append([]byte("\uFEFF"), licence...) // the mark names the encoding where a host does not
	for _, name := range []string{"schema_versions.json", "library_data.json"} {
		for _, root := range append(slices.Clone(config.Dirs), config.Cache) {
			if data, err := os.ReadFile(filepath.Join(root, name)); err == nil && root != "" {
				files = append(files, a.addFile("official", name, data))
				break
			}
		}
	}
	return files, nil
}

// officialReleases lists them by library, the newest first. A library of the user's own
// that lies beside them must not be published under the Working Group's name.
func officialReleases(ctx context.Context, s *store.Store) ([]schema.ID, error) {
	ids, unreachable := s.Available(ctx)
	bare := store.New(store.Config{Offline: true}) // it knows only the Working Group's own ranges
	for _, l := range s.List() {
		_, _, assigned := bare.IDRange(l.ID.Library)
		deprecated := filepath.Base(filepath.Dir(l.Path)) == "deprecated"
		if (assigned || l.ID.Library == "testlib") && !l.Prerelease && !deprecated {
			ids = append(ids, l.ID)
		}
	}
	if len(ids) == 0 {
		return nil, errors.Join(errors.New("no official schema is at hand; set HEDSCHEMA_PATH or HEDSCHEMA_SOURCES"), unreachable)
	}
	if unreachable != nil {
		fmt.Fprintf(os.Stderr, "site: taking only the schemas at hand: %v\n", unreachable)
	}
	slices.SortFunc(ids, func(a, b schema.ID) int { return cmp.Or(strings.Compare(a.Library, b.Library), b.Compare(a)) })
	return slices.Compact(ids), nil
}
