package checks_test

import (
	"crypto/sha1"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

func TestANewMachineDownloadsWhatTheHedIDRulesNeed(t *testing.T) {
	release := strings.Replace(schematest.Library("'''A''' {hedId=HED_0900001}"), `"1.1.0"`, `"1.0.0"`, 1)
	server := httptest.NewServer(http.FileServer(http.Dir(schematest.Files(t, map[string]string{
		"a.mediawiki":       release,
		"library_data.json": `{"demo": {"id_range": [900000, 919999], "retired_ids": {"HED_0900003": {}}}}`,
		"schema_versions.json": fmt.Sprintf(`{"libraries": {"demo": {"released": [{"version": "1.0.0", "file": "a.mediawiki", "sha": "%x"}]}}}`,
			sha1.Sum(fmt.Appendf(nil, "blob %d\x00%s", len(release), release))),
	}))))
	defer server.Close()
	s := store.New(store.Config{Dirs: []string{schematest.PartnerDir(t)}, Cache: t.TempDir(), Sources: []string{"github"}, Mirror: server.URL})
	draft := diag.NewSource("draft.mediawiki", schematest.Library("'''A''' {hedId=HED_0900002}\n* B {hedId=HED_0900003}\n* C {hedId=HED_0800000}"))

	if result := checks.Validate(t.Context(), s.Offline().Parse(draft), checks.Options{}); len(result.Diagnostics) > 0 || len(result.Skipped) != 2 {
		t.Errorf("offline: got %v, and skipped %q", result.Diagnostics, result.Skipped)
	}
	result := checks.Validate(t.Context(), s.Parse(draft), checks.Options{})
	if len(result.Diagnostics) != 3 || len(result.Skipped) > 0 {
		t.Fatalf("got %v, and skipped %q", result.Diagnostics, result.Skipped)
	}
	for i, want := range []string{"was HED_0900001", "is retired", "outside"} {
		if got := result.Diagnostics[i].Message; !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
