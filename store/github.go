package store

import (
	"cmp"
	"context"
	"crypto/sha1"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

const githubBase = "https://raw.githubusercontent.com/hed-standard/hed-schemas/main"

func (s *Store) fromGitHub(ctx context.Context, id schema.ID) (*Document, error) {
	m, err := s.fetchManifest(ctx)
	if err != nil {
		return nil, err
	}
	library := m[id.Library]
	entries := slices.Concat(library.released, library.deprecated, library.prerelease)
	i := slices.IndexFunc(entries, func(e manifestEntry) bool { return e.version == id.Version })
	if i < 0 {
		return nil, fmt.Errorf("hed-schemas has no %s", id)
	}
	s.notify(fmt.Sprintf("downloading schema %s from github", id))
	data, err := s.get(ctx, entries[i].file)
	if err != nil {
		return nil, err
	}
	// The manifest gives git's name for the content, which covers this prefix too.
	if sum := fmt.Sprintf("%x", sha1.Sum(append(fmt.Appendf(nil, "blob %d\x00", len(data)), data...))); sum != entries[i].sha {
		return nil, fmt.Errorf("%s has the wrong checksum (%s, where the manifest says %s)", entries[i].file, sum, entries[i].sha)
	}
	return s.admit(Location{id, entries[i].file, i >= len(entries)-len(library.prerelease)}, data)
}

func (s *Store) fetchManifest(ctx context.Context) (manifest, error) {
	data, err := s.get(ctx, manifestName)
	if err != nil {
		return nil, err
	}
	m := manifestOf(parseCatalog(textfile.Decode(manifestName, data)))
	if len(m) == 0 {
		return nil, fmt.Errorf("what was served as %s is no list of schemas", manifestName)
	}
	_ = s.cache(filepath.Join(s.config.Cache, manifestName), data) // it only improves later messages
	return m, nil
}

func (s *Store) get(ctx context.Context, file string) ([]byte, error) {
	url := strings.TrimSuffix(cmp.Or(s.config.Mirror, githubBase), "/") + "/" + file
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close() //nolint:errcheck // only read from
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %s", url, response.Status)
	}
	return readBounded(url, response.Body)
}

// readBounded reads a download or a member of an archive.
func readBounded(name string, r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, limit.FileBytes+1))
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("%s was cut short after %d bytes", name, len(data))
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	case len(data) > limit.FileBytes:
		return nil, fmt.Errorf("%s exceeds the limit of 64 MiB", name)
	}
	return data, nil
}
