package owl

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/hedschema/hedschema/internal/jsontree"
)

// A statement is a predicate and an object, both already in Turtle.
type statement struct{ predicate, object string }

type printer struct{ bytes.Buffer }

func (p *printer) describe(subject, class string, statements ...statement) {
	p.WriteString("\n" + subject + " a " + class)
	for _, s := range statements {
		p.WriteString(" ;\n    " + s.predicate + " " + s.object)
	}
	p.WriteString(" .\n")
}

// literal returns a string in Turtle, whose escapes include all of JSON's.
func literal(text string) string { return `"` + jsontree.Escape(text) + `"` }

// percentEncode escapes all bytes of text but ASCII letters, digits and those in kept.
func percentEncode(text, kept string) string {
	var out strings.Builder
	for _, c := range []byte(text) {
		if 'a' <= c|0x20 && c|0x20 <= 'z' || '0' <= c && c <= '9' || strings.IndexByte(kept, c) >= 0 {
			out.WriteByte(c)
		} else {
			fmt.Fprintf(&out, "%%%02X", c)
		}
	}
	return out.String()
}

// link returns an author's URL as an IRI, or as a string if it is not absolute.
func link(url string) string {
	scheme, _, found := strings.Cut(url, ":")
	if !found || scheme == "" || percentEncode(scheme, "") != scheme {
		return literal(url)
	}
	return "<" + percentEncode(url, "-._~:/?#@!$&'()*+,;=%") + ">"
}
