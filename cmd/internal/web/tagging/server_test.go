package tagging

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

const (
	home        = "http://127.0.0.1:8434"
	sidecarName = "task-a_events.json"
	tableName   = "sub-01/sub-01_task-a_events.tsv"
	// The layout is one that no JSON writer would choose.
	savedSidecar = "\uFEFF{\r\n\t\"kind\" : {\"Levels\": {\"go\": \"A red square.\"},\r\n\t\t\"HED\": {\"rest\":\"Blue\"}},\r\n\t\"Gain\": 1.50\r\n}"
	savedTable   = "onset\tduration\tkind\twait\n1\t0\tgo\t0.5\n2\t0\tstop\t0.7\n3\t0\tgo\tn/a\n4\t0\trest\t1.5\n"
)

// A study is a small dataset, and its page.
type study struct {
	testing.TB
	*Server
	dir     string
	session *events.Session
}

// newStudy takes files that replace the usual ones; "" leaves one out. A file
// draft.mediawiki is the schema.
func newStudy(t testing.TB, changed map[string]string) *study {
	t.Helper()
	files := map[string]string{"dataset_description.json": `{"HEDVersion": "8.4.0"}`, sidecarName: savedSidecar, tableName: savedTable}
	for name, text := range changed {
		if files[name] = text; text == "" {
			delete(files, name)
		}
	}
	s := &study{TB: t, dir: schematest.Files(t, files)}
	s.session = &events.Session{Store: store.New(store.Config{Dirs: []string{schematest.PartnerDir(t)}, Offline: true})}
	if files["draft.mediawiki"] != "" {
		draft, err := s.session.Store.Open(t.Context(), filepath.Join(s.dir, "draft.mediawiki"))
		s.must(err)
		s.session.Named = []*store.Document{draft}
	}
	server, faults, err := New(t.Context(), s.session, s.dir)
	if s.must(err); server == nil {
		t.Fatal(faults)
	}
	s.Server = server
	return s
}

