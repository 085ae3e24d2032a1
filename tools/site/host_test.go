package main

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/hedschema/hedschema/internal/browsertest"
)

// subPath is where the tests' host has the site, as GitHub Pages has a project's.
const subPath = "/some/project/"

// A host serves the built site as the plainest server would: it compresses nothing.
type host struct {
	*httptest.Server
	dir string

	mu       sync.Mutex
	requests []request
	// strays holds the browser's reports of requests to any other origin.
	strays []string
}

type request struct {
	method, uri string
	size        int64 // of the file, or -1 if the site has none there
}

func newHost(t testing.TB) *host {
	t.Helper()
	h := &host{dir: os.Getenv("HEDSCHEMA_TEST_SITE")}
	if h.dir == "" {
		t.Skip(`HEDSCHEMA_TEST_SITE does not name a built site; "make site-test" builds one and sets it`)
	}
	files := http.StripPrefix(subPath, http.FileServer(http.Dir(h.dir)))
	h.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h.record(r)
		// Unlike the page's own policy, a header also covers the workers.
		w.Header().Set("Content-Security-Policy-Report-Only", "default-src 'self' data: 'unsafe-inline' 'wasm-unsafe-eval'; report-uri /stray")
		// So that only the service worker can make the site work offline.
		w.Header().Set("Cache-Control", "no-store")
		files.ServeHTTP(w, r)
	}))
	t.Cleanup(h.Close)
	return h
}

func (h *host) record(r *http.Request) {
	body, _ := io.ReadAll(r.Body)
	h.mu.Lock()
	defer h.mu.Unlock()
	if r.URL.Path == "/stray" {
		h.strays = append(h.strays, string(body))
		return
	}
	seen := request{r.Method, r.RequestURI, -1}
	if path, ours := strings.CutPrefix(r.RequestURI, subPath); ours {
		if path == "" {
			path = "index.html"
		}
		if info, err := os.Stat(filepath.Join(h.dir, path)); err == nil {
			seen.size = info.Size()
		}
	}
	h.requests = append(h.requests, seen)
}

func (h *host) seen() (requests []request, strays []string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	return slices.Clone(h.requests), slices.Clone(h.strays)
}

// firstDownload returns the bytes sent before the service worker was asked for, which
// the page does after its first verdict.
func (h *host) firstDownload() (size int64) {
	requests, _ := h.seen()
	for _, r := range requests {
		if r.uri == subPath+serviceWorkerName {
			break
		}
		size += r.size
	}
	return size
}

// A visit is the site in a browser with a new profile.
type visit struct {
	*browsertest.Page
	t    *testing.T
	host *host
}

// newVisit returns once the example has been found sound. When the test ends, it checks
// that the browser asked for nothing but the site's own files.
func newVisit(t *testing.T) *visit {
	t.Helper()
	h := newHost(t)
	v := &visit{browsertest.Open(t, h.URL+subPath), t, h}
	v.ExpectText("#status", "No problems")
	v.Eval(probeScript(t))
	t.Cleanup(func() {
		requests, strays := h.seen()
		for _, r := range requests {
			if r.method != http.MethodGet || r.size < 0 {
				t.Errorf("%s %s is no request for a file of the site", r.method, r.uri)
			}
		}
		if len(strays) > 0 {
			t.Errorf("requests to another origin: %s", strays)
		}
	})
	return v
}

func probeScript(t testing.TB) string {
	t.Helper()
	return "(() => {\n" + string(read(t, "../../site/test/probe.js")) + "})()"
}

func (v *visit) reload() {
	v.t.Helper()
	v.Eval("setTimeout(() => location.reload())")
	v.Expect("typeof probe === 'undefined' && document.readyState", "complete")
	v.Eval(probeScript(v.t))
}

// choose answers the dialog of a file input.
func (v *visit) choose(input string, files map[string][]byte) {
	v.t.Helper()
	encoded, _ := json.Marshal(files)
	v.Eval(fmt.Sprintf("probe.choose(%q, %s)", input, encoded))
}

// openDraft puts a file in the editor.
func (v *visit) openDraft(name string, data []byte) {
	v.t.Helper()
	v.Click("#write-tab")
	v.Click("#open-button")
	v.choose("#open-file", map[string][]byte{name: data})
	v.ExpectText("#message .banner strong", "Opened "+name+".")
	v.Expect("document.querySelector('#status').ariaBusy", "null")
}

// download clicks a button, and returns the file of that name that it saves.
func (v *visit) download(button, name string) []byte {
	v.t.Helper()
	v.Eval("probe.downloadName = ''")
	v.Click(button)
	v.Expect("probe.downloadName", name)
	v.Eval("probe.readDownload()")
	v.Expect("probe.download !== ''", "true")
	data, err := base64.StdEncoding.DecodeString(v.Eval("probe.download"))
	if err != nil {
		v.t.Fatal(err)
	}
	return data
}

// expectIn waits until the first element that a selector matches has some text in it.
func (v *visit) expectIn(selector, text string) {
	v.t.Helper()
	v.Expect(fmt.Sprintf("(text => text?.includes(%q) || text)(document.querySelector(%q)?.textContent)", text, selector), "true")
}

func read(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// folder returns the files in dir as a browser names them, with dir's own name first.
func folder(t *testing.T, dir string) map[string][]byte {
	t.Helper()
	files := map[string][]byte{}
	err := fs.WalkDir(os.DirFS(filepath.Dir(dir)), filepath.Base(dir), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path] = read(t, filepath.Join(filepath.Dir(dir), path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}
