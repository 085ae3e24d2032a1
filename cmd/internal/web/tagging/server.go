package tagging

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"embed"
	"encoding/json"
	"errors"
	"io/fs"
	"net"
	"net/http"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/web"
	"github.com/hedschema/hedschema/diag"
)

//go:embed page
var embedded embed.FS

const (
	mostRequestBytes = 4 << 20
	contentPolicy    = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; " +
		"require-trusted-types-for 'script'"
)

// A Server is the tagging page of one target.
type Server struct {
	token      string
	vocabulary *follower
	sidecars   []*sidecar // the only files that it can write
	saving     sync.Mutex
}

// New returns the page for a dataset's folder, a table or a sidecar. It is nil if
// the diagnostics say why the schemas cannot be loaded.
func New(ctx context.Context, session *events.Session, target string) (*Server, diag.List, error) {
	dataset, err := bids.Open(target, "") // the session's sidecar need not exist yet
	if err != nil {
		return nil, nil, err
	}
	sidecars, err := findSidecars(dataset, session.Sidecar)
	if err != nil {
		return nil, nil, err
	}
	v, faults := load(ctx, session, dataset.Root)
	if v == nil {
		return nil, faults, nil
	}
	return &Server{token: rand.Text(), vocabulary: &follower{named: session.Named, session: session, latest: v}, sidecars: sidecars}, faults, nil
}

// Address returns where the page is, with the token that every request needs.
func (s *Server) Address(listener net.Listener) string {
	return "http://" + listener.Addr().String() + "/?token=" + s.token
}

// Serve answers on listener until ctx is done, and a save that has begun is over.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	err := web.Serve(ctx, listener, s)
	s.saving.Lock()
	defer s.saving.Unlock()
	return err
}

// ServeHTTP answers at fixed paths; no request names a file.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	web.Guard{Policy: contentPolicy, MostBytes: mostRequestBytes}.Pass(w, r, s.route)
}

func (s *Server) route(w http.ResponseWriter, r *http.Request) {
	// One module imports another with no query, so theirs is a folder named by the token.
	token := r.URL.Query().Get("token")
	folder, _, isAsset := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
	if isAsset {
		token = folder
	}
	if subtle.ConstantTimeCompare([]byte(token), []byte(s.token)) != 1 {
		http.Error(w, "open the address that hedschema printed, with its token; a new run has a new one", http.StatusForbidden)
		return
	}

	files, _ := fs.Sub(embedded, "page") // the name is valid
	switch {
	case isAsset:
		r.URL.Path = strings.TrimPrefix(r.URL.Path, "/"+folder)
		web.ServeAsset(w, r, files)
	case r.URL.Path == "/" && r.Method == http.MethodGet:
		page, _ := fs.ReadFile(files, "index.html") // embedded, so it cannot fail
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = w.Write([]byte(strings.ReplaceAll(string(page), "{{token}}", s.token))) // a reader who has left needs no answer
	case r.Method == http.MethodPost:
		s.answer(w, r)
	default:
		http.NotFound(w, r)
	}
}

// A question is what the page sends. Each path reads the fields that it needs.
type question struct {
	Sidecar int      `json:"sidecar"` // its place in the list that the page was given
	Known   string   `json:"known"`   // the revision that the page has
	Changes []change `json:"changes"`
	Chosen  []target `json:"chosen"`
	Whole   bool     `json:"whole"` // check every table, however long it takes
	Text    string   `json:"text"`
	Words   string   `json:"words"`
}

// A target is a column, or one of its values.
type target struct {
	Column string  `json:"column"`
	Value  *string `json:"value"`
}

func (s *Server) answer(w http.ResponseWriter, r *http.Request) {
	var q question
	err := json.NewDecoder(r.Body).Decode(&q)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		http.Error(w, "a request may have at most 4 MiB", http.StatusRequestEntityTooLarge)
		return
	}
	if err != nil || q.Sidecar < 0 || q.Sidecar >= len(s.sidecars) || !arePermitted(q.Changes) {
		http.Error(w, "this is not a request that the page makes", http.StatusBadRequest)
		return
	}

	v, sidecar := s.vocabulary.current(r.Context()), s.sidecars[q.Sidecar]
	switch r.URL.Path {
	case "/state":
		web.Reply(w, s.state(v, sidecar, q.Known))
	case "/schemas":
		web.Reply(w, v.trees())
	case "/check":
		web.Reply(w, sidecar.check(v, q))
	case "/complete":
		web.Reply(w, sidecar.complete(v, q))
	case "/value":
		web.Reply(w, sidecar.valueForm(v, q))
	case "/propose":
		web.Reply(w, v.propose(q.Words, q.Text))
	case "/save":
		s.saving.Lock()
		defer s.saving.Unlock()
		web.Reply(w, sidecar.save(context.WithoutCancel(r.Context()), q))
	default:
		http.NotFound(w, r)
	}
}
