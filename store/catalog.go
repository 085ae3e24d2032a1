package store

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// The two catalogues at the top of hed-schemas.
const (
	manifestName = "schema_versions.json"
	rangesName   = "library_data.json"
)

type manifest struct {
	Libraries map[string]struct {
		Released, Prerelease, Deprecated []manifestEntry
	}
}

type manifestEntry struct {
	Version, File, SHA string
}

// readJSON decodes the file at path, and reports whether that worked. The
// catalogues are optional, so a missing or damaged one counts as absent.
func readJSON[T any](path string) (value T, ok bool) {
	file, err := textfile.Read(path)
	return value, err == nil && json.Unmarshal([]byte(file.Text), &value) == nil
}

// Releases returns the known releases of a library ("" for the standard schema),
// oldest first, whether or not their files are at hand. The list is complete if
// it comes from hed-schemas' manifest or from the library's own folder.
func (s *Store) Releases(library string) (releases []schema.ID, complete bool) {
	for _, root := range s.roots() {
		m, _ := readJSON[manifest](filepath.Join(root, manifestName))
		entries, listed := m.Libraries[library]
		for _, e := range slices.Concat(entries.Released, entries.Deprecated) {
			releases = append(releases, schema.ID{Library: library, Version: e.Version})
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
		ranges, _ := readJSON[map[string]struct {
			Range []int `json:"id_range"`
		}](filepath.Join(root, rangesName))
		if r := ranges[library].Range; len(r) == 2 {
			return r[0], r[1], true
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
