package store

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// The two catalogues at the top of hed-schemas.
const (
	manifestName = "schema_versions.json"
	rangesName   = "library_data.json"
)

// A manifest lists the versions of each library.
type manifest map[string]manifestLibrary

type manifestLibrary struct {
	released, prerelease, deprecated []manifestEntry
}

type manifestEntry struct {
	version, file, sha string
}

func manifestOf(catalog *jsontree.Value) manifest {
	m := manifest{}
	for _, library := range catalog.Get("libraries").Members() {
		list := func(key string) (entries []manifestEntry) {
			for _, e := range library.Get(key).Elements() {
				entries = append(entries, manifestEntry{e.StringAt("version"), e.StringAt("file"), e.StringAt("sha")})
			}
			return entries
		}
		m[library.Key] = manifestLibrary{list("released"), list("prerelease"), list("deprecated")}
	}
	return m
}

// readCatalog returns the JSON at path. The catalogues are optional, so one that
// is missing or damaged is nil.
func readCatalog(path string) *jsontree.Value {
	file, err := textfile.Read(path)
	if err != nil {
		return nil
	}
	return parseCatalog(file)
}

// parseCatalog spares each run the millisecond that encoding/json takes to start.
func parseCatalog(file textfile.File) *jsontree.Value {
	catalog, faults := jsontree.Parse(file.Source, diag.FileInvalid)
	// The parser reads on past a comma that it can repair, but such a file is no JSON.
	if slices.ContainsFunc(faults, func(d diag.Diagnostic) bool { return d.Fix != nil }) {
		return nil
	}
	return catalog
}

// Releases returns the known releases of a library ("" for the standard schema),
// oldest first, whether or not their files are at hand. The list is complete if
// it comes from hed-schemas' manifest or from the library's own folder.
func (s *Store) Releases(library string) (releases []schema.ID, complete bool) {
	for _, root := range s.roots() {
		entries, listed := manifestOf(readCatalog(filepath.Join(root, manifestName)))[library]
		for _, e := range slices.Concat(entries.released, entries.deprecated) {
			releases = append(releases, schema.ID{Library: library, Version: e.version})
		}
		_, err := os.Stat(homes(root, library)[0])
		// The cache's manifest may be older than the latest release.
		complete = complete || root != s.config.Cache && (listed || err == nil)
	}
	for location := range s.locations(library) {
		if !location.Prerelease {
			releases = append(releases, location.ID)
		}
	}
	slices.SortFunc(releases, schema.ID.Compare)
	return slices.Compact(releases), complete
}

// IDRange returns the first and last hedId number that a library may use, from
// library_data.json or else from the Working Group's published assignments.
func (s *Store) IDRange(library string) (first, last int, ok bool) {
	for _, root := range s.roots() {
		if r := readCatalog(filepath.Join(root, rangesName)).Get(library).Get("id_range").Elements(); len(r) == 2 {
			first, firstErr := strconv.Atoi(r[0].Text)
			last, lastErr := strconv.Atoi(r[1].Text)
			if firstErr == nil && lastErr == nil && r[0].Kind == jsontree.Number && r[1].Kind == jsontree.Number {
				return first, last, true
			}
		}
	}
	if library == "" {
		return 10_000, 39_999, true
	}
	const firstLibrary, perLibrary = 40_000, 20_000
	i := slices.Index([]string{"score", "lang", "slam", "mouse"}, library)
	if i < 0 {
		return 0, 0, false
	}
	return firstLibrary + i*perLibrary, firstLibrary + (i+1)*perLibrary - 1, true
}

// standards returns the known releases of the standard schema, oldest first.
func (s *Store) standards() []schema.ID {
	releases, _ := s.Releases("")
	releases = append(releases, slices.DeleteFunc(npmReleases(), func(id schema.ID) bool { return id.Library != "" })...)
	slices.SortFunc(releases, schema.ID.Compare)
	return releases
}

// LatestStandard returns the newest release of the standard schema that is
// known without a download.
func (s *Store) LatestStandard() schema.ID {
	releases := s.standards()
	return releases[len(releases)-1]
}