func (s *study) must(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

// saved returns the sidecar as it is on disk.
func (s *study) saved() string {
	s.Helper()
	data, err := os.ReadFile(filepath.Join(s.dir, sidecarName))
	s.must(err)
	return string(data)
}

// write gives the file a new time, however coarse the file system's clock is.
func (s *study) write(name, text string) {
	s.Helper()
	path := filepath.Join(s.dir, name)
	info, err := os.Stat(path)
	s.must(err)
	s.must(os.WriteFile(path, []byte(text), 0o666))
	s.must(os.Chtimes(path, time.Time{}, info.ModTime().Add(time.Second)))
}

// validate fails the test if the command line would find a fault in the dataset.
func (s *study) validate() {
	s.Helper()
	target, err := s.session.Open(s.Context(), s.dir)
	s.must(err)
	if result := target.Reader.Validate(bids.ValidateOptions{}); len(result.Diagnostics) > 0 {
		s.Error(result.Diagnostics)
	}
}

// send hands a request straight to the handler; nothing goes over a network.
func (s *study) send(method, url, origin, body string) *httptest.ResponseRecorder {
	r, w := httptest.NewRequest(method, url, strings.NewReader(body)), httptest.NewRecorder()
	if origin != "" {
		r.Header.Set("Origin", origin)
	}
	s.ServeHTTP(w, r)
	return w
}

func post[Answer any](s *study, path string, q question) (answer Answer) {
	s.Helper()
	body, err := json.Marshal(q)
	s.must(err)
	w := s.send(http.MethodPost, home+path+"?token="+s.token, home, string(body))
	if err := json.Unmarshal(w.Body.Bytes(), &answer); err != nil {
		s.Fatal(w.Body)
	}
	return answer
}

func same[T any](t testing.TB, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func setting(value, text, was string) []change {
	return []change{{Path: []string{"kind", hedKey, value}, Text: text, Was: was}}
}

func TestOnlyItsOwnPageWithTheTokenIsAnswered(t *testing.T) {
	s := newStudy(t, nil)
	const change = `{"changes": [{"path": ["kind", "HED", "go"], "text": "Red"}]}`
	query := "?token=" + s.token
	for _, test := range []struct {
		method, url, origin, body string
		want                      int
	}{
		{"GET", home + "/" + query, "", "", http.StatusOK},
		{"GET", home + "/" + s.token + "/tagging.js", "", "", http.StatusOK},
		{"GET", home + "/", "", "", http.StatusForbidden},
		{"GET", home + "/wrong/tagging.js", "", "", http.StatusForbidden},
		{"POST", home + "/save", home, change, http.StatusForbidden},
		{"POST", home + "/save?token=wrong", home, change, http.StatusForbidden},
		{"POST", home + "/save" + query, "http://other.test", change, http.StatusForbidden},
		{"POST", "http://other.test:8434/save" + query, "", change, http.StatusForbidden},
		{"GET", home + "/save" + query, "", change, http.StatusNotFound},
		{"GET", home + "/" + s.token + "/" + sidecarName, "", "", http.StatusNotFound},
		{"GET", home + "/" + s.token + "/../server.go", "", "", http.StatusNotFound},
		{"POST", home + "/save" + query, home, `{"sidecar": 1}`, http.StatusBadRequest},
		{"POST", home + "/save" + query, home, `{"changes": [{"path": ["Gain"], "text": "2"}]}`, http.StatusBadRequest},
		{"POST", home + "/save" + query, home, strings.Repeat(" ", mostRequestBytes) + change, http.StatusRequestEntityTooLarge},
	} {
		w := s.send(test.method, test.url, test.origin, test.body)
		if policy := w.Header().Get("Content-Security-Policy"); w.Code != test.want || !strings.HasPrefix(policy, "default-src 'none'") {
			t.Errorf("%s %s from %q: got %d, want %d; policy %q", test.method, test.url, test.origin, w.Code, test.want, policy)
		}
	}
	same(t, s.saved(), savedSidecar)
}

func TestColumnsAreListedWithTheirValuesAndCounts(t *testing.T) {
	columns := post[state](newStudy(t, nil), "/state", question{}).File.Columns
	kind, wait := columns[0], columns[1]
	same(t, []bool{kind.Categorical, wait.Categorical, columns[2].Timing}, []bool{true, false, true})
	same(t, wait.Count, 3)
	var counts []int
	var texts []string
	for _, value := range kind.Values {
		counts, texts = append(counts, value.Count), append(texts, value.Name+"|"+value.HED.Text+"|"+value.Description.Text)
	}
	same(t, texts, []string{"rest|Blue|", "go||A red square.", "stop||"})
	same(t, counts, []int{1, 2, 1})
}

func TestASaveCreatesTheSidecarThatTheTablesInherit(t *testing.T) {
	s := newStudy(t, map[string]string{sidecarName: ""})
	changes := slices.Concat(setting("go", "Red", ""), setting("stop", "Blue", ""), setting("rest", "Square", ""))
	same(t, post[verdict](s, "/check", question{Changes: changes}).Errors, 0)
	same(t, post[outcome](s, "/save", question{Changes: changes}).Saved, true)
	same(t, parseJSON(s.saved()).Get("kind").Get(hedKey).Get("stop").Text, "Blue")
	s.validate()
}

func TestASaveKeepsWhatChangedOnDiskElsewhereInTheFile(t *testing.T) {
	s := newStudy(t, nil)
	theirs := strings.Replace(savedSidecar, "1.50", "2.50", 1)
	s.write(sidecarName, theirs)
	same(t, post[outcome](s, "/save", question{Changes: setting("rest", "Green", "Blue")}), outcome{Saved: true, Merged: true, Clashes: []clash{}})
	same(t, s.saved(), strings.Replace(theirs, "Blue", "Green", 1))
}

func TestNothingIsSavedIntoASidecarThatCannotBeRead(t *testing.T) {
	s := newStudy(t, nil)
	s.write(sidecarName, `{"kind": `)
	if o := post[outcome](s, "/save", question{Changes: setting("go", "Red", "")}); o.Saved || o.Problem == "" {
		t.Errorf("got %+v", o)
	}
	same(t, s.saved(), `{"kind": `)
}

func TestAColumnCanChangeItsKind(t *testing.T) {
	s := newStudy(t, nil)
	changes := append(setting("rest", "", "Blue"), change{Path: []string{"kind", hedKey}, Text: "Label/#"})
	same(t, post[outcome](s, "/save", question{Changes: changes}).Saved, true)
	same(t, readFile(s.sidecars[0].path).root.Get("kind").Get(hedKey).Text, "Label/#")
	s.validate()
}

func TestRowsAssembleWithTheUnsavedWork(t *testing.T) {
	changes := append(setting("go", "(Red, {wait})", ""), change{Path: []string{"wait", hedKey}, Text: "Label/#"})
	s := newStudy(t, map[string]string{tableName: strings.ReplaceAll(savedTable, ".", "")})
	rows := post[verdict](s, "/check", question{Changes: changes, Chosen: []target{{"kind", new("go")}}}).Rows
	same(t, []string{rows[0].HED, rows[1].HED, rows[1].Place}, []string{"(Red, Label/05)", "(Red)", tableName + ", line 4"})
}

func TestCompletionKnowsTagsColumnsDefinitionsAndUnits(t *testing.T) {
	s := newStudy(t, nil)
	defining := []change{{Path: []string{"definitions", hedKey, "a"}, Text: "(Definition/Cue-on, (Red))"}}
	for typed, want := range map[string]string{"Squ": "Square", "Item/Ob": "Item/Object", "{wa": "{wait}", "Def/C": "Def/Cue-on", "Duration/3 sec": "Duration/3 second"} {
		if offers := post[[]offer](s, "/complete", question{Text: typed, Changes: defining}); len(offers) == 0 || offers[0].Text != want {
			t.Errorf("%s: got %+v, want %s first", typed, offers, want)
		}
	}
}

func TestTagsAreProposedFromWordsAndFromThoseChosen(t *testing.T) {
	s := newStudy(t, map[string]string{"draft.mediawiki": schematest.Library("'''Tram''' {suggestedTag=Color}")})
	p := post[proposals](s, "/propose", question{Words: "two squares on a tram", Text: "Tram"})
	same(t, []string{p.Found[0].Text, p.Suggested[0].Text}, []string{"Square", "Color"})
}

func TestTheDraftIsFollowedAndExtensionsBecomeItsLines(t *testing.T) {
	const tram = "'''Tram''' {rooted=Device}"
	s := newStudy(t, map[string]string{"draft.mediawiki": schematest.Library(tram)})
	extending := question{Changes: setting("go", "Tram/Night-tram, Sound/Bell/Low-bell", "")}
	lines := post[verdict](s, "/check", extending).Extensions
	same(t, lines, "'''Tram''' <nowiki>{rooted=Device}</nowiki>\n* Night-tram\n\n'''Bell''' <nowiki>{rooted=Sound}</nowiki>\n* Low-bell\n")

	short := question{Changes: setting("go", "Night-tram, Low-bell", "")}
	same(t, post[verdict](s, "/check", short).Errors, 2)
	s.write("draft.mediawiki", schematest.Library(lines))
	same(t, post[verdict](s, "/check", short).Errors, 0)

	s.write("draft.mediawiki", "HED version=")
	same(t, post[state](s, "/state", question{}).Schema.Stale, true)
	same(t, post[verdict](s, "/check", short).Errors, 0)
}
