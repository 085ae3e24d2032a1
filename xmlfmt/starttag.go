package xmlfmt

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/schema"
)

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

// startTag reads a start tag and opens its element, even if the tag is malformed,
// so that its end tag is not blamed too.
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
	const mostAttributes = 100 // since each is compared with all before it
	if name == "" || !strings.HasPrefix(s.text[s.at:], "=") || len(s.attributes) > mostAttributes || len(s.faults) > limit.Faults {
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
	s.addAttribute(schema.Attribute{
		Name: name, NameSpan: s.source.Span(start, start+len(name)),
		Value: s.unescape(value.Start, value.End), ValueSpan: value,
	})
	return true
}

// addAttribute keeps a, if it is the first of its name in the start tag (XML 1.0, 3.1).
func (s *scanner) addAttribute(a schema.Attribute) {
	if !isSpace(s.text[a.NameSpan.Start-1]) {
		s.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, a.NameSpan, "a blank is missing before %s", a.Name).
			WithFix("add it", diag.Edit{Span: a.NameSpan.Before(), Text: " "}))
	}
	if i := slices.IndexFunc(s.attributes, func(b schema.Attribute) bool { return b.Name == a.Name }); i >= 0 {
		s.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, a.NameSpan, "this start tag gives %s twice", a.Name).
			WithNote(s.attributes[i].NameSpan, "it first appears here"))
		return
	}
	s.attributes = append(s.attributes, a)
}
