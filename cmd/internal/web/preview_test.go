package web

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/hedschema/hedschema/internal/browsertest"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

const tram = "'''Vehicle'''\n* Tram"

// newServer returns the preview of a new file that holds text.
func newServer(t *testing.T, text string, since *schema.Schema) *Server {
	t.Helper()
	dir := schematest.Files(t, map[string]string{"draft.mediawiki": text, "other.txt": "private"})
	s := store.New(store.Config{Dirs: []string{schematest.PartnerDir(t)}, Offline: true})
	document, err := s.Open(t.Context(), filepath.Join(dir, "draft.mediawiki"))
	if err != nil {
		t.Fatal(err)
	}
	return New(t.Context(), document, Options{Since: since})
}

// save replaces the file, as many editors do.
func save(t *testing.T, s *Server, text string) {
	t.Helper()
	if err := os.WriteFile(s.path+".new", []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := os.Rename(s.path+".new", s.path); err != nil {
		t.Fatal(err)
	}
}

// ask hands a request straight to the handler; nothing goes over a network.
func ask(s *Server, method, url, origin, body string) *httptest.ResponseRecorder {
	r, w := httptest.NewRequest(method, url, strings.NewReader(body)), httptest.NewRecorder()
	if origin != "" {
		r.Header.Set("Origin", origin)
	}
	s.ServeHTTP(w, r)
	return w
}

const home = "http://127.0.0.1:8433"

func TestOnlyItsOwnPageIsAnswered(t *testing.T) {
	s := newServer(t, schematest.Library(tram), nil)
	for _, test := range []struct {
		method, url, origin, body string
		want                      int
	}{
		{"GET", home + "/", "", "", http.StatusOK},
		{"GET", "http://localhost/", "", "", http.StatusOK},
		{"GET", "http://[::1]:9000/status", "", "", http.StatusOK},
		{"POST", home + "/annotation", home, "Tram", http.StatusOK},
		{"GET", "http://other.test:8433/", "", "", http.StatusForbidden},
		{"GET", "http://127.0.0.1.other.test/", "", "", http.StatusForbidden},
		{"POST", home + "/annotation", "http://other.test", "Tram", http.StatusForbidden},
		{"POST", home + "/annotation", "http://127.0.0.1:1", "Tram", http.StatusForbidden},
		{"GET", home + "/status", "null", "", http.StatusForbidden},
		{"GET", home + "/other.txt", "", "", http.StatusNotFound},
		{"GET", home + "/../other.txt", "", "", http.StatusNotFound},
		{"GET", home + "/draft.mediawiki", "", "", http.StatusNotFound},
		{"POST", home + "/annotation", "", strings.Repeat("x", mostRequestBytes+1), http.StatusRequestEntityTooLarge},
	} {
		if got := ask(s, test.method, test.url, test.origin, test.body).Code; got != test.want {
			t.Errorf("%s %s from %q: got %d, want %d", test.method, test.url, test.origin, got, test.want)
		}
	}
}

func TestOnlyLoopbackIsAnAddress(t *testing.T) {
	for host, want := range map[string]bool{"127.0.0.1": true, "::1": true, "LocalHost": true, "": false, "0.0.0.0": false, "::": false, "192.0.2.1": false, "other.test": false} {
		if isLoopback(host) != want {
			t.Errorf("isLoopback(%q) is not %v", host, want)
		}
	}
}

func TestABrokenOrMissingFileKeepsTheLastTree(t *testing.T) {
	s := newServer(t, "", nil)
	revisions := map[string]bool{}
	expect := func(errors, stale, hasTram bool) {
		t.Helper()
		var got status
		if err := json.Unmarshal(ask(s, "GET", home+"/status", "", "").Body.Bytes(), &got); err != nil {
			t.Fatal(err)
		}
		page := ask(s, "GET", home+"/", "", "").Body.String()
		if got.Errors > 0 != errors || got.Stale != stale || strings.Contains(page, `"Tram"`) != hasTram || revisions[got.Revision] {
			t.Fatalf("got %+v", got)
		}
		revisions[got.Revision] = true
		if code := ask(s, "GET", home+"/status?known="+got.Revision, "", "").Code; code != http.StatusNoContent {
			t.Errorf("a known revision got %d", code)
		}
	}
	expect(true, false, false)
	save(t, s, schematest.Library(tram))
	expect(false, false, true)
	save(t, s, "\x00\x01")
	expect(true, true, true)
	if err := os.Remove(s.path); err != nil {
		t.Fatal(err)
	}
	expect(true, true, true)
	save(t, s, schematest.Library("'''Vehicle'''"))
	expect(false, false, false)
}

func browse(t *testing.T, s *Server, fragment string) *browsertest.Page {
	t.Helper()
	listener, err := Listen("127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	done := make(chan error)
	go func() { done <- Serve(t.Context(), listener, s) }()
	t.Cleanup(func() {
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	return browsertest.Open(t, "http://"+listener.Addr().String()+"/"+fragment)
}

func TestASaveKeepsTheReadersPlace(t *testing.T) {
	var lines strings.Builder
	for i := range 100 {
		fmt.Fprintf(&lines, "\n** Line-%d", i)
	}
	text := schematest.Library(tram + lines.String())
	s := newServer(t, text, schematest.Merged(t, text))
	p := browse(t, s, "#Line-70")
	p.ExpectText("#health", "✓ no errors or warnings")
	p.Click("#annotation")
	p.Type("Bus")
	p.ExpectText("#verdict b", "error TAG_INVALID ")
	top := `document.querySelector(".row[aria-selected=true]").getBoundingClientRect().top`
	before := p.Eval(top)

	edited := strings.NewReplacer("* Tram", "* Bus {suggestedTag=Colr}\n* Tram", "Line-70", "Line-70 [The night line.]").Replace(text)
	save(t, s, edited)
	p.ExpectText(".detail .description", "The night line.")
	p.ExpectText(".detail .badge.changed", "~ changed")
	p.ExpectText("#diagnostics u", "Colr")
	p.ExpectText("#verdict > *", "✓ Valid|Vehicle/Bus")
	p.Expect(top, before)

	if err := os.WriteFile(s.path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	p.ExpectText("#health", "✓ no errors or warnings")
}

func TestTryingAnAnnotation(t *testing.T) {
	p := browse(t, newServer(t, schematest.Library(tram), nil), "")
	const value = `document.getElementById("annotation").value`
	p.Click("[data-tag=Tram] .name")
	p.Click("[data-tag=Sensory-event] .name")
	p.Expect(value, "Tram, Sensory-event")
	p.Click("#annotation")
	p.Type(", (Color/r")
	p.ExpectText("#completions b", "Red|Green")
	p.Type(kb.ArrowDown + kb.Enter + ", dista" + kb.Tab + "3 kg)")
	p.Expect(value, "Tram, Sensory-event, (Color/Green, Distance/3 kg)")
	p.ExpectText("#verdict b", "error UNITS_INVALID ")
	p.Type(kb.Backspace + kb.Backspace + "m)")
	p.ExpectText("#verdict code", "Vehicle/Tram, Event/Sensory-event, (Property/Color/Green, Property/Data-value/Distance/3 km)")

	p.Click("#try summary")
	p.Click("[data-tag=Vehicle] .name")
	p.ExpectText(".detail h2", "Vehicle")
	p.Expect(value+`.includes("Vehicle")`, "false")
}
