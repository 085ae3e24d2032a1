package store_test

import (
	"crypto/sha1"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A site is a hed-schemas that publishes one standard schema, and a user of it.
type site struct {
	config store.Config

	mu             sync.Mutex
	files          map[string]string
	asked, notices []string
	refusals       []int // the statuses of the next answers; 0 for none at all
}

func next() schema.ID { return schema.ID{Version: "8.5.0"} }

// edition returns a schema 8.5.0 that [site.run] knows by its mark.
func edition(t *testing.T, mark string) string {
	t.Helper()
	return strings.NewReplacer("8.4.0", "8.5.0", "<prologue>", "<prologue>"+mark+" ").Replace(partnerXML(t))
}

func manifestFor(state, content string) string {
	return fmt.Sprintf(`{"libraries": {"": {%q: [{"version": "8.5.0", "file": "x/HED8.5.0.xml", "sha": "%x"}]}}}`,
		state, sha1.Sum(fmt.Appendf(nil, "blob %d\x00%s", len(content), content)))
}

func newSite(t *testing.T, cache map[string]string) *site {
	t.Helper()
	s := &site{files: map[string]string{"library_data.json": `{"": {"id_range": [1, 9], "retired_ids": {"HED_0000002": {"removed_in": "8.5.0"}}}}`}}
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	s.config = store.Config{Cache: schematest.Files(t, cache), Sources: []string{"github"}, Mirror: server.URL}
	s.config.Notify = func(message string) { s.notices = append(s.notices, message) }
	return s
}

func (s *site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	s.asked = append(s.asked, r.URL.Path[1:])
	status, content := http.StatusOK, s.files[r.URL.Path[1:]]
	if len(s.refusals) > 0 {
		status, s.refusals = s.refusals[0], s.refusals[1:]
	}
	s.mu.Unlock()
	if status == 0 {
		<-r.Context().Done()
		return
	}
	w.Header().Set("Retry-After", "0")
	w.WriteHeader(status)
	text(content)(w, r)
}

func (s *site) publish(state, content string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files["schema_versions.json"], s.files["x/HED8.5.0.xml"] = manifestFor(state, content), content
}

func (s *site) requests() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	n := len(s.asked)
	s.asked = nil
	return n
}

// run loads 8.5.0 twice in a new store, and expects an edition, a number of
// requests and a number of notices of a prerelease.
func (s *site) run(t *testing.T, offline bool, mark string, requests, warnings int) {
	t.Helper()
	config := s.config
	config.Offline, s.notices = offline, nil
	from := store.New(config)
	for range 2 {
		if d := from.Version(t.Context(), next()); d.Schema == nil || !strings.HasPrefix(d.Schema.Prologue.Value, mark) {
			t.Fatalf("did not get the edition %s: %s %v", mark, d.Path, d.Faults)
		}
	}
	named := slices.DeleteFunc(s.notices, func(n string) bool { return !strings.Contains(n, "a prerelease") })
	if got := s.requests(); got != requests || len(named) != warnings {
		t.Errorf("%s: got %d requests and %q, want %d and %d", mark, got, named, requests, warnings)
	}
}

func TestAPrereleaseIsNamedRefreshedAndAtLastReplaced(t *testing.T) {
	s := newSite(t, nil)
	s.publish("prerelease", edition(t, "June"))
	s.run(t, false, "June", 2, 1)
	s.run(t, false, "June", 1, 1)
	s.publish("prerelease", edition(t, "August"))
	s.run(t, true, "June", 0, 1)
	s.run(t, false, "August", 2, 1)
	s.publish("released", edition(t, "Final"))
	s.run(t, false, "Final", 2, 0)
	s.run(t, false, "Final", 0, 0)
}

// Release 0.1.0 confirmed nothing, and filed a prerelease imported by itself as a release.
func TestACacheOfTheFirstReleaseIsMigrated(t *testing.T) {
	draft, final := edition(t, "Draft"), edition(t, "Final")
	const file, list = "HED8.5.0.xml", "schema_versions.json"
	for name, c := range map[string]struct {
		cache              map[string]string
		offline            string
		warnings, requests int
	}{
		"downloaded release":    {map[string]string{file: final, list: manifestFor("released", final)}, "Final", 0, 0},
		"imported release":      {map[string]string{file: final}, "Final", 0, 1},
		"downloaded prerelease": {map[string]string{"prerelease/" + file: draft}, "Draft", 1, 2},
		"imported prerelease":   {map[string]string{file: draft}, "Draft", 0, 2},
		"with an old manifest":  {map[string]string{file: draft, list: manifestFor("prerelease", draft)}, "Draft", 1, 2},
		"with a new manifest":   {map[string]string{file: draft, list: manifestFor("released", final)}, "Draft", 1, 2},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, c.cache)
			s.publish("released", final)
			s.run(t, true, c.offline, 0, c.warnings)
			s.run(t, false, "Final", c.requests, 0)
			s.run(t, false, "Final", 0, 0)
		})
	}
}

func TestAMisfiledPrereleaseIsRefiled(t *testing.T) {
	s := newSite(t, map[string]string{"HED8.5.0.xml": edition(t, "Draft")})
	s.publish("prerelease", edition(t, "Draft"))
	s.run(t, false, "Draft", 2, 1)
	want := []store.Location{{ID: next(), Path: filepath.Join(s.config.Cache, "prerelease", "HED8.5.0.xml"), Prerelease: true}}
	if diff := cmp.Diff(want, store.New(s.config).List()); diff != "" {
		t.Error(diff)
	}
}

