package store

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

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
	prerelease         bool
}

// find returns the entry for a version, a release before a prerelease.
func (m manifest) find(id schema.ID) (manifestEntry, bool) {
	library := m[id.Library]
	for _, e := range slices.Concat(library.released, library.deprecated, library.prerelease) {
		if e.version == id.Version {
			return e, true
		}
	}
	return manifestEntry{}, false
}

func manifestOf(catalog *jsontree.Value) manifest {
	m := manifest{}
	for _, library := range catalog.Get("libraries").Members() {
		list := func(key string) (entries []manifestEntry) {
			for _, e := range library.Get(key).Elements() {
				entries = append(entries, manifestEntry{e.StringAt("version"), e.StringAt("file"), e.StringAt("sha"), key == "prerelease"})
			}
			return entries
		}
		m[library.Key] = manifestLibrary{list("released"), list("prerelease"), list("deprecated")}
	}
	return m
}

// catalogIn returns a root's catalogue. One that this run downloaded counts as
// the cache's, even if it could not be written there.
func (s *Store) catalogIn(root, name string) *jsontree.Value {
	if fresh := s.answer(name).catalog; fresh != nil && root == s.config.Cache {
		return fresh
	}
	return readCatalog(filepath.Join(root, name))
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
	s = s.usable()
	downloaded := false
	for _, root := range s.roots() {
		entries, listed := manifestOf(s.catalogIn(root, manifestName))[library]
		for _, e := range slices.Concat(entries.released, entries.deprecated) {
			releases = append(releases, schema.ID{Library: library, Version: e.version})
		}
		if root == s.config.Cache {
			// A manifest from an earlier run may be older than the latest release.
			downloaded = listed && s.answer(manifestName).catalog != nil
		} else if _, err := os.Stat(homes(root, library)[0]); listed || err == nil {
			complete = true
		}
	}
	for location := range s.locations(library) {
		if !slices.Contains(releases, location.ID) && s.standingOf(location) != prereleased {
			releases = append(releases, location.ID)
		}
	}
	// A folder that stands alone has the whole history if it has the start of it.
	if s.home != "" && library == s.homeLibrary {
		isFirst := func(l Location) bool { return l.ID.Version == "1.0.0" }
		complete = complete || slices.ContainsFunc(scan(filepath.Join(s.home, "hedwiki"), library, false), isFirst)
	}
	// A mirror may list only some of the releases, but those on npm were all made.
	if downloaded || !complete && s.uses("npm") {
		releases = append(releases, slices.DeleteFunc(npmReleases(), func(id schema.ID) bool { return id.Library != library })...)
	}
	slices.SortFunc(releases, schema.ID.Compare)
	return slices.Compact(releases), complete || downloaded
}

// Refresh downloads the catalogues behind [Store.Releases], [Store.IDRange] and
// [Store.RetiredIDs], unless the user's folders have them or id is a release that
// the cache's cover. It waits only briefly for a silent server; after a failure
// those methods answer from what is at hand.
func (s *Store) Refresh(ctx context.Context, id schema.ID) {
	s, ctx = s.usable(), orBackground(ctx)
	if !s.uses("github") {
		return
	}
	// What came before a release does not change.
	entry, listed := manifestOf(s.catalogIn(s.config.Cache, manifestName)).find(id)
	past := listed && !entry.prerelease
	if !past {
		s.refreshReleases(ctx, id.Library)
	}
	covered := slices.ContainsFunc(s.roots(), func(root string) bool {
		ranges := s.catalogIn(root, rangesName)
		if root == s.config.Cache || root == s.config.ToolsCache {
			return past && ranges != nil
		}
		return ranges.Get(id.Library) != nil
	})
	if !covered {
		s.refreshCatalog(ctx, rangesName)
	}
}

func (s *Store) refreshReleases(ctx context.Context, library string) {
	if _, complete := s.Releases(library); !complete && s.uses("github") {
		s.refreshCatalog(ctx, manifestName)
	}
}

// refreshCatalog only warns of an old copy: whoever finds none at all says so.
func (s *Store) refreshCatalog(ctx context.Context, name string) {
	if _, err := s.fetchCatalog(ctx, name, s.optional()); err != nil && s.catalogIn(s.config.Cache, name) != nil {
		s.notifyOnce(fmt.Sprintf("using the cached %s, which may be out of date: %v", name, err))
	}
}

// standards returns the known releases of the standard schema, oldest first.
func (s *Store) standards() []schema.ID {
	releases, _ := s.Releases("")
	releases = append(releases, slices.DeleteFunc(npmReleases(), func(id schema.ID) bool { return id.Library != "" })...)
	slices.SortFunc(releases, schema.ID.Compare)
	return releases
}

// isStandard reports whether id is known to be a release of the standard schema.
func (s *Store) isStandard(id schema.ID) bool {
	newerThanNPM := schema.ID{Version: "8.5.0"}
	return id == newerThanNPM || slices.Contains(s.standards(), id)
}

// LatestStandard returns the newest release of the standard schema that is
// known without a download.
func (s *Store) LatestStandard() schema.ID {
	releases := s.usable().standards()
	return releases[len(releases)-1]
}

// ObtainableStandard returns the newest release of the standard schema that is at
// hand or that a source offers now. It is not ok if there is none.
func (s *Store) ObtainableStandard(ctx context.Context) (id schema.ID, ok bool) {
	s, ctx = s.usable(), orBackground(ctx)
	var offered manifest
	if s.uses("github") {
		offered, _ = s.fetchManifest(ctx, s.optional()) // a source that fails offers nothing
	}
	for _, id := range slices.Backward(s.standards()) {
		entry, listed := offered.find(id)
		onGitHub, onNPM := listed && !entry.prerelease, s.uses("npm") && slices.Contains(npmReleases(), id)
		if onGitHub || onNPM {
			return id, true
		}
		if d, _ := s.atHand(id); d != nil && s.standingOf(d.location()) != prereleased {
			return id, true
		}
	}
	return schema.ID{}, false
}
