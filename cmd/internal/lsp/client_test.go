package lsp

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

// caret marks the cursor in a test's text.
const caret = "‸"

// patience only keeps a test that has failed from hanging.
const patience = time.Minute

const modernClient = `{"textDocument": {"hover": {"contentFormat": ["markdown"]}, "documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}`

// A client is an editor at the other end of a pair of pipes.
type client struct {
	testing.TB
	dir       string // holds the partner, and the files that tests open
	server    *server
	raw       io.WriteCloser
	stream    jsonrpc2.Stream
	responses chan *jsonrpc2.Response
	published chan protocol.PublishDiagnosticsParams
	logged    chan string
	ended     chan error
	calls     int64
}

// connect starts a server that is yet to be initialized.
func connect(t testing.TB, config store.Config, prepare ...func(*server)) *client {
	t.Helper()
	serverIn, clientOut, err := os.Pipe()
	must(t, err)
	clientIn, serverOut, err := os.Pipe()
	must(t, err)
	c := &client{
		TB: t, dir: t.TempDir(), raw: clientOut, stream: jsonrpc2.NewHeaderStream(duplex{clientIn, clientOut}),
		server:    newServer(serverIn, serverOut, Options{Store: store.New(config)}),
		responses: make(chan *jsonrpc2.Response, 100), published: make(chan protocol.PublishDiagnosticsParams, 10_000),
		logged: make(chan string, 100), ended: make(chan error, 1),
	}
	for _, f := range prepare {
		f(c.server)
	}
	go func() {
		c.ended <- c.server.run(context.Background())
		_, _ = serverIn.Close(), serverOut.Close()
	}()
	listened := make(chan struct{})
	go func() { c.listen(); close(listened) }()
	t.Cleanup(func() {
		_ = clientOut.Close()
		<-listened
		_ = clientIn.Close()
		if len(c.logged) > 0 {
			t.Error("the server logged:", <-c.logged)
		}
	})
	return c
}

func (c *client) listen() {
	for {
		message, _, err := c.stream.Read(context.Background())
		if err != nil {
			return
		}
		switch m := message.(type) {
		case *jsonrpc2.Response:
			c.responses <- m
		case *jsonrpc2.Notification:
			var params protocol.PublishDiagnosticsParams
			if m.Method() == "textDocument/publishDiagnostics" && protocol.Unmarshal(slices.Clone(m.Params()), &params) == nil {
				c.published <- params
			} else {
				c.logged <- string(m.Params())
			}
		}
	}
}

func offline(t testing.TB) store.Config {
	return store.Config{Dirs: []string{schematest.PartnerDir(t)}, Offline: true}
}

// start returns a client of a server that has the stand-in partner.
func start(t testing.TB) *client {
	t.Helper()
	return connect(t, offline(t)).initialize(modernClient)
}

func (c *client) initialize(capabilities string) *client {
	c.Helper()
	_, err := c.call("initialize", []byte(`{"capabilities": `+capabilities+`}`))
	must(c, err)
	c.notify("initialized", []byte("{}"))
	return c
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func same[T any](t testing.TB, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func refused(t testing.TB, err error, reason string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), reason) {
		t.Errorf("got the error %v, want one with %q", err, reason)
	}
}

func receive[T any](t testing.TB, from <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-from:
	case <-time.After(patience):
		t.Fatal("nothing came")
	}
	return value
}

func encode[T any](t testing.TB, value T) []byte {
	t.Helper()
	data, err := protocol.Marshal(value)
	must(t, err)
	return data
}

func (c *client) notify(method string, params []byte) {
	c.Helper()
	_, err := c.stream.Write(c.Context(), jsonrpc2.NewNotification(method, params))
	must(c, err)
}

func (c *client) call(method string, params []byte) ([]byte, error) {
	c.Helper()
	c.calls++
	_, err := c.stream.Write(c.Context(), jsonrpc2.NewCall(jsonrpc2.NewNumberID(c.calls), method, params))
	must(c, err)
	for {
		if r := receive(c, c.responses); r.ID() == jsonrpc2.NewNumberID(c.calls) {
			return r.Result(), r.Err()
		}
	}
}

