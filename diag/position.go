package diag

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// markEvery is the distance in bytes between marks. It bounds the work for one
// position, while the marks stay small however many lines there are.
const markEvery = 512

// A mark is the position of one offset. Lines and columns count from 0.
type mark struct{ offset, line, column, lineStart int }

// advance returns the mark for a later offset of text.
func (m mark) advance(text string, offset int) mark {
	part := text[m.offset:offset]
	breaks, last := strings.Count(part, "\n"), strings.LastIndexByte(part, '\n')
	// A CR that no LF follows ends a line too.
	for at := 0; ; at++ {
		i := strings.IndexByte(part[at:], '\r')
		if i < 0 {
			break
		}
		if at += i; !strings.HasPrefix(text[m.offset+at+1:], "\n") {
			breaks, last = breaks+1, max(last, at)
		}
	}
	if breaks > 0 {
		m.line, m.column, m.lineStart = m.line+breaks, 0, m.offset+last+1
	}
	m.column += utf8.RuneCountInString(part[last+1:])
	m.offset = offset
	return m
}

// markAt returns the mark for an offset, and the index of the stored one before it.
func (s *Source) markAt(offset int) (mark, int) {
	s.once.Do(s.setMarks)
	i := offset / markEvery
	return s.marks[i].advance(s.Text, offset), i
}

func (s *Source) setMarks() {
	m := s.origin
	s.marks = append(s.marks, m)
	for offset := markEvery; offset <= len(s.Text); offset += markEvery {
		m = m.advance(s.Text, runeStart(s.Text, offset))
		s.marks = append(s.marks, m)
	}
}

// runeStart returns the start of the character at an offset, or the end of text.
func runeStart(text string, offset int) int {
	offset = max(0, min(offset, len(text)))
	for back := 0; back < utf8.UTFMax-1 && 0 < offset && offset < len(text) && !utf8.RuneStart(text[offset]); back++ {
		offset--
	}
	return offset
}

// Position returns the line and column at which s starts. Both count from 1,
// columns in Unicode code points. They are 0 for the zero Span.
func (s Span) Position() (line, column int) {
	if s.Source == nil {
		return 0, 0
	}
	m, _ := s.Source.markAt(s.clipped().Start)
	return m.line + 1, m.column + 1
}

// Line returns the whole line on which s starts, without its line end.
func (s Span) Line() Span {
	if s.Source == nil {
		return s
	}
	m, i := s.Source.markAt(s.clipped().Start)
	// The search for the line's end starts at its last mark, since a line may be a whole file.
	later := s.Source.marks[i:]
	onNextLine := sort.Search(len(later), func(j int) bool { return later[j].line > m.line })
	from := max(m.lineStart, later[onNextLine-1].offset-1)
	length := strings.IndexAny(s.Source.Text[from:], "\r\n")
	if length < 0 {
		return s.Source.Span(m.lineStart, len(s.Source.Text))
	}
	return s.Source.Span(m.lineStart, from+length)
}

// Excerpt returns a span with the same position whose source holds only that
// line, or the near part of a long one, so that a diagnostic does not keep a
// large file in memory.
func (s Span) Excerpt() Span {
	if s.Source == nil {
		return s
	}
	s = s.clipped()
	const before, length = 200, 1000
	line, text := s.Line(), s.Source.Text
	start := runeStart(text, max(line.Start, min(s.Start, line.End)-before))
	end := runeStart(text, min(line.End, start+length))
	origin, _ := s.Source.markAt(start)
	source := &Source{Name: s.Source.Name, Text: strings.Clone(text[start:end]), origin: mark{line: origin.line, column: origin.column}}
	return source.Span(0, end-start).Sub(s.Start-start, s.End-start)
}
