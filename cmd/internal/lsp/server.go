package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/store"
)

// Options says where the server finds schemas and which rules it applies.
type Options struct {
	Store   *store.Store
	Checks  checks.Options
	Ignore  report.Ignored
	Version string // of the program, for the client's log
}

// ErrNoShutdown is returned when the client sends exit without shutdown, for
// which the protocol asks for exit code 1.
var ErrNoShutdown = errors.New("the client sent exit without shutdown")

// Serve answers the messages of one client until it sends exit or in ends.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	return newServer(in, out, options).run(ctx)
}

type phase uint8

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	options   Options
	transport transport
	handlers  map[string]handler
	phase     phase
	client    abilities // set by initialize, before any document is open

	background sync.WaitGroup
	wake       chan struct{} // tells the publisher that something is due

	mu        sync.Mutex
	documents map[uri.URI]*document
	due       []uri.URI // whose diagnostics are to be published
	downloads map[string]*download
}

func newServer(in io.Reader, out io.Writer, options Options) *server {
	s := &server{
		options: options, transport: newTransport(in, out), wake: make(chan struct{}, 1),
		documents: map[uri.URI]*document{}, downloads: map[string]*download{},
	}
	s.handlers = map[string]handler{
		"initialize":                      request(s.initialize),
		"shutdown":                        s.shutdown,
		"textDocument/didOpen":            notification(s.didOpen),
		"textDocument/didChange":          notification(s.didChange),
		"textDocument/didClose":           notification(s.didClose),
		"textDocument/didSave":            s.filesChanged,
		"workspace/didChangeWatchedFiles": s.filesChanged,
		"textDocument/codeAction":         request(s.codeActions),
		"textDocument/completion":         request(s.completion),
		"textDocument/hover":              request(s.hover),
		"textDocument/definition":         request(s.definition),
		"textDocument/references":         request(s.references),
		"textDocument/prepareRename":      request(s.prepareRename),
		"textDocument/rename":             request(s.rename),
		"textDocument/documentSymbol":     s.documentSymbols,
		"textDocument/foldingRange":       request(s.foldingRanges),
		"workspace/symbol":                request(s.workspaceSymbols),
		"textDocument/formatting":         request(s.formatting),
	}
	return s
}

func (s *server) run(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer s.background.Wait()
	defer cancel()
	s.background.Go(func() { s.publishDue(ctx) })
	for {
		message, err := s.transport.read()
		if malformed, ok := errors.AsType[*jsonrpc2.Error](err); ok {
			s.transport.write(ctx, jsonrpc2.NewResponse(jsonrpc2.ID{}, nil, malformed))
		} else if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("cannot read from the editor: %w", err)
		}
		switch m := message.(type) {
		case *jsonrpc2.Call:
			result, err := s.dispatch(ctx, m.Method(), m.Params())
			s.transport.write(ctx, jsonrpc2.NewResponse(m.ID(), result, err))
		case *jsonrpc2.Notification:
			if m.Method() == "exit" {
				return s.exit()
			}
			if s.handlers[m.Method()] != nil && s.phase == running {
				_, err := s.dispatch(ctx, m.Method(), m.Params())
				s.logError(ctx, m.Method(), err)
			}
		}
	}
}

func (s *server) dispatch(ctx context.Context, method string, params []byte) (result []byte, err error) {
	handle := s.handlers[method]
	switch {
	case s.phase == starting && method != "initialize":
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "initialize must come first")
	case s.phase == shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case handle == nil:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "%s is not supported", method)
	}
	err = guard(func() (err error) {
		result, err = handle(ctx, params)
		return err
	})
	return result, err
}

// guard runs f, and turns a panic into an error.
func guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error: %v; please report it, with the input", cause)
		}
	}()
	return f()
}

// A handler takes a message's parameters and returns its result, both as JSON.
type handler func(ctx context.Context, params []byte) ([]byte, error)

func request[Params, Result any](answer func(context.Context, *Params) (Result, error)) handler {
	return func(ctx context.Context, data []byte) ([]byte, error) {
		var params Params
		if err := protocol.Unmarshal(data, &params); err != nil {
			return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid parameters: %v", err)
		}
		result, err := answer(ctx, &params)
		if err != nil {
			return nil, err
		}
		return protocol.Marshal(result)
	}
}

func notification[Params any](act func(context.Context, *Params)) handler {
	return request(func(ctx context.Context, params *Params) (*struct{}, error) {
		act(ctx, params)
		return nil, nil
	})
}

// refusal returns the error for a sound request that cannot be granted. Editors
// show its reason to the user.
func refusal(reason string) error {
	return jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), reason)
}

func notify[Params any](ctx context.Context, s *server, method string, params *Params) error {
	data, err := protocol.Marshal(params)
	if err == nil {
		s.transport.write(ctx, jsonrpc2.NewNotification(method, data))
	}
	return err
}

// logError puts err, if there is one, in the client's log.
func (s *server) logError(ctx context.Context, subject string, err error) {
	if err != nil {
		params := &protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: subject + ": " + err.Error()}
		_ = notify(ctx, s, "window/logMessage", params) // there is nowhere else to say it
	}
}
