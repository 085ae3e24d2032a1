package xmlfmt

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/schema"
)

// A scanner walks XML one element at a time. It stands in for encoding/xml,
// which stops at the first fault, gives no place for text, and takes longer
// over one partner schema than a whole merge may.
type scanner struct {
	source *diag.Source
	text   string
	at     int
	open   []element
	faults diag.List
	budget limit.Budget
	// attributes are those of the start tag read last.
	attributes []schema.Attribute
}

// An element is a start tag that has been read.
type element struct {
	name  string
	start int
	empty bool // <name/>
}

func (s *scanner) span(e element) diag.Span { return s.source.Span(e.start, e.start+1+len(e.name)) }

func (s *scanner) fault(start, end int, message string) {
	s.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, s.source.Span(start, min(end, len(s.text))), "%s", message))
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

func (s *scanner) skipSpace() {
	text, at := s.text, s.at
	for at < len(text) && isSpace(text[at]) {
		// Indentation is a third of a published file, so blanks go eight at a time.
		const blanks = 0x2020202020202020
		for at++; at+8 <= len(text); at += 8 {
			if others := binary.LittleEndian.Uint64([]byte(text[at:at+8])) ^ blanks; others != 0 {
				at += bits.TrailingZeros64(others) / 8
				break
			}
		}
	}
	s.at = at
}

// usualTag returns the name of the start tag that rest begins with, if it is one
// of the few, written plainly, that make up nearly all of a schema.
func usualTag(rest string) string {
	switch {
	case strings.HasPrefix(rest, "<name>"):
		return "name"
	case strings.HasPrefix(rest, "<attribute>"):
		return "attribute"
	case strings.HasPrefix(rest, "<value>"):
		return "value"
	case strings.HasPrefix(rest, "<node>"):
		return "node"
	case strings.HasPrefix(rest, "<description>"):
		return "description"
	}
	return ""
}

func (s *scanner) name() string {
	start := s.at
	for ; s.at < len(s.text); s.at++ {
		c := s.text[s.at]
		if letter := c | 0x20; (letter < 'a' || letter > 'z') && c < 0x80 && (s.at == start || !strings.ContainsRune("0123456789:_-.", rune(c))) {
			break
		}
	}
	return s.text[start:s.at]
}

// child reads the start tag of the next child of the innermost open element.
// When there is none it closes that element and returns false.
func (s *scanner) child() (element, bool) {
	if n := len(s.open); n > 0 && s.open[n-1].empty {
		s.open = s.open[:n-1]
		return element{}, false
	}
	for {
		s.skipSpace()
		if s.budget.Spent(&s.faults, s.source.Span(s.at, s.at)) {
			s.at, s.open = len(s.text), nil
		}
		switch rest := s.text[s.at:]; {
		case rest == "":
			s.cutShort()
			return element{}, false
		case rest[0] != '<' || strings.HasPrefix(rest, "<<"):
			s.strayText()
		case strings.HasPrefix(rest, "</"):
			if s.endTag() {
				return element{}, false
			}
		case s.skipAside():
		default:
			if e, ok := s.startTag(); ok {
				return e, true
			}
		}
	}
}

func (s *scanner) cutShort() {
	if n := len(s.open); n > 0 {
		end := len(strings.TrimRight(s.text, " \t\r\n"))
		s.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, s.source.Span(end, end), "the file ends before </%s>", s.open[n-1].name).
			WithHelp("it may have been cut short"))
	}
	s.open = nil
}

func (s *scanner) strayText() {
	start, rest := s.at, s.text[s.at:]
	message, stops := "text outside any element that holds text", "<"
	if strings.HasPrefix(rest, "<<<<<<<") || strings.HasPrefix(rest, "=======") || strings.HasPrefix(rest, ">>>>>>>") {
		message, stops = "unresolved git merge conflict", "\r\n"
	}
	s.at = len(s.text)
	if i := strings.IndexAny(rest[1:], stops); i >= 0 {
		s.at = start + 1 + i
	}
	s.fault(start, start+len(strings.TrimSpace(s.text[start:s.at])), message)
}

// skipAside passes over a comment or a processing instruction, and stops the
// scan at a DTD.
func (s *scanner) skipAside() bool {
	rest := s.text[s.at:]
	switch {
	case len(rest) < 2 || rest[1] != '!' && rest[1] != '?':
		return false
	case rest[1] == '?':
		s.through("<?", "?>")
	case strings.HasPrefix(rest, "<!--"):
		s.through("<!--", "-->")
	case strings.HasPrefix(rest, "<![CDATA["):
		s.fault(s.at, s.at+len("<![CDATA["), "text outside any element that holds text")
		s.through("<![CDATA[", "]]>")
	default:
		s.fault(s.at, s.at+len("<!DOCTYPE"), "DTDs and entity declarations are refused")
		s.at, s.open = len(s.text), nil
	}
	return true
}

