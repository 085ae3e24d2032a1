package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"sync"
	"time"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// mostRequestBytes bounds the body of a request, and its headers.
const mostRequestBytes = 64 << 10

const contentPolicy = "default-src 'none'; script-src 'self' 'unsafe-inline'; style-src 'unsafe-inline'; " +
	"connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// A Server is the preview of one schema.
type Server struct {
	store *store.Store
	path  string // "" if the schema is no file that can be saved
	since *schema.Schema

	mu    sync.Mutex
	draft *draft
}

// New returns the preview of a document, which marks the changes from the whole
// vocabulary since unless that is nil.
func New(ctx context.Context, document *store.Document, since *schema.Schema) *Server {
	s := &Server{store: document.Store(), path: document.Path, since: since}
	// With no files on record, the first request reads any save made meanwhile.
	s.draft = s.load(ctx, document, nil)
	return s
}

// Listen listens on addr, which must be a loopback address.
func Listen(addr string) (net.Listener, error) {
	host, port, err := net.SplitHostPort(addr)
	if err != nil || !isLoopback(host) {
		return nil, fmt.Errorf("%q is not a loopback address with a port, such as 127.0.0.1:8080", addr)
	}
	if strings.EqualFold(host, "localhost") {
		host = "127.0.0.1" // whatever a resolver would say
	}
	return net.Listen("tcp", net.JoinHostPort(host, port))
}

func isLoopback(host string) bool {
	ip, err := netip.ParseAddr(host)
	return err == nil && ip.IsLoopback() || strings.EqualFold(host, "localhost")
}

// Serve answers on listener until ctx is done.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	server := &http.Server{Handler: s, MaxHeaderBytes: mostRequestBytes, ReadTimeout: 10 * time.Second, IdleTimeout: time.Minute}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })() // nothing is in flight that could be lost
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// ServeHTTP answers at fixed paths; no request names a file.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	defer func() {
		if cause := recover(); cause != nil {
			http.Error(w, fmt.Sprintf("internal error: %v; please report it, with the input", cause), http.StatusInternalServerError)
		}
	}()
	w.Header().Set("Content-Security-Policy", contentPolicy)
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")
	if isForeign(r) {
		http.Error(w, "the preview answers only its own page, on a loopback address", http.StatusForbidden)
		return
	}
	r.Body = http.MaxBytesReader(w, r.Body, mostRequestBytes)
	switch r.Method + " " + r.URL.Path {
	case "GET /", "HEAD /":
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = w.Write(s.current(r.Context()).page) // a reader who has left needs no answer
	case "GET /status":
		if d := s.current(r.Context()); d.status.Revision == r.URL.Query().Get("known") {
			w.WriteHeader(http.StatusNoContent)
		} else {
			reply(w, d.status)
		}
	case "POST /annotation":
		s.try(w, r)
	default:
		ServeAsset(w, r)
	}
}

// isForeign reports whether a request came by a name that is not loopback's, as
// after DNS rebinding, or from another site's page. The port is not compared,
// since a tunnel changes it.
func isForeign(r *http.Request) bool {
	host, _, err := net.SplitHostPort(r.Host)
	if err != nil {
		host = strings.Trim(r.Host, "[]")
	}
	origin := r.Header.Get("Origin")
	return !isLoopback(host) || origin != "" && origin != "http://"+r.Host
}

// A verdict is the answer to an annotation.
type verdict struct {
	findings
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
	v := verdict{findings: findingsOf(faults)}
	if v.Errors == 0 {
		v.Long = annotation.Format(nodes, annotation.Long)
	}
	reply(w, v)
}

func reply[T status | verdict](w http.ResponseWriter, value T) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(value) // a reader who has left needs no answer
}
