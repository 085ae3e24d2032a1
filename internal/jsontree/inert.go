package jsontree

import (
	"fmt"
	"strings"
	"unicode"
)

// Inert returns JSON with the same meaning in which no character can steer a
// terminal. JSON itself has only those below U+0020 escaped.
func Inert(json string) string {
	steers := func(r rune) bool { return r > '~' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) }
	if !strings.ContainsFunc(json, steers) {
		return json
	}
	var out strings.Builder
	for _, r := range json {
		if steers(r) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// EscapeInert is like [Escape], and also escapes what could steer a terminal.
func EscapeInert(text string) string { return Inert(Escape(text)) }
