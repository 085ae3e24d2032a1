package store_test

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

func Example() {
	s := store.New(store.Config{Dirs: []string{"../library_schemas"}, Offline: true})
	d, _ := s.Open(context.Background(), "dr:driving_1.1.0")
	fmt.Println(d.Namespace, d.Schema.Header.WithStandard.Value, d.Schema.Tag("Coast").Path())
	// Output: dr 8.4.0 Driving-action/Speed-control/Coast
}

func standard() schema.ID { return schema.ID{Version: "8.4.0"} }

func TestSearchOrder(t *testing.T) {
	order := []string{
		"dir/standard_schema/hedwiki/HED8.4.0.mediawiki", "checkout/standard_schema/hedwiki/HED8.4.0.mediawiki",
		"cache/HED8.4.0.mediawiki", "tools/HED8.4.0.mediawiki", "dir/standard_schema/prerelease/HED8.4.0.mediawiki",
	}
	for i, want := range order {
		files := map[string]string{"dir/HED8.4.0.mediawiki": strings.Replace(schematest.PartnerText, "8.4.0", "8.5.0", 1), "dir/HED8.4.0.xml": "<HED"}
		for _, name := range order[i:] {
			files[name] = schematest.PartnerText
		}
		root := schematest.Files(t, files)
		s := store.New(store.Config{Dirs: []string{root + "/dir"}, Cache: root + "/cache", ToolsCache: root + "/tools", Offline: true})
		if d := s.Near(root+"/checkout/library_schemas/demo/hedwiki/x").Version(t.Context(), standard()); d.Path != filepath.Join(root, want) {
			t.Errorf("got %q %v, want %s", d.Path, d.Faults, want)
		}
	}
}

func TestMissingPartnerIsOneFaultOnTheHeader(t *testing.T) {
	for version, want := range map[string]string{"8.4.0": "1 SCHEMA_LOAD_FAILED", "8.9.9": "1 SCHEMA_LIBRARY_INVALID", "8.4": "1 SCHEMA_LIBRARY_INVALID"} {
		d := store.New(store.Config{Offline: true}).Parse(diag.NewSource("x.mediawiki", strings.Replace(schematest.Library(""), "8.4.0", version, 1)))
		if s, faults := d.Merged(t.Context()); s != nil || schematest.Brief(faults) != want {
			t.Errorf("%s: got %v, want %s", version, faults, want)
		}
	}
}

func TestACatalogueOfTheWrongShapeCountsAsAbsent(t *testing.T) {
	for _, text := range []string{"", "{", "[]", "7", `{"libraries": [{"released": 1}], "demo": []}`, `{"demo": {"id_range": [1, {}]}}`, `{"demo": {"id_range": {"a": 1, "b": 2}}}`,
		`{"demo": {"id_range": ["1", "2"]}}`, `{"libraries": {"demo": {}}, "demo": {"id_range": [1, 2]},}`, "{\"libraries\": {\"demo\": {}}\n\"demo\": {\"id_range\": [1, 2]}}",
	} {
		root := schematest.Files(t, map[string]string{"schema_versions.json": text, "library_data.json": text})
		s := store.New(store.Config{Dirs: []string{root}, Offline: true})
		if releases, complete := s.Releases("demo"); len(releases) > 0 || complete {
			t.Errorf("%s: got the releases %v, %v", text, releases, complete)
		}
		if first, last, ok := s.IDRange("demo"); ok {
			t.Errorf("%s: got the range %d to %d", text, first, last)
		}
	}
}

func TestTheLastOfACataloguesRepeatedKeysCounts(t *testing.T) {
	root := schematest.Files(t, map[string]string{"library_data.json": `{"demo": {"id_range": [1, 2]}, "demo": {"id_range": [3, 4]}}`})
	if first, last, _ := store.New(store.Config{Dirs: []string{root}}).IDRange("demo"); first != 3 || last != 4 {
		t.Errorf("got the range %d to %d", first, last)
	}
}
