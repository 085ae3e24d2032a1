package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/safewrite"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// An attempt is the outcome of asking the sources for one schema.
type attempt struct {
	document *Document
	err      error
	at       time.Time
}

// stillHolds reports whether an outcome may be used again. That spares the sources
// a request for each file of a folder, or for each key pressed in an editor, yet
// lets a server that runs for days see a new release.
func stillHolds(at time.Time, err error) bool {
	return time.Since(at) < time.Minute || err == nil && time.Since(at) < time.Hour
}

// once returns the outcome of get, or the last one for id if that still holds.
func (s *Store) once(ctx context.Context, id schema.ID, get func() (*Document, error)) (*Document, error) {
	s.downloading.Lock()
	defer s.downloading.Unlock()
	if last := s.downloads[id.String()]; stillHolds(last.at, last.err) {
		return last.document, last.err
	}
	d, err := get()
	if ctx.Err() == nil {
		s.downloads[id.String()] = attempt{d, err, time.Now()}
	}
	return d, err
}

func (s *Store) downloadOnce(ctx context.Context, id schema.ID) (*Document, error) {
	return s.once(ctx, id, func() (*Document, error) {
		if d, _ := s.atHand(id); d != nil { // it came with an earlier download
			return d, nil
		}
		return s.download(ctx, id)
	})
}

// ErrCache is returned when a schema was to be cached and could not be.
var ErrCache = errors.New("cannot write to the schema cache")

var errOffline = errors.New("downloads are off (--offline or HEDSCHEMA_OFFLINE)")

// Fetch makes sure that the cache holds the file that is now published as id,
// and library_data.json. A cached release will do if no manifest can be had.
func (s *Store) Fetch(ctx context.Context, id schema.ID) (Location, error) {
	s, ctx = s.usable(), orBackground(ctx)
	d, err := s.fetch(ctx, id)
	switch {
	case err != nil:
		return Location{}, err
	case d.Path == "":
		return Location{}, ErrCache
	}
	if s.uses("github") {
		s.refreshCatalog(ctx, rangesName)
	}
	return s.describe(d.location()), nil
}

func (s *Store) fetch(ctx context.Context, id schema.ID) (*Document, error) {
	cached, _ := New(Config{Cache: s.config.Cache}).atHand(id)
	if cached == nil {
		return s.download(ctx, id)
	}
	usable := s.standingOf(cached.location()) != prereleased
	if s.uses("github") {
		wait := s.needed()
		if usable {
			wait = s.optional()
		}
		_, err := s.fetchManifest(ctx, wait)
		if err == nil {
			return s.reconcile(ctx, cached)
		}
		s.notifyOnce(fmt.Sprintf("the cache was not compared with hed-schemas: %v", err))
	}
	if usable {
		return cached, nil
	}
	return s.download(ctx, id)
}

// describe marks a location as a prerelease's if the manifest says that it is.
func (s *Store) describe(l Location) Location {
	l.Prerelease = s.standingOf(l) == prereleased
	return l
}

func (d *Document) location() Location {
	return Location{d.Schema.Header.ID(), d.Path, d.prerelease}
}

// download gets a schema from the first source that has it, and caches it. If
// the cache cannot be written, the document has no path.
func (s *Store) download(ctx context.Context, id schema.ID) (*Document, error) {
	if s.config.Offline {
		return nil, errOffline
	}
	var failures []string
	for _, source := range s.config.Sources {
		ctx, cancel := context.WithTimeout(ctx, s.timeout())
		var d *Document
		var err error
		switch source {
		case "github":
			d, err = s.fromGitHub(ctx, id)
		case "npm":
			d, err = s.fromNPM(ctx, id)
		default:
			err = errors.New("not a source; HEDSCHEMA_SOURCES takes github and npm")
		}
		if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
			err = errTimeout
		}
		cancel()
		if err == nil {
			return d, nil
		}
		failures = append(failures, fmt.Sprintf("%s: %v", source, err))
	}
	return nil, errors.New(cmp.Or(strings.Join(failures, "; "), "there are no sources"))
}

// admit checks that data is the schema that the location says, and renames it
// into the cache. Racing processes write the same bytes, so either may win.
func (s *Store) admit(location Location, data []byte) (*Document, error) {
	f, _ := codec.ByExtension(location.Path)
	path := location.ID.Stem() + f.Extension()
	if location.Prerelease {
		path = filepath.Join(prereleaseFolder, path)
	}
	path = filepath.Join(s.config.Cache, path)
	d := s.parseFile(textfile.Decode(path, data), diag.SpecCurrent)
	d.prerelease = location.Prerelease
	if problem := d.unfit(location.ID); problem != "" {
		return nil, fmt.Errorf("%s %s", location.Path, problem)
	}
	if err := s.cache(path, data); err != nil {
		s.notify(fmt.Sprintf("%s is not cached: %v", location.ID, err))
		return d, nil
	}
	d.Path = path
	return d, nil
}

func (s *Store) cache(path string, data []byte) error {
	if s.config.Cache == "" {
		return errors.New("there is no cache folder; set HEDSCHEMA_CACHE")
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return safewrite.Write(context.Background(), safewrite.File{Path: path, Data: data})
}

// Available returns the releases that the first reachable source offers.
func (s *Store) Available(ctx context.Context) ([]schema.ID, error) {
	s, ctx = s.usable(), orBackground(ctx)
	if s.config.Offline {
		return nil, errOffline
	}
	err := errors.New("HEDSCHEMA_SOURCES names neither github nor npm")
	for _, source := range s.config.Sources {
		if source == "npm" {
			return npmReleases(), nil
		}
		if source != "github" {
			continue
		}
		var m manifest
		if m, err = s.fetchManifest(ctx, s.needed()); err == nil {
			var ids []schema.ID
			for library, entries := range m {
				for _, e := range entries.released {
					if id, ok := schema.ParseID(schema.ID{Library: library, Version: e.version}.String()); ok {
						ids = append(ids, id)
					}
				}
			}
			slices.SortFunc(ids, schema.ID.Compare)
			return ids, nil
		}
	}
	return nil, err
}
