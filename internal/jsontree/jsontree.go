// Package jsontree parses JSON into a tree that knows where every key and value
// lies, which encoding/json cannot say.
package jsontree

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
)

// A Kind is the type of a JSON value.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Bool
	Number
	String
	Array
	Object
)

// String returns the kind as a message would name it, such as "an array".
func (k Kind) String() string {
	return [...]string{"null", "a boolean", "a number", "a string", "an array", "an object"}[k]
}

// A Value is a JSON value, with its key if it is a member of an object.
type Value struct {
	Kind     Kind
	Key      string
	Text     string    // of a string, decoded; of a number or a boolean, as written
	KeySpan  diag.Span // inside the quotes
	Span     diag.Span // of a string, inside the quotes
	Children []*Value  // in file order
	Replaces *Value    // an earlier member with the same key
}

// Get returns the member of an object with that key, or nil. v may be nil.
func (v *Value) Get(key string) *Value {
	for _, member := range v.Members() {
		if member.Key == key {
			return member
		}
	}
	return nil
}

// Members returns the members of v if it is an object. v may be nil.
func (v *Value) Members() []*Value { return v.childrenIf(Object) }

// Elements returns the elements of v if it is an array. v may be nil.
func (v *Value) Elements() []*Value { return v.childrenIf(Array) }

func (v *Value) childrenIf(kind Kind) []*Value {
	if v == nil || v.Kind != kind {
		return nil
	}
	return v.Children
}

// StringAt returns the member of an object with that key if it is a string, or "".
func (v *Value) StringAt(key string) string {
	if member := v.Get(key); member != nil && member.Kind == String {
		return member.Text
	}
	return ""
}

// Sub returns the place in the file of a string's Text[from:to].
func (v *Value) Sub(from, to int) diag.Span {
	raw := v.Span.Text()
	if len(raw) == len(v.Text) {
		return v.Span.Sub(from, to)
	}
	at, decoded := 0, 0
	advance := func(target int) int {
		for decoded < target && at < len(raw) {
			size, length := 1, 1
			if raw[at] == '\\' {
				var r rune
				r, size = escape(raw[at:])
				length = utf8.RuneLen(r)
			}
			at, decoded = at+size, decoded+length
		}
		return at
	}
	start := advance(from)
	return v.Span.Sub(start, advance(to))
}

// escape decodes the escape at the start of text. Its size is 0 if it is invalid.
func escape(text string) (r rune, size int) {
	unit := func(text string) (r rune, ok bool) {
		if len(text) < len(`\u0000`) || !strings.HasPrefix(text, `\u`) {
			return 0, false
		}
		for _, c := range strings.ToLower(text[2:6]) {
			digit := strings.IndexRune("0123456789abcdef", c)
			if digit < 0 {
				return 0, false
			}
			r = r<<4 | rune(digit)
		}
		return r, true
	}
	if first, ok := unit(text); ok {
		if !utf16.IsSurrogate(first) {
			return first, 6
		}
		second, _ := unit(text[6:])
		if r := utf16.DecodeRune(first, second); r != utf8.RuneError {
			return r, 12
		}
		return utf8.RuneError, 6
	}
	if len(text) > 1 {
		if i := strings.IndexByte(`"\/bfnrt`, text[1]); i >= 0 {
			return rune("\"\\/\b\f\n\r\t"[i]), 2
		}
	}
	return 0, 0
}

// Escape returns text as it is written between a JSON string's quotes.
func Escape(text string) string {
	if !slices.ContainsFunc([]byte(text), func(c byte) bool { return c < ' ' || c == '"' || c == '\\' }) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		switch i := strings.IndexRune("\"\\\b\f\n\r\t", r); {
		case i >= 0:
			out.WriteString(`\` + `"\bfnrt`[i:i+1])
		case r < ' ':
			fmt.Fprintf(&out, `\u%04x`, r)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

func isNumber(text string) bool {
	return (text[0] == '-' || '0' <= text[0] && text[0] <= '9') && json.Valid([]byte(text))
}
