package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/internal/schematest"
)

func codeOf(err error) jsonrpc2.Code {
	if coded, ok := errors.AsType[*jsonrpc2.Error](err); ok {
		return coded.Code
	}
	return 0
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func TestRequestsAreServedOnlyBetweenInitializeAndShutdown(t *testing.T) {
	c := connect(t, offline(t))
	expect := func(method string, want jsonrpc2.Code) {
		t.Helper()
		_, err := c.call(method, []byte("{}"))
		same(t, codeOf(err), want)
	}
	expect("textDocument/hover", jsonrpc2.ServerNotInitialized)
	c.initialize("{}")
	expect("initialize", jsonrpc2.InvalidRequest)
	expect("textDocument/moniker", jsonrpc2.MethodNotFound)
	expect("textDocument/hover", 0)
	expect("shutdown", 0)
	expect("textDocument/hover", jsonrpc2.InvalidRequest)
	c.notify("exit", nil)
	must(t, receive(t, c.ended))
}

func TestExitWithoutShutdownIsAnError(t *testing.T) {
	c := start(t)
	c.notify("exit", nil)
	if err := receive(t, c.ended); !errors.Is(err, ErrNoShutdown) {
		t.Error(err)
	}
}

func TestMalformedMessageDoesNotEndTheServer(t *testing.T) {
	for name, test := range map[string]struct {
		bytes string
		reply jsonrpc2.Code
	}{
		"not JSON":         {frame(`{"jsonrpc": "2.0", `), jsonrpc2.ParseError},
		"empty":            {frame(""), jsonrpc2.ParseError},
		"a batch":          {frame("[]"), jsonrpc2.InvalidRequest},
		"wrong parameters": {frame(`{"jsonrpc":"2.0","id":"x","method":"textDocument/hover","params":{"position":{"line":-1}}}`), jsonrpc2.InvalidParams},
		"past the limit":   {"Content-Length: 99999999999\r\n\r\n{}", jsonrpc2.InvalidRequest},
		"no length":        {"Content-Type: text\r\n\r\n{}", 0},
		"a faulty length":  {"Content-Length: many\r\n\r\n" + strings.Repeat("x", 8185), 0},
		"a stray response": {frame(`{"jsonrpc":"2.0","id":7,"result":null}`), 0},
	} {
		t.Run(name, func(t *testing.T) {
			c := start(t)
			_, err := io.WriteString(c.raw, test.bytes)
			must(t, err)
			if test.reply != 0 {
				same(t, codeOf(receive(t, c.responses).Err()), test.reply)
			}
			same(t, c.library("'''A''' {bad}").faults(), []string{"SCHEMA_ATTRIBUTE_INVALID bad"})
		})
	}
}

func TestHalfASurrogatePairKeepsTheBufferInStep(t *testing.T) {
	b := start(t).library("'''A''' [x]")
	b.version++
	b.notify("textDocument/didChange", fmt.Appendf(nil, `{"textDocument": {"uri": %q, "version": 2}, "contentChanges": [{"text": %s}]}`,
		b.uri, strings.Replace(string(encode(t, schematest.Library("'''A''' {bad} [@]"))), "@", `\ud83d`, 1)))
	b.text = schematest.Library("'''A''' {bad} [\ufffd]")
	same(t, b.faults()[0], "SCHEMA_ATTRIBUTE_INVALID bad")
}

func TestPanicInAHandlerDoesNotEndTheServer(t *testing.T) {
	c := connect(t, offline(t), func(s *server) {
		s.handlers["fail"] = func(context.Context, []byte) ([]byte, error) { panic("out of range") }
	}).initialize("{}")
	_, err := c.call("fail", nil)
	same(t, codeOf(err), jsonrpc2.InternalError)
	c.notify("fail", nil)
	if logged := receive(t, c.logged); !strings.Contains(logged, "out of range") {
		t.Error(logged)
	}
	same(t, c.library("'''A'''").faults(), nil)
}

func TestColumnsAreInTheAgreedEncoding(t *testing.T) {
	for offered, want := range map[string]struct {
		encoding protocol.PositionEncodingKind
		column   uint32
	}{
		``: {"utf-16", 11}, `"utf-8", "utf-16"`: {"utf-8", 14}, `"latin-1", "utf-32"`: {"utf-32", 10},
	} {
		c := connect(t, offline(t))
		data, err := c.call("initialize", []byte(`{"capabilities": {"general": {"positionEncodings": [`+offered+`]}}}`))
		var result protocol.InitializeResult
		must(t, errors.Join(err, protocol.Unmarshal(data, &result)))
		same(t, result.Capabilities.PositionEncoding, want.encoding)

		b := c.open("a.mediawiki", crlf(schematest.Library("'''B'''\n* C\n'''Ü𝒜''' {x}")))
		at := b.diagnostics()[0].Range
		same(t, at.Start, protocol.Position{Line: 5, Character: want.column})
		b.change(&protocol.TextDocumentContentChangePartial{Range: at, Text: "extensionAllowed"})
		same(t, b.faults(), nil)
	}
}

// Every prefix of a line stands for a buffer that is being typed.
func TestEveryFeatureAnswersWhileALineIsTyped(t *testing.T) {
	c := start(t)
	const line = "* Tür <nowiki>{suggestedTag=Item/Object, relatedTag=Top} [A 𝒜.]</nowiki>"
	for i := range line {
		for _, text := range []string{schematest.Library("'''Top'''\n" + line[:i] + caret), schematest.LibraryHeader[:min(i, 70)] + caret} {
			b := c.open("HED_demo_1.1.0.mediawiki", text)
			for _, method := range []string{"completion", "hover", "definition", "references", "codeAction", "documentSymbol", "foldingRange", "formatting", "rename"} {
				if _, err := try[protocol.LSPAny](b, method); codeOf(err) == jsonrpc2.InternalError {
					t.Fatalf("%s of %q: %v", method, text, err)
				}
			}
		}
	}
}

func FuzzTransport(f *testing.F) {
	f.Add(frame(`{"jsonrpc":"2.0","id":1,"method":"shutdown"}`) + "Content-Length: x\r\n\r\n" + frame("[]"))
	f.Fuzz(func(t *testing.T, stream string) {
		in := newTransport(strings.NewReader(stream), io.Discard)
		for range len(stream) + 1 {
			if _, err := in.read(); err != nil && codeOf(err) == 0 {
				return
			}
		}
		t.Error("the reader makes no progress")
	})
}
