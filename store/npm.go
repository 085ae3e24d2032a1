package store

import (
	"archive/tar"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/schema"
)

// The Working Group's npm package carries the schemas in a source map.
const (
	npmPackage = "hed-validator@4.2.0"
	npmMember  = "package/dist/commonjs/index.js.map"
)

// npmReleases lists what npmPackage holds, so that it is not fetched in vain.
func npmReleases() []schema.ID {
	var ids []schema.ID
	for text := range strings.FieldsSeq("8.0.0 8.1.0 8.2.0 8.3.0 8.4.0 lang_1.0.0 lang_1.1.0 score_1.2.0 score_2.0.0 score_2.1.0") {
		id, _ := schema.ParseID(text)
		ids = append(ids, id)
	}
	return ids
}

func (s *Store) fromNPM(ctx context.Context, id schema.ID) (*Document, error) {
	if !slices.Contains(npmReleases(), id) {
		return nil, fmt.Errorf(`%s has no %s: get it from the github source, or copy %s.xml from hed-schemas and run "hedschema schemas import %[3]s.xml"`, npmPackage, id, id.Stem())
	}
	dir, err := os.MkdirTemp("", "hedschema-npm-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // a temporary folder
	s.notify(fmt.Sprintf("downloading schema %s from npm (%s)", id, npmPackage))
	cmd := exec.CommandContext(ctx, "npm", "pack", npmPackage, "--ignore-scripts", "--loglevel=error")
	cmd.Dir, cmd.WaitDelay = dir, time.Second
	if output, err := cmd.CombinedOutput(); err != nil {
		reason, _, _ := strings.Cut(strings.TrimSpace(string(output)), "\n")
		return nil, fmt.Errorf("npm pack failed: %w %s", err, reason)
	}
	documents, err := s.importTarball(filepath.Join(dir, strings.Replace(npmPackage, "@", "-", 1)+".tgz"))
	for _, d := range documents {
		if d.Schema.Header.ID() == id {
			return d, nil
		}
	}
	return nil, errors.Join(err, fmt.Errorf("%s has no sound %s", npmPackage, id))
}

// importTarball caches every schema in the npm package's archive.
func (s *Store) importTarball(name string) ([]*Document, error) {
	data, err := readMember(name, npmMember)
	if err != nil {
		return nil, err
	}
	var sourceMap struct{ Sources, SourcesContent []string }
	if err := json.Unmarshal(data, &sourceMap); err != nil || len(sourceMap.Sources) != len(sourceMap.SourcesContent) {
		return nil, fmt.Errorf("%s in %s is not a source map", npmMember, name)
	}
	var documents []*Document
	for i, source := range sourceMap.Sources {
		stem, isXML := strings.CutSuffix(path.Base(source), ".xml")
		if id, ok := schema.ParseStem(stem); ok && isXML {
			d, err := s.admit(Location{ID: id, Path: path.Base(source)}, []byte(sourceMap.SourcesContent[i]))
			if err != nil {
				s.notify("passed over: " + err.Error())
				continue
			}
			documents = append(documents, d)
		}
	}
	return documents, nil
}

func readMember(archive, member string) ([]byte, error) {
	f, err := os.Open(archive)
	if err != nil {
		return nil, err
	}
	defer f.Close() //nolint:errcheck // only read from
	unpacked, err := gzip.NewReader(f)
	if err != nil {
		return nil, fmt.Errorf("%s is not a gzipped archive: %w", archive, err)
	}
	for members := tar.NewReader(unpacked); ; {
		switch header, err := members.Next(); {
		case errors.Is(err, io.EOF):
			return nil, fmt.Errorf("%s is not the hed-validator package: it has no %s", archive, member)
		case err != nil:
			return nil, fmt.Errorf("%s is damaged or cut short: %w", archive, err)
		case header.Size > limit.FileBytes:
			return nil, fmt.Errorf("%s in %s exceeds the limit of 64 MiB", header.Name, archive)
		case header.Name == member:
			return readBounded(archive, members)
		}
	}
}
