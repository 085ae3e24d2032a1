package diag

import (
	"cmp"
	"slices"
	"strings"
)

// A Fix is a repair made of text edits.
type Fix struct {
	Title string
	Edits []Edit
	// Certain is set when the repair is the only right one, so that it can be
	// applied without asking. Otherwise it is a guess to offer in an editor.
	Certain bool
}

// An Edit replaces the text of a span. An empty span inserts.
type Edit struct {
	Span Span
	Text string
}

// Apply returns the text of s after those edits that lie wholly in it. Of edits
// that overlap, only the one that starts first is made.
func (s *Source) Apply(edits []Edit) string {
	if s == nil {
		return ""
	}
	edits = slices.DeleteFunc(slices.Clone(edits), func(e Edit) bool { return e.Span.Source != s || e.Span != e.Span.clipped() })
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(a.Span.Start-b.Span.Start, a.Span.End-b.Span.End)
	})
	var out strings.Builder
	at := 0
	for _, e := range edits {
		if e.Span.Start >= at {
			out.WriteString(s.Text[at:e.Span.Start])
			out.WriteString(e.Text)
			at = e.Span.End
		}
	}
	out.WriteString(s.Text[at:])
	return out.String()
}

// Newline returns the line end that s uses, for edits that add a line.
func (s *Source) Newline() string {
	if s == nil {
		return "\n"
	}
	switch i := strings.IndexAny(s.Text, "\r\n"); {
	case i < 0 || s.Text[i] == '\n':
		return "\n"
	case strings.HasPrefix(s.Text[i:], "\r\n"):
		return "\r\n"
	}
	return "\r"
}