func TestAnImportKeepsWhatItsFolderSays(t *testing.T) {
	for folder, warnings := range map[string]int{"prerelease": 1, "hedxml": 0} {
		s := newSite(t, nil)
		root := schematest.Files(t, map[string]string{folder + "/HED8.5.0.xml": edition(t, "Mine")})
		if _, _, err := store.New(s.config).Import(filepath.Join(root, folder, "HED8.5.0.xml")); err != nil {
			t.Fatal(err)
		}
		s.run(t, warnings > 0, "Mine", 0, warnings)
	}
}

func TestAPrereleaseInTheUsersFolderIsNamedAndKept(t *testing.T) {
	s := newSite(t, nil)
	s.publish("released", edition(t, "Final"))
	s.config.Dirs = []string{schematest.Files(t, map[string]string{"prerelease/HED8.5.0.xml": edition(t, "Mine")})}
	s.run(t, false, "Mine", 0, 1)
}

func TestFetchTakesAChangedReleaseButNoStepBack(t *testing.T) {
	s := newSite(t, nil)
	for _, step := range []struct {
		state, published, want string
		requests               int
	}{{"released", "First", "First", 3}, {"released", "First", "First", 2}, {"released", "Second", "Second", 3}, {"prerelease", "Draft", "Second", 2}} {
		s.publish(step.state, edition(t, step.published))
		if _, err := store.New(s.config).Fetch(t.Context(), next()); err != nil {
			t.Fatal(err)
		}
		if got := s.requests(); got != step.requests {
			t.Errorf("%v: got %d requests", step, got)
		}
		s.run(t, false, step.want, 0, 0)
	}
}

func TestABusyServerIsAskedAFewTimes(t *testing.T) {
	s := newSite(t, nil)
	s.publish("released", edition(t, "Final"))
	s.refusals = []int{429, 429, 503, 429, 429, 500}
	d := store.New(s.config).Version(t.Context(), next())
	if got := s.requests(); got != 4 || len(d.Faults) != 1 || !strings.Contains(d.Faults[0].Message, "429") {
		t.Errorf("got %d requests and %v", got, d.Faults)
	}
	s.run(t, false, "Final", 4, 0)
}

func TestASilentServerIsWaitedForOnce(t *testing.T) {
	s := newSite(t, map[string]string{"prerelease/HED8.5.0.xml": edition(t, "Draft")})
	s.refusals, s.config.Timeout = []int{0, 0, 0}, 300*time.Millisecond
	from := store.New(s.config)
	from.Refresh(t.Context(), next())
	if d := from.Version(t.Context(), next()); d.Schema == nil || s.requests() > 1 || !strings.Contains(strings.Join(s.notices, "\n"), "timed out") {
		t.Errorf("got %v and %q", d.Faults, s.notices)
	}
}

func TestRefreshServesTheRunWithoutACache(t *testing.T) {
	s := newSite(t, map[string]string{"file": ""})
	s.publish("released", edition(t, "Final"))
	s.config.Cache = filepath.Join(s.config.Cache, "file", "cache")
	from := store.New(s.config)
	from.Refresh(t.Context(), schema.ID{Version: "8.6.0"})
	releases, complete := from.Releases("")
	retired, _ := from.RetiredIDs("")
	if _, last, _ := from.IDRange(""); !complete || !slices.Contains(releases, next()) || last != 9 || retired["HED_0000002"] != "8.5.0" {
		t.Errorf("got %v (%v), a range to %d, and %v", releases, complete, last, retired)
	}
}

func TestRefreshAsksAgainOnlyForADraft(t *testing.T) {
	s := newSite(t, nil)
	s.publish("released", edition(t, "Final"))
	for i, step := range []struct {
		version  string
		requests int
	}{{"8.5.0", 2}, {"8.5.0", 0}, {"8.6.0", 2}} {
		store.New(s.config).Refresh(t.Context(), schema.ID{Version: step.version})
		if got := s.requests(); got != step.requests {
			t.Errorf("step %d: got %d requests, want %d", i, got, step.requests)
		}
	}
}

func TestAnErrorPageDoesNotReplaceACatalogue(t *testing.T) {
	const kept = `{"demo": {"id_range": [1, 2]}}`
	s := newSite(t, map[string]string{"library_data.json": kept})
	s.files["library_data.json"] = `{"message": "sign in"}`
	store.New(s.config).Refresh(t.Context(), next())
	if data, _ := os.ReadFile(filepath.Join(s.config.Cache, "library_data.json")); string(data) != kept {
		t.Errorf("got %s", data)
	}
}

func TestTheObtainableStandardDependsOnTheSources(t *testing.T) {
	s := newSite(t, nil)
	s.publish("released", edition(t, "Final"))
	for _, c := range [][2]string{{"github", "8.5.0"}, {"npm", "8.4.0"}, {"", ""}} {
		s.config.Sources = strings.Fields(c[0])
		if got, _ := store.New(s.config).ObtainableStandard(t.Context()); got.Version != c[1] {
			t.Errorf("%s: got %q, want %q", c[0], got, c[1])
		}
	}
}

func TestNPMSaysWhatToRunForAVersionThatItLacks(t *testing.T) {
	d := store.New(store.Config{Sources: []string{"npm"}}).Version(t.Context(), next())
	if f := d.Faults[0]; !strings.Contains(f.Message, "hed-validator@4.2.0 has no 8.5.0") || !strings.Contains(f.Help, "HEDSCHEMA_SOURCES=github hedschema schemas fetch 8.5.0") {
		t.Errorf("got %q, with the help %q", f.Message, f.Help)
	}
}
