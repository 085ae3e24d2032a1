package xmlfmt

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// content reads the text of the element just opened, and closes it. Space at
// either end is layout, not text.
func (s *scanner) content(e element) schema.Text {
	if e.empty {
		s.open = s.open[:len(s.open)-1]
		return schema.Text{Span: s.span(e)}
	}
	s.skipSpace()
	start, end := s.at, s.at
	var value string
	var pieces strings.Builder // all before value, if comments or CDATA split the text
	for closed := false; !closed; {
		from := s.at
		if s.at = len(s.text); from < s.at {
			if i := strings.IndexByte(s.text[from:], '<'); i >= 0 {
				s.at = from + i
			}
		}
		s.checkText(from, s.at)
		end, value = s.at, s.unescape(from, s.at)
		if s.closes(e) {
			break
		}
		pieces.WriteString(value)
		value, closed = s.interruption(e)
		pieces.WriteString(value)
		value = ""
	}
	if pieces.Len() > 0 {
		value = pieces.String() + value
	}
	for end > start && isSpace(s.text[end-1]) {
		end--
	}
	if value != "" && (isSpace(value[0]) || isSpace(value[len(value)-1])) {
		kept := strings.TrimRight(value, " \t\r\n")
		if e.name == "prologue" || e.name == "epilogue" {
			kept += textfile.TrimBlankLines(strings.ReplaceAll(value[len(kept):], "\t", ""))
		}
		value = strings.TrimLeft(kept, " \t\r\n")
	}
	return schema.Text{Value: value, Span: s.source.Span(start, end)}
}

// interruption deals with markup in the text of e other than its usual end tag.
// It returns the text that the markup stands for, and whether e has ended.
func (s *scanner) interruption(e element) (text string, closed bool) {
	rest := s.text[s.at:]
	line, _, _ := strings.Cut(rest[:min(len(rest), 2000)], "\n")
	switch {
	case s.budget.Spent(&s.faults, s.source.Span(s.at, s.at)):
		s.at, s.open = len(s.text), nil
	case rest == "":
		s.cutShort()
	case strings.HasPrefix(rest, "<![CDATA["):
		text, _ = s.through("<![CDATA[", "]]>")
		text = textfile.UnixLines(text)
	case s.skipAside():
	// If the element ends later on this line, the < is part of its text.
	case strings.Contains(line, "</"+e.name+">"), len(rest) == 1, !isLetterOrSlash(rest[1]):
		s.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, s.source.Span(s.at, s.at+1), "a < in text must be written &lt;"))
		s.at++
		text = "<"
	case rest[1] == '/':
		closed = s.endTag()
	default:
		s.unclosed()
		closed = true
	}
	return text, closed || len(s.open) == 0
}

func isLetterOrSlash(c byte) bool { return c == '/' || 'a' <= c|0x20 && c|0x20 <= 'z' }

// longestReference bounds the search for the ; that ends a reference.
const longestReference = 32

// unescape returns the text between two offsets with its references replaced.
func (s *scanner) unescape(start, end int) string {
	raw := s.text[start:end]
	if strings.IndexByte(raw, '&') < 0 && strings.IndexByte(raw, '\r') < 0 {
		return raw
	}
	var text strings.Builder
	for at := start; ; at++ {
		plain, _, found := strings.Cut(s.text[at:end], "&")
		text.WriteString(textfile.UnixLines(plain))
		if at += len(plain); !found || s.budget.Spent(&s.faults, s.source.Span(at, at)) {
			return text.String()
		}
		name, _, ended := strings.Cut(s.text[at+1:min(end, at+longestReference)], ";")
		if r, ok := reference(name); ended && ok {
			text.WriteRune(r)
			at += len(name) + 1
			continue
		}
		text.WriteByte('&')
		span := s.source.Span(at, at+1)
		if ended && !strings.ContainsAny(name, " \t\r\n") {
			s.fault(at, at+len(name)+2, "&"+name+"; is not one of XML's five entities or a valid character reference")
			continue
		}
		s.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, span, "an & in text must be written &amp;").
			WithFix("write &amp;", diag.Edit{Span: span, Text: "&amp;"}))
	}
}

func reference(name string) (rune, bool) {
	switch name {
	case "amp":
		return '&', true
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	digits, numeric := strings.CutPrefix(name, "#")
	base := 10
	if hex, found := strings.CutPrefix(digits, "x"); found {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(digits, base, 21)
	return rune(code), numeric && err == nil && isXMLCharacter(rune(code))
}

func isXMLCharacter(r rune) bool {
	return (r >= ' ' || r == '\t' || r == '\n' || r == '\r') && r != 0xFFFE && r != 0xFFFF && utf8.ValidRune(r)
}