// A buffer is an open file with a cursor.
type buffer struct {
	*client
	uri     uri.URI
	version int32
	text    string
	cursor  protocol.Position
}

// open opens text, less its caret, under a name in the client's folder.
func (c *client) open(name, text string) *buffer {
	c.Helper()
	before, after, _ := strings.Cut(text, caret)
	b := &buffer{client: c, uri: uri.File(filepath.Join(c.dir, name)), version: 1, text: before + after}
	b.cursor.Line = uint32(strings.Count(before, "\n"))
	b.cursor.Character = uint32(len(utf16.Encode([]rune(before[strings.LastIndexByte(before, '\n')+1:]))))
	c.notify("textDocument/didOpen", encode(c, protocol.DidOpenTextDocumentParams{
		TextDocument: protocol.TextDocumentItem{URI: b.uri, Version: b.version, Text: b.text},
	}))
	return b
}

// library opens an unmerged library; see [schematest.Library].
func (c *client) library(tags string, sections ...string) *buffer {
	c.Helper()
	return c.open("demo.mediawiki", schematest.Library(tags, sections...))
}

func (b *buffer) change(change protocol.TextDocumentContentChangeEvent) {
	b.Helper()
	b.version++
	params := protocol.DidChangeTextDocumentParams{ContentChanges: []protocol.TextDocumentContentChangeEvent{change}}
	params.TextDocument.URI, params.TextDocument.Version = b.uri, b.version
	b.notify("textDocument/didChange", encode(b, params))
}

func (b *buffer) replace(text string) {
	b.Helper()
	b.text = text
	b.change(&protocol.TextDocumentContentChangeWholeDocument{Text: text})
}

// diagnostics waits for those of the buffer's version, past any download.
func (b *buffer) diagnostics() []protocol.Diagnostic {
	b.Helper()
	for {
		p := receive(b, b.published)
		version, _ := p.Version.Get()
		if p.URI == b.uri && version == b.version && !slices.ContainsFunc(p.Diagnostics, isNotice) {
			return p.Diagnostics
		}
	}
}

func isNotice(d protocol.Diagnostic) bool {
	return d.Severity == protocol.DiagnosticSeverityInformation
}

// faults returns the code of each diagnostic, with the text that it underlines.
func (b *buffer) faults() (faults []string) {
	b.Helper()
	for _, d := range b.diagnostics() {
		faults = append(faults, fmt.Sprint(d.Code, " ", covered(b.text, d.Range)))
	}
	return faults
}

// try sends a request about the cursor, with more members for its parameters.
func try[Result any](b *buffer, method string, members ...string) (result Result, _ error) {
	b.Helper()
	cursor := string(encode(b, b.cursor))
	members = append(members, fmt.Sprintf(`"textDocument": {"uri": %q}, "position": %s, "range": {"start": %[2]s, "end": %[2]s}`, b.uri, cursor))
	data, err := b.call("textDocument/"+method, []byte("{"+strings.Join(members, ",")+"}"))
	if err == nil {
		must(b, protocol.Unmarshal(data, &result))
	}
	return result, err
}

func ask[Result any](b *buffer, method string, members ...string) Result {
	b.Helper()
	result, err := try[Result](b, method, members...)
	must(b, err)
	return result
}

// index counts UTF-16 as an editor does, apart from the server's code.
func index(text string, p protocol.Position) int {
	lines := strings.SplitAfter(text, "\n")
	column := utf16.Decode(utf16.Encode([]rune(lines[p.Line]))[:p.Character])
	return len(strings.Join(lines[:p.Line], "")) + len(string(column))
}

func covered(text string, r protocol.Range) string {
	return text[index(text, r.Start):index(text, r.End)]
}

// edited returns the buffer's text after edits that are in order of place.
func (b *buffer) edited(edits []protocol.TextEdit) string {
	text := b.text
	for _, e := range slices.Backward(edits) {
		text = text[:index(b.text, e.Range.Start)] + e.NewText + text[index(b.text, e.Range.End):]
	}
	return text
}

func crlf(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") }
