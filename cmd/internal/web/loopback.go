package web

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"time"
)

const mostHeaderBytes = 64 << 10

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
func Serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{Handler: handler, MaxHeaderBytes: mostHeaderBytes, ReadTimeout: 10 * time.Second, IdleTimeout: time.Minute}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })() // the program is ending
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// A Guard is what stands between a page's server and every request.
type Guard struct {
	Policy    string // the page's content security policy
	MostBytes int64  // in the body of a request
}

// Pass hands a request to next, unless it is foreign.
func (g Guard) Pass(w http.ResponseWriter, r *http.Request, next http.HandlerFunc) {
	defer func() {
		if cause := recover(); cause != nil {
			http.Error(w, fmt.Sprintf("internal error: %v; please report it, with the input", cause), http.StatusInternalServerError)
		}
	}()
	w.Header().Set("Content-Security-Policy", g.Policy+"; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
	w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
	w.Header().Set("Referrer-Policy", "same-origin")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")
	if isForeign(r) {
		http.Error(w, "this server answers only its own page, on a loopback address", http.StatusForbidden)
		return
	}
	r.Body = http.MaxBytesReader(w, r.Body, g.MostBytes)
	next(w, r)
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

// Reply answers with a value as JSON.
func Reply[T any](w http.ResponseWriter, value T) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(value) // a reader who has left needs no answer
}
