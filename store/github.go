package store

import (
	"context"
	"crypto/sha1"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// uses reports whether the store may ask a source.
func (s *Store) uses(source string) bool {
	return !s.config.Offline && slices.Contains(s.config.Sources, source)
}

func (s *Store) fromGitHub(ctx context.Context, id schema.ID) (*Document, error) {
	m, err := s.fetchManifest(ctx, s.needed())
	if err != nil {
		return nil, err
	}
	entry, listed := m.find(id)
	if !listed {
		return nil, fmt.Errorf("hed-schemas has no %s", id)
	}
	return s.fetchEntry(ctx, id, entry)
}

func (s *Store) fetchEntry(ctx context.Context, id schema.ID, entry manifestEntry) (*Document, error) {
	s.notify(fmt.Sprintf("downloading schema %s from github", id))
	data, err := s.get(ctx, entry.file, s.needed())
	if err != nil {
		return nil, err
	}
	if sum := blobSum(data); sum != entry.sha {
		return nil, fmt.Errorf("%s has the wrong checksum (%s, where the manifest says %s)", entry.file, sum, entry.sha)
	}
	d, err := s.admit(Location{id, entry.file, entry.prerelease}, data)
	if err == nil {
		s.confirm(d)
	}
	return d, err
}

// blobSum returns git's name for the content, which the manifest gives.
func blobSum(data []byte) string {
	return fmt.Sprintf("%x", sha1.Sum(append(fmt.Appendf(nil, "blob %d\x00", len(data)), data...)))
}

func (s *Store) fetchManifest(ctx context.Context, p patience) (manifest, error) {
	catalog, err := s.fetchCatalog(ctx, manifestName, p)
	return manifestOf(catalog), err
}

// An answer is the outcome of asking hed-schemas for a catalogue.
type answer struct {
	catalog *jsontree.Value
	err     error
	waited  patience
	at      time.Time
}

// settles reports whether asking again would be in vain, as it would not if the
// server was given less time than it may have now.
func (a answer) settles(p patience) bool {
	hasty := errors.Is(a.err, errTimeout) && a.waited.answer < p.answer
	return stillHolds(a.at, a.err) && !hasty
}

func (s *Store) answer(name string) answer {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.answers[name]
}

// fetchCatalog downloads and caches a catalogue, once a run.
func (s *Store) fetchCatalog(ctx context.Context, name string, p patience) (*jsontree.Value, error) {
	s.asking.Lock()
	defer s.asking.Unlock()
	if last := s.answer(name); last.settles(p) {
		return last.catalog, last.err
	}
	for _, other := range []string{manifestName, rangesName} {
		if last := s.answer(other); errors.Is(last.err, errTimeout) && last.settles(p) {
			return nil, last.err // one wait on a silent server is enough
		}
	}
	catalog, err := s.downloadCatalog(ctx, name, p)
	if ctx.Err() == nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.answers[name] = answer{catalog, err, p, time.Now()}
	}
	return catalog, err
}

func (s *Store) downloadCatalog(ctx context.Context, name string, p patience) (*jsontree.Value, error) {
	data, err := s.get(ctx, name, p)
	if err != nil {
		return nil, err
	}
	catalog := parseCatalog(textfile.Decode(name, data))
	hasRange := func(library *jsontree.Value) bool { return library.Get("id_range") != nil }
	if name == manifestName && len(manifestOf(catalog)) == 0 || name == rangesName && !slices.ContainsFunc(catalog.Members(), hasRange) {
		return nil, fmt.Errorf("what was served as %s is no list of schemas", name)
	}
	_ = s.cache(filepath.Join(s.config.Cache, name), data) // this run has it in memory
	return catalog, nil
}
