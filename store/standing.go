package store

import (
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/hedschema/hedschema/schema"
)

// confirmedFolder holds, in the cache, the checksum of each file that is known
// to be a release. A file at the top of the cache need not be one: a prerelease
// that is imported by itself does not say what it is.
const confirmedFolder = "confirmed"

// A standing is what is known of a file without the network.
type standing int

const (
	released    standing = iota
	unconfirmed          // nothing says whether it is the release
	differing            // it is not the file that the manifest lists as the release
	prereleased
)

func (s *Store) standingOf(l Location) standing {
	if l.Prerelease {
		return prereleased
	}
	if !s.atTopOfCache(l.Path) || slices.Contains(npmReleases(), l.ID) {
		return released
	}
	sum := fileSum(l.Path)
	if recorded, err := os.ReadFile(s.confirmation(l.Path)); err == nil && string(recorded) == sum {
		return released
	}
	switch entry, listed := manifestOf(s.catalogIn(s.config.Cache, manifestName)).find(l.ID); {
	case entry.prerelease:
		return prereleased
	case listed && entry.sha == sum:
		return released
	case listed && path.Base(entry.file) == filepath.Base(l.Path):
		return differing
	default:
		return unconfirmed
	}
}

func (s *Store) atTopOfCache(file string) bool {
	return s.config.Cache != "" && file != "" && filepath.Dir(file) == filepath.Clean(s.config.Cache)
}

// inACache tells a copy, which may have aged, from a file in the user's folders.
func (s *Store) inACache(file string) bool {
	return s.atTopOfCache(file) || slices.ContainsFunc([]string{s.config.Cache, s.config.ToolsCache}, func(cache string) bool {
		return cache != "" && filepath.Dir(file) == filepath.Join(cache, prereleaseFolder)
	})
}

// fileSum is "" for a file that cannot be read.
func fileSum(file string) string {
	data, err := os.ReadFile(file)
	if err != nil {
		return ""
	}
	return blobSum(data)
}

func (s *Store) confirmation(file string) string {
	return filepath.Join(s.config.Cache, confirmedFolder, filepath.Base(file)+".sha1")
}

// confirm records that d, if it is at the top of the cache, is a release.
func (s *Store) confirm(d *Document) {
	if s.atTopOfCache(d.Path) {
		_ = s.cache(s.confirmation(d.Path), []byte(fileSum(d.Path))) // else the manifest is asked again
	}
}

// upToDate returns d, or what hed-schemas now has in place of a cached file that
// is not known to be the release.
func (s *Store) upToDate(ctx context.Context, d *Document) *Document {
	if !s.uses("github") || !s.inACache(d.Path) || s.standingOf(d.location()) == released {
		return d
	}
	id := d.Schema.Header.ID()
	current, err := s.once(ctx, id, func() (*Document, error) { return s.reconcile(ctx, d) })
	if err != nil {
		if s.standingOf(d.location()) != unconfirmed {
			s.notifyOnce(fmt.Sprintf("could not bring the cached %s up to date: %v", id, err))
		}
		return d
	}
	return current.in(s)
}

// reconcile holds a cached file to the manifest, and replaces it if they differ.
func (s *Store) reconcile(ctx context.Context, d *Document) (*Document, error) {
	before := s.standingOf(d.location())
	m, err := s.fetchManifest(ctx, s.optional())
	if err != nil {
		return nil, err
	}
	id := d.Schema.Header.ID()
	entry, listed := m.find(id)
	_, official := m[id.Library]
	asPublished := listed && entry.prerelease == d.prerelease && entry.sha == fileSum(d.Path)
	if !official || asPublished {
		s.confirm(d)
		return d, nil
	}
	// A mirror that lags must not turn a release back into its prerelease.
	if !listed || entry.prerelease && before == released {
		return d, nil
	}
	current, err := s.fetchEntry(ctx, id, entry)
	ours := s.atTopOfCache(d.Path) || s.atTopOfCache(filepath.Dir(d.Path))
	if err == nil && ours && current.Path != "" && current.Path != d.Path {
		_ = os.Remove(d.Path) // if it stays, it is held to the manifest again
	}
	return current, err
}

// announce tells the user when d serves as a version that it may not be.
func (s *Store) announce(d *Document) {
	id, where := d.Schema.Header.ID(), ""
	if d.Path != "" {
		where = " (" + d.Path + ")"
	}
	switch s.standingOf(d.location()) {
	case prereleased:
		s.notifyOnce(fmt.Sprintf("a prerelease stands in for schema %s%s; the release may differ", id, where))
	case differing:
		s.notifyOnce(fmt.Sprintf(`the cached %s%s is not the published file, and may be a prerelease; run "hedschema schemas fetch %[1]s" when online`, id, where))
	case released, unconfirmed:
	}
}

// origin returns how an imported file is to be filed, by the folder it came from.
func origin(id schema.ID, file string) Location {
	dir, _ := filepath.Abs(filepath.Dir(file)) // without it, the file is only unconfirmed
	if filepath.Base(dir) == "hedtsv" {
		dir = filepath.Dir(dir)
	}
	return Location{id, file, filepath.Base(dir) == prereleaseFolder}
}

// isReleaseFolder reports whether hed-schemas keeps only releases in a folder of that name.
func isReleaseFolder(dir string) bool {
	return slices.Contains([]string{"hedxml", "hedwiki", "hedjson", "hedtsv"}, filepath.Base(dir))
}
