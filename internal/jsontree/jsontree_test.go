package jsontree

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
)

func parse(text string) (*Value, diag.List) {
	return Parse(diag.NewSource("f", text), diag.JSONSyntaxInvalid)
}

func TestPlacesInsideAStringAllowForEscapes(t *testing.T) {
	root, _ := parse(`{"k": "\u00e9\ud83d\ude00, Label\/x, end"}`)
	v := root.Get("k")
	at := strings.Index(v.Text, "Label/x")
	if got := v.Sub(at, at+len("Label/x")).Text(); got != `Label\/x` || !strings.HasPrefix(v.Text, "é😀") {
		t.Errorf("got %q in %q", got, v.Text)
	}
}

func TestSlipsAreNamedWhereTheyLie(t *testing.T) {
	for text, want := range map[string]string{
		`{"a": 1, "a": 2}`:       "f:1:11: error JSON_SYNTAX_INVALID: duplicate key",
		`[1,]`:                   "f:1:3: error JSON_SYNTAX_INVALID: JSON allows no comma",
		"{\"a\": 1\n\"b\": 2}":   "f:1:8: error JSON_SYNTAX_INVALID: a comma is missing",
		`{“a”: 1}`:               "f:1:2: error JSON_SYNTAX_INVALID: JSON takes straight",
		`{"a": "c:\dir"}`:        "f:1:10: error JSON_SYNTAX_INVALID: a backslash",
		`{"a": [`:                "f:1:8: error JSON_SYNTAX_INVALID: the file ends",
		strings.Repeat("[", 999): "f:1:202: error LIMIT_EXCEEDED",
	} {
		if _, faults := parse(text); len(faults) != 1 || !strings.HasPrefix(faults[0].String(), want) {
			t.Errorf("%.20s: got %v, want %s", text, faults, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(`{"a": [1.5e3, true, null, "x\n\u00e9"], "b": {}}`)
	f.Add(`"\ud83d\ude00\/"`)
	f.Fuzz(func(t *testing.T, text string) {
		root, faults := parse(text)
		if len(faults) > 0 {
			if message := faults[0].String(); json.Valid([]byte(text)) && !strings.Contains(message, "duplicate") && !strings.Contains(message, "limit") {
				t.Fatal(faults)
			}
			return
		}
		if !json.Valid([]byte(text)) {
			t.Fatal("invalid JSON was accepted")
		}
		var want string
		if root.Kind == String && utf8.ValidString(text) && (json.Unmarshal([]byte(text), &want) != nil || root.Text != want || root.Sub(0, len(want)) != root.Span) {
			t.Fatalf("got %q, want %q", root.Text, want)
		}
	})
}
