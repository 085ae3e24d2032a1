package diag

import (
	"fmt"
	"sync"
)

// A Source is the text of one file as UTF-8, with its line ends as they were
// saved. It must not change once a span refers to it.
type Source struct {
	Name string
	Text string

	origin mark // of the start of an excerpt
	once   sync.Once
	marks  []mark
}

// NewSource returns the source with the given name and text.
func NewSource(name, text string) *Source {
	return &Source{Name: name, Text: text}
}

// Span returns the range of s between two byte offsets.
func (s *Source) Span(start, end int) Span {
	return Span{Source: s, Start: start, End: end}
}

// A Span is a range of bytes in a source. The zero Span is nowhere. One that
// reaches outside its source is read as the part that lies within.
type Span struct {
	Source     *Source
	Start, End int
}

// clipped returns the part of s that lies in its source, which must not be nil.
func (s Span) clipped() Span {
	s.Start = min(max(s.Start, 0), len(s.Source.Text))
	s.End = min(max(s.End, s.Start), len(s.Source.Text))
	return s
}

// Text returns the text that s covers.
func (s Span) Text() string {
	if s.Source == nil {
		return ""
	}
	s = s.clipped()
	return s.Source.Text[s.Start:s.End]
}

// File returns the name of the source, if there is one.
func (s Span) File() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.Name
}

// Sub returns the part of s between two offsets from its start, cut to fit.
func (s Span) Sub(from, to int) Span {
	return Span{Source: s.Source, Start: min(s.Start+from, s.End), End: min(s.Start+to, s.End)}
}

// Before returns the empty span at the start of s.
func (s Span) Before() Span { return Span{Source: s.Source, Start: s.Start, End: s.Start} }

// After returns the empty span at the end of s.
func (s Span) After() Span { return Span{Source: s.Source, Start: s.End, End: s.End} }

// String returns "file:line:column", or "" for the zero Span.
func (s Span) String() string {
	if s.Source == nil {
		return ""
	}
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.Source.Name, line, column)
}
