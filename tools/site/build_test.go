package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

func unpack(t *testing.T, packed []byte) []byte {
	t.Helper()
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(r)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestOnlyOfficialReleasesArePublishedAndWithCredit(t *testing.T) {
	standard := string(read(t, filepath.Join(schematest.PartnerDir(t), "HED8.4.0.mediawiki")))
	dir := schematest.Files(t, map[string]string{
		"HED8.4.0.mediawiki":            standard,
		"prerelease/HED8.5.0.mediawiki": strings.Replace(standard, "8.4.0", "8.5.0", 1),
		"HED_driving_1.1.0.mediawiki":   string(read(t, example)),
		"library_data.json":             `{"driving": {"id_range": [1, 2]}}`,
	})
	all := assets{}
	files, err := all.addOfficial(t.Context(), store.Config{Dirs: []string{dir}, Offline: true})
	want := []siteFile{{"HED8.4.0.mediawiki", len(standard), "8.4.0"}, {"library_data.json", 33, ""}}
	if diff := cmp.Diff(want, files); err != nil || diff != "" {
		t.Fatalf("%v\n%s", err, diff)
	}
	if got := unpack(t, all["official/HED8.4.0.mediawiki.gz"]); string(got) != standard {
		t.Error("the schema was changed")
	}
	for _, want := range []string{"HED Working Group", "creativecommons.org/licenses/by/4.0", "==== HED8.4.0 ===="} {
		if !bytes.Contains(all["official/LICENSE.txt"], []byte(want)) {
			t.Errorf("the licence lacks %q", want)
		}
	}
}

func TestThereIsNoSiteWithoutOfficialSchemas(t *testing.T) {
	if _, err := (assets{}).addOfficial(t.Context(), store.Config{Offline: true}); err == nil || !strings.Contains(err.Error(), "HEDSCHEMA_PATH") {
		t.Errorf("got %v, want advice", err)
	}
}

func TestOnlyAnEarlierBuildIsReplaced(t *testing.T) {
	site := map[string][]byte{"index.html": []byte("new"), "assets-2/a": []byte("a")}
	earlier := schematest.Files(t, map[string]string{"index.html": "old", "assets-1/a": "a"})
	if err := replaceFolder(earlier, site); err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat(filepath.Join(earlier, "assets-1")); err == nil || string(read(t, filepath.Join(earlier, "index.html"))) != "new" {
		t.Error("the earlier build is still there")
	}
	mine := schematest.Files(t, map[string]string{"thesis.txt": "mine"})
	if err := replaceFolder(mine, site); err == nil || string(read(t, filepath.Join(mine, "thesis.txt"))) != "mine" {
		t.Errorf("a folder of other files gave %v", err)
	}
}
