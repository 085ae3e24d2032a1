package xmlfmt

import (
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
		at++
	}
	s.at = at
}

func (s *scanner) name() string {
	start := s.at
	s.at += nameLength(s.text[start:])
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
		s.instruction()
	case strings.HasPrefix(rest, "<!--"):
		s.comment()
	case strings.HasPrefix(rest, "<![CDATA["):
		s.fault(s.at, s.at+len("<![CDATA["), "text outside any element that holds text")
		s.through("<![CDATA[", "]]>")
	case len(rest) == 2 || rest[2] < 'A' || rest[2] > 'Z':
		s.fault(s.at, s.at+len("<!"), "a comment starts with <!-- and ends with -->")
		s.through("<!", ">")
	default:
		s.fault(s.at, s.at+len("<!DOCTYPE"), "DTDs and entity declarations are refused")
		s.at, s.open = len(s.text), nil
	}
	return true
}

// through moves past closer, and returns what lay between the two.
func (s *scanner) through(opener, closer string) (inside string, found bool) {
	inside, _, found = strings.Cut(s.text[s.at+len(opener):], closer)
	if !found {
		s.fault(s.at, s.at+len(opener), "this "+opener+" has no closing "+closer)
		s.open = nil
	}
	s.at = min(len(s.text), s.at+len(opener)+len(inside)+len(closer))
	return inside, found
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
	// The end of an outer element shows that the innermost has lost its own.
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
		// A known name is one end tag too many; any other is the expected one, misspelt.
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
