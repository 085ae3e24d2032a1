package diag

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"
)

// A Source is the text of one file as UTF-8, with its line ends as they were
// saved. It must not change once a span refers to it.
type Source struct {
	Name string
	Text string

	linesBefore int // of an excerpt
	once        sync.Once
	starts      []int
}

// NewSource returns the source with the given name and text.
func NewSource(name, text string) *Source {
	return &Source{Name: name, Text: text}
}

// Span returns the range of s between two byte offsets.
func (s *Source) Span(start, end int) Span {
	return Span{Source: s, Start: start, End: end}
}

// line returns the index, from 0, of the line that holds offset.
func (s *Source) line(offset int) int {
	s.once.Do(func() {
		s.starts = []int{0}
		for i := range len(s.Text) {
			if c := s.Text[i]; c == '\n' || c == '\r' && !strings.HasPrefix(s.Text[i+1:], "\n") {
				s.starts = append(s.starts, i+1)
			}
		}
	})
	i, exact := slices.BinarySearch(s.starts, offset)
	if exact {
		return i
	}
	return i - 1
}

// A Span is a range of bytes in a source. The zero Span is nowhere.
type Span struct {
	Source     *Source
	Start, End int
}

// Text returns the text that s covers.
func (s Span) Text() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.Text[s.Start:s.End]
}

// File returns the name of the source, if there is one.
func (s Span) File() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.Name
}

// Position returns the line and column at which s starts. Both count from 1,
// columns in Unicode code points. They are 0 for the zero Span.
func (s Span) Position() (line, column int) {
	if s.Source == nil {
		return 0, 0
	}
	i := s.Source.line(s.Start)
	return s.Source.linesBefore + i + 1, utf8.RuneCountInString(s.Source.Text[s.Source.starts[i]:s.Start]) + 1
}

// Line returns the whole line on which s starts, without its line end.
func (s Span) Line() Span {
	if s.Source == nil {
		return s
	}
	i, end := s.Source.line(s.Start), len(s.Source.Text)
	if i+1 < len(s.Source.starts) {
		end = s.Source.starts[i+1]
	}
	start := s.Source.starts[i]
	return s.Source.Span(start, start+len(strings.TrimRight(s.Source.Text[start:end], "\r\n")))
}

// Sub returns the part of s between two offsets from its start, cut to fit.
func (s Span) Sub(from, to int) Span {
	return Span{Source: s.Source, Start: min(s.Start+from, s.End), End: min(s.Start+to, s.End)}
}

// Before returns the empty span at the start of s.
func (s Span) Before() Span { return Span{Source: s.Source, Start: s.Start, End: s.Start} }

// After returns the empty span at the end of s.
func (s Span) After() Span { return Span{Source: s.Source, Start: s.End, End: s.End} }

// Excerpt returns a span with the same position whose source holds only that
// line, so that a diagnostic does not keep a large file in memory.
func (s Span) Excerpt() Span {
	if s.Source == nil {
		return s
	}
	line := s.Line()
	source := &Source{
		Name:        s.Source.Name,
		Text:        strings.Clone(line.Text()),
		linesBefore: s.Source.linesBefore + s.Source.line(s.Start),
	}
	return source.Span(0, len(source.Text)).Sub(s.Start-line.Start, s.End-line.Start)
}

// String returns "file:line:column", or "" for the zero Span.
func (s Span) String() string {
	if s.Source == nil {
		return ""
	}
	line, column := s.Position()
	return fmt.Sprintf("%s:%d:%d", s.Source.Name, line, column)
}
