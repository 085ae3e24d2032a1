package web

import (
	"context"
	"io"
	"net/http"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// mostRequestBytes bounds the body of a request.
const mostRequestBytes = 64 << 10

const contentPolicy = "default-src 'none'; script-src 'self' 'unsafe-inline'; style-src 'unsafe-inline'; " +
	"connect-src 'self'; img-src data:"

// Options says what a preview shows.
type Options struct {
	Since       *schema.Schema // a whole vocabulary, the changes from which are marked; may be nil
	LibraryOnly bool
}

// A Server is the preview of one schema.
type Server struct {
	store *store.Store
	path  string // "" if the schema is no file that can be saved
	Options

	mu    sync.Mutex
	draft *draft
}

// New returns the preview of a document.
func New(ctx context.Context, document *store.Document, options Options) *Server {
	s := &Server{store: document.Store(), path: document.Path, Options: options}
	// With no files on record, the first request reads any save made meanwhile.
	s.draft = s.load(ctx, document, nil)
	return s
}

// ServeHTTP answers at fixed paths; no request names a file.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	Guard{contentPolicy, mostRequestBytes}.Pass(w, r, s.route)
}

func (s *Server) route(w http.ResponseWriter, r *http.Request) {
	switch r.Method + " " + r.URL.Path {
	case "GET /", "HEAD /":
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = w.Write(s.current(r.Context()).page) // a reader who has left needs no answer
	case "GET /status":
		if d := s.current(r.Context()); d.status.Revision == r.URL.Query().Get("known") {
			w.WriteHeader(http.StatusNoContent)
		} else {
			Reply(w, d.status)
		}
	case "POST /annotation":
		s.try(w, r)
	default:
		ServeAsset(w, r)
	}
}

// A verdict is the answer to an annotation.
type verdict struct {
	Findings
	Long string `json:"long"` // the long form, if there is no error
}

func (s *Server) try(w http.ResponseWriter, r *http.Request) {
	text, err := io.ReadAll(r.Body)
	if err != nil {
		http.Error(w, "an annotation may have at most 64 KiB", http.StatusRequestEntityTooLarge)
		return
	}
	validator := s.current(r.Context()).validator
	if validator == nil {
		http.Error(w, "there is no schema to check against yet", http.StatusConflict)
		return
	}
	nodes, faults := validator.Validate(diag.NewSource("annotation", strings.ToValidUTF8(string(text), "\uFFFD")))
	v := verdict{Findings: FindingsOf(faults)}
	if v.Errors == 0 {
		v.Long = annotation.Format(nodes, annotation.Long)
	}
	Reply(w, v)
}
