package store_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/sha1"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
	"github.com/hedschema/hedschema/xmlfmt"
)

func partnerXML(t *testing.T) string {
	t.Helper()
	data, _ := xmlfmt.Write(schematest.Partner(t))
	return string(data)
}

// mirror serves a manifest that promises content, and lets serve answer for the file.
func mirror(t *testing.T, content string, serve http.HandlerFunc) store.Config {
	t.Helper()
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/schema_versions.json" {
			serve(w, r)
			return
		}
		_, _ = fmt.Fprintf(w, `{"libraries": {"": {"released": [{"version": "8.4.0", "file": "x/HED8.4.0.xml", "sha": "%x"}]}}}`,
			sha1.Sum(fmt.Appendf(nil, "blob %d\x00%s", len(content), content)))
	}))
	t.Cleanup(server.Close)
	return store.Config{Cache: t.TempDir(), Sources: []string{"github"}, Mirror: server.URL}
}

func text(content string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, content) }
}

func TestRacingStoresRepairAndFillOneCache(t *testing.T) {
	config := mirror(t, partnerXML(t), text(partnerXML(t)))
	if err := os.WriteFile(filepath.Join(config.Cache, "HED8.4.0.xml"), []byte(partnerXML(t)[:500]), 0o666); err != nil {
		t.Fatal(err)
	}
	var racers sync.WaitGroup
	for range 8 {
		racers.Go(func() {
			if d := store.New(config).Version(t.Context(), standard()); d.Schema == nil {
				t.Error(d.Faults)
			}
		})
	}
	racers.Wait()
	files, _ := filepath.Glob(filepath.Join(config.Cache, "*.*"))
	if d := store.New(config).Offline().Version(t.Context(), standard()); d.Schema == nil || len(files) != 2 {
		t.Errorf("faults %v, cache %v", d.Faults, files)
	}
}

func TestBadDownloadsAreNamedAndNotCached(t *testing.T) {
	good := partnerXML(t)
	other := strings.Replace(good, "8.4.0", "8.3.0", 1)
	stalled := mirror(t, good, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	stalled.Timeout = 50 * time.Millisecond
	for want, config := range map[string]store.Config{
		"wrong checksum":     mirror(t, good, text(other)),
		"calls itself 8.3.0": mirror(t, other, text(other)),
		"404":                mirror(t, good, http.NotFound),
		"timed out":          stalled,
		"cut short": mirror(t, good, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Length", fmt.Sprint(len(good)))
			text(good[:100])(w, r)
		}),
	} {
		d := store.New(config).Version(t.Context(), standard())
		_, err := os.Stat(filepath.Join(config.Cache, "HED8.4.0.xml"))
		if len(d.Faults) != 1 || !strings.Contains(d.Faults[0].Message, want) || err == nil {
			t.Errorf("want %q and no file, got %v", want, d.Faults)
		}
	}
}

func TestUnwritableCacheStillServesTheRunButFailsAFetch(t *testing.T) {
	config := mirror(t, partnerXML(t), text(partnerXML(t)))
	config.Cache = filepath.Join(schematest.Files(t, map[string]string{"file": ""}), "file", "cache")
	if d := store.New(config).Version(t.Context(), standard()); d.Schema == nil {
		t.Error(d.Faults)
	}
	if _, err := store.New(config).Fetch(t.Context(), standard()); !errors.Is(err, store.ErrCache) {
		t.Errorf("got %v", err)
	}
}

func tarball(t *testing.T) string {
	t.Helper()
	sourceMap, err := json.Marshal(map[string][]string{"sources": {"a.js", "../data/HED8.4.0.xml"}, "sourcesContent": {"code", partnerXML(t)}})
	var data bytes.Buffer
	zipped := gzip.NewWriter(&data)
	archive := tar.NewWriter(zipped)
	err = errors.Join(err, archive.WriteHeader(&tar.Header{Name: "package/dist/commonjs/index.js.map", Size: int64(len(sourceMap))}))
	_, writeErr := archive.Write(sourceMap)
	if err := errors.Join(err, writeErr, archive.Close(), zipped.Close()); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestNPMSourceRunsNPMPack(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for npm is a shell script")
	}
	dir := schematest.Files(t, map[string]string{
		"package.tgz": tarball(t),
		"npm":         "#!/bin/sh\n[ \"$1 $3\" = 'pack --ignore-scripts' ] && cp \"$(dirname \"$0\")/package.tgz\" hed-validator-4.2.0.tgz\n",
	})
	if err := os.Chmod(filepath.Join(dir, "npm"), 0o755); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	config := store.Config{Cache: t.TempDir(), Sources: []string{"npm"}}
	if d := store.New(config).Version(t.Context(), standard()); d.Path != filepath.Join(config.Cache, "HED8.4.0.xml") {
		t.Errorf("got %q %v", d.Path, d.Faults)
	}
}

func TestImportTakesFilesFoldersCheckoutsAndTheTarball(t *testing.T) {
	dir := schematest.Files(t, map[string]string{
		"any-name.xml": partnerXML(t), "flat/HED8.4.0.mediawiki": schematest.PartnerText,
		"checkout/standard_schema/hedxml/HED8.4.0.xml": partnerXML(t), "package.tgz": tarball(t), "cut.tgz": tarball(t)[:200],
	})
	for _, name := range []string{"any-name.xml", "flat", "checkout", "package.tgz", "cut.tgz"} {
		s := store.New(store.Config{Cache: t.TempDir(), Offline: true})
		_, faults, err := s.Import(filepath.Join(dir, name))
		if found := s.Version(t.Context(), standard()).Schema != nil; found != (name != "cut.tgz") || found != (err == nil) {
			t.Errorf("%s: found %v, %v %v", name, found, faults, err)
		}
	}
}
