package xmlfmt

import (
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/lazy"
)

// The rules here change nothing that is read, but other programs refuse a file
// that breaks them. Sections are those of XML 1.0, fifth edition.

const byteOrderMark = "\ufeff"

// plainBytes marks the ASCII that XML allows. Nearly all of a schema is that, and one
// look-up for each byte takes half the time of comparing it.
var plainBytes = func() (plain [256]bool) {
	for c := range byte(utf8.RuneSelf) {
		plain[c] = c >= ' ' || isSpace(c)
	}
	return plain
}()

// plainLength returns how many bytes at the start of text are plain.
func plainLength(text string) int {
	for i := range len(text) {
		if !plainBytes[text[i]] {
			return i
		}
	}
	return len(text)
}

// checkCharacters reports each run of characters that XML forbids anywhere (2.2).
func (s *scanner) checkCharacters() {
	text := s.text
	for at := plainLength(text); at < len(text); at += plainLength(text[at:]) {
		r, size := utf8.DecodeRuneInString(text[at:])
		span := s.source.Span(at, at+size)
		isUTF8 := r != utf8.RuneError || size > 1
		switch {
		case isUTF8 && isXMLCharacter(r):
		case s.budget.Spent(&s.faults, span):
			return
		case !isUTF8:
			s.fault(span.Start, span.End, "this byte is not UTF-8")
			return
		default:
			span.End = len(text) - len(strings.TrimLeft(text[at:], string(r)))
			s.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, span, "XML does not allow the character %U", r).WithHelp("delete it"))
		}
		at = span.End
	}
}

// checkText reports the end of a CDATA section in the text between two offsets (2.4).
func (s *scanner) checkText(start, end int) {
	for {
		i := strings.Index(s.text[start:end], "]]>")
		if i < 0 || s.budget.Spent(&s.faults, s.source.Span(start, start)) {
			return
		}
		span := s.source.Span(start+i, start+i+len("]]>"))
		s.faults.Add(diag.Errorf(diag.XMLSyntaxInvalid, span, "]]> in text must be written ]]&gt;").
			WithFix("write ]]&gt;", diag.Edit{Span: span, Text: "]]&gt;"}))
		start = span.End
	}
}

// comment passes over a comment, which may not hold two hyphens in a row (2.5).
func (s *scanner) comment() {
	start := s.at + len("<!--")
	inside, closed := s.through("<!--", "-->")
	if i := strings.Index(inside+"-", "--"); closed && i >= 0 {
		s.fault(start+i, start+i+len("--"), "a comment may not hold --, except in the --> that ends it")
	}
}

// declarationSyntax is what lies between <? and ?> in the declaration (2.8).
var declarationSyntax = lazy.Regexp(strings.NewReplacer(" ", `[ \t\r\n]`).Replace(
	`^xml +version *= *("1\.[0-9]+"|'1\.[0-9]+')` +
		`( +encoding *= *("[A-Za-z][\w.-]*"|'[A-Za-z][\w.-]*'))?` +
		`( +standalone *= *("(yes|no)"|'(yes|no)'))? *$`))

// instruction passes over a processing instruction (2.6) or the declaration.
func (s *scanner) instruction() {
	start := s.at
	inside, closed := s.through("<?", "?>")
	target := inside[:nameLength(inside)]
	end := start + len("<?") + len(target)
	switch after := inside[len(target):]; {
	case !closed:
	case target == "" || after != "" && !isSpace(after[0]):
		s.fault(start, end, "a name and a blank must follow <?")
	case !strings.EqualFold(target, "xml"):
	case start > 0 && s.text[:start] != byteOrderMark:
		s.fault(start, end, "the XML declaration must be the very start of the file, with not even a blank before it")
	case !declarationSyntax().MatchString(inside):
		s.fault(start, s.at, `malformed XML declaration: expected <?xml version="1.0" encoding="UTF-8"?>`)
	}
}

// nameLength returns the length of the name that text starts with (2.3).
func nameLength(text string) int {
	for i, r := range text {
		if !startsName(r) && (i == 0 || !continuesName(r)) {
			return i
		}
	}
	return len(text)
}

func startsName(r rune) bool {
	in := func(first, last rune) bool { return first <= r && r <= last }
	if r < utf8.RuneSelf {
		return in('a', 'z') || in('A', 'Z') || r == '_' || r == ':'
	}
	return in(0xC0, 0x2FF) && r != '×' && r != '÷' || in(0x370, 0x1FFF) && r != 0x37E || in(0x200C, 0x200D) || in(0x2070, 0x218F) ||
		in(0x2C00, 0x2FEF) || in(0x3001, 0xD7FF) || in(0xF900, 0xFDCF) || in(0xFDF0, 0xFFFD) || in(0x10000, 0xEFFFF)
}

func continuesName(r rune) bool {
	return '0' <= r && r <= '9' || r == '-' || r == '.' || r == '·' || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}