// through moves past closer, and returns what lay between the two.
func (s *scanner) through(opener, closer string) string {
	inside, _, found := strings.Cut(s.text[s.at+len(opener):], closer)
	if !found {
		s.fault(s.at, s.at+len(opener), "this "+opener+" has no closing "+closer)
		s.open = nil
	}
	s.at = min(len(s.text), s.at+len(opener)+len(inside)+len(closer))
	return inside
}

func (s *scanner) startTag() (element, bool) {
	e := element{start: s.at, name: usualTag(s.text[s.at:])}
	s.attributes = s.attributes[:0]
	if e.name != "" {
		s.at += len("<>") + len(e.name)
		return e, s.enter(e)
	}
	s.at++
	if e.name = s.name(); e.name == "" {
		s.fault(e.start, s.at, "this < starts no element")
		return e, false
	}
	for {
		s.skipSpace()
		if rest := s.text[s.at:]; strings.HasPrefix(rest, ">") {
			s.at++
			break
		} else if strings.HasPrefix(rest, "/>") {
			s.at, e.empty = s.at+2, true
			break
		}
		if !s.attribute() {
			s.fault(e.start, s.at+1, `malformed start tag: expected name="value" or >`)
			if i := strings.IndexAny(s.text[s.at:], "<>"); i >= 0 && s.text[s.at+i] == '>' {
				s.at += i + 1
			}
			break
		}
	}
	return e, s.enter(e)
}

// enter makes e the innermost open element, unless it lies too deep.
func (s *scanner) enter(e element) bool {
	// Room for the document, a section, a full tree, an attribute and its value.
	if len(s.open) > limit.Depth+3 {
		s.budget.TooDeep(&s.faults, s.span(e))
		return false
	}
	s.open = append(s.open, e)
	return true
}

func (s *scanner) attribute() bool {
	start := s.at
	name := s.name()
	s.skipSpace()
	if name == "" || !strings.HasPrefix(s.text[s.at:], "=") || len(s.attributes) > 100 {
		return false
	}
	s.at++
	s.skipSpace()
	rest := s.text[s.at:]
	if rest == "" || rest[0] != '"' && rest[0] != '\'' {
		return false
	}
	length := strings.IndexAny(rest[1:], rest[:1]+"<")
	if length < 0 || rest[1+length] == '<' {
		return false
	}
	value := s.source.Span(s.at+1, s.at+1+length)
	s.at = value.End + 1
	s.attributes = append(s.attributes, schema.Attribute{
		Name: name, NameSpan: s.source.Span(start, start+len(name)),
		Value: s.unescape(value.Start, value.End), ValueSpan: value,
	})
	return true
}

// closes passes over the end tag of e if it comes next, written in the usual way.
func (s *scanner) closes(e element) bool {
	rest, n := s.text[s.at:], len(e.name)
	if len(rest) < n+3 || rest[1] != '/' || rest[n+2] != '>' || rest[2:n+2] != e.name {
		return false
	}
	s.at, s.open = s.at+n+3, s.open[:len(s.open)-1]
	return true
}

// endTag reads an end tag, and reports whether the innermost element is closed.
func (s *scanner) endTag() bool {
	start, last := s.at, len(s.open)-1
	if last >= 0 && s.closes(s.open[last]) {
		return true
	}
	s.at += len("</")
	name := s.name()
	end := s.at
	if last >= 0 && name != s.open[last].name && slices.ContainsFunc(s.open, func(e element) bool { return e.name == name }) {
		s.at = start
		s.unclosed()
		return true
	}
	if s.skipSpace(); strings.HasPrefix(s.text[s.at:], ">") {
		s.at++
	} else {
		s.fault(start, end, "this end tag has no closing >")
	}
	if last < 0 || name != s.open[last].name {
		if last < 0 || isElementName(name) && !holdsText(s.open[last].name) {
			s.fault(start, end, "</"+name+"> closes nothing")
			return false
		}
		s.fault(start, end, "expected </"+s.open[last].name+">")
	}
	s.open = s.open[:last]
	return true
}

// unclosed reports and closes the innermost element, which has lost its end tag.
func (s *scanner) unclosed() {
	e := s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	s.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, s.span(e), "<%s> has no closing </%s>", e.name, e.name))
}

// skip passes over the rest of the innermost element, whatever it holds.
func (s *scanner) skip() {
	for depth := len(s.open); len(s.open) >= depth; {
		if !s.open[len(s.open)-1].empty {
			if i := strings.IndexByte(s.text[s.at:], '<'); i > 0 {
				s.at += i
			}
			if strings.HasPrefix(s.text[s.at:], "<![CDATA[") {
				s.through("<![CDATA[", "]]>")
				continue
			}
		}
		s.child()
	}
}
