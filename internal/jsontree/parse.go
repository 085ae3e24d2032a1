package jsontree

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
)

// Parse reads source, reporting faults under the given code. It reads on after
// a duplicate key, of which the last is kept, and after a missing or trailing
// comma. After any other fault the value is nil.
func Parse(source *diag.Source, code diag.Code) (*Value, diag.List) {
	p := &parser{source: source, text: source.Text, code: code}
	root := p.value(0)
	if p.skipSpace(); root != nil && p.at < len(p.text) {
		root = p.fail("text follows the end of the JSON")
	}
	return root, p.faults
}

type parser struct {
	source *diag.Source
	text   string
	code   diag.Code
	at     int
	count  int
	faults diag.List
}

func (p *parser) skipSpace() {
	for p.at < len(p.text) && (p.text[p.at] == ' ' || p.text[p.at] == '\n' || p.text[p.at] == '\t' || p.text[p.at] == '\r') {
		p.at++
	}
}

// take passes over c if it comes next.
func (p *parser) take(c byte) bool {
	p.skipSpace()
	found := p.at < len(p.text) && p.text[p.at] == c
	if found {
		p.at++
	}
	return found
}

// fail reports what is wrong at the current place, naming the usual slips. It
// returns nil, for a caller that has no value to give.
func (p *parser) fail(message string) *Value {
	switch rest := p.text[p.at:]; {
	case rest == "":
		message = "the file ends in the middle of the JSON"
		p.at = len(strings.TrimRight(p.text, " \t\r\n"))
	case strings.HasPrefix(rest, "“"), strings.HasPrefix(rest, "”"), rest[0] == '\'':
		message = "JSON takes straight double quotes"
	case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "/*"):
		message = "JSON has no comments"
	case strings.HasPrefix(rest, "<<<<<<<"):
		message = "unresolved git merge conflict"
	case strings.HasPrefix(rest, "\u00a0"):
		message = "non-breaking space (U+00A0) where a blank belongs"
	}
	p.faults.Add(diag.Errorf(p.code, p.source.Span(p.at, p.at), "%s", message))
	return nil
}

func (p *parser) value(depth int) *Value {
	p.skipSpace()
	here := p.source.Span(p.at, p.at)
	switch p.count++; {
	case depth > limit.Depth:
		p.faults.Add(limit.Exceeded(here, "the nesting of the JSON", "200 levels"))
		return nil
	case p.count > limit.JSONValues || len(p.faults) > limit.Faults:
		p.faults.Add(limit.Exceeded(here, "the JSON", "3,000,000 values or 100,000 syntax faults"))
		return nil
	}
	v, ok := &Value{}, false
	switch {
	case p.take('"'):
		v.Kind = String
		v.Text, v.Span, ok = p.quoted()
	case p.take('{'):
		v.Kind, ok = Object, p.children(v, '}', depth)
		v.Span = p.source.Span(here.Start, p.at)
	case p.take('['):
		v.Kind, ok = Array, p.children(v, ']', depth)
		v.Span = p.source.Span(here.Start, p.at)
	default:
		return p.literal(v)
	}
	if !ok {
		return nil
	}
	return v
}

func (p *parser) literal(v *Value) *Value {
	length := strings.IndexAny(p.text[p.at:], " \t\r\n,]}")
	if length < 0 {
		length = len(p.text) - p.at
	}
	v.Span = p.source.Span(p.at, p.at+length)
	switch v.Text = v.Span.Text(); {
	case v.Text == "null":
		v.Text = ""
	case v.Text == "true" || v.Text == "false":
		v.Kind = Bool
	case v.Text != "" && isNumber(v.Text):
		v.Kind = Number
	default:
		return p.fail("expected a JSON value here")
	}
	p.at += length
	return v
}

// quoted reads a string whose opening quote has been taken.
func (p *parser) quoted() (string, diag.Span, bool) {
	start, copied := p.at, p.at
	var decoded strings.Builder
	for ; p.at < len(p.text); p.at++ {
		switch c := p.text[p.at]; {
		case c == '"':
			span := p.source.Span(start, p.at)
			if p.at++; copied == start {
				return span.Text(), span, true
			}
			return decoded.String() + p.text[copied:span.End], span, true
		case c == '\\':
			r, size := escape(p.text[p.at:])
			if size == 0 {
				p.fail(`a backslash in a JSON string must be written \\`)
				return "", diag.Span{}, false
			}
			decoded.WriteString(p.text[copied:p.at])
			decoded.WriteRune(r)
			p.at += size - 1
			copied = p.at + 1
		case c == '\n' || c == '\r':
			p.fail("this string is not closed on its line")
			return "", diag.Span{}, false
		case c < ' ':
			p.fail("a tab or control character in a JSON string must be escaped")
			return "", diag.Span{}, false
		}
	}
	p.fail("")
	return "", diag.Span{}, false
}

// children reads the members or items of v up to closer.
func (p *parser) children(v *Value, closer byte, depth int) bool {
	var places map[string]int
	for !p.take(closer) {
		child := p.child(closer == '}', depth)
		if child == nil {
			return false
		}
		places = p.add(v, child, closer == '}', places)
		end := p.source.Span(p.at, p.at)
		switch comma := p.take(','); {
		case comma:
			span := p.source.Span(p.at-1, p.at)
			if p.take(closer) {
				p.faults.Add(diag.Errorf(p.code, span, "JSON allows no comma before %c", closer).WithFix("delete it", diag.Edit{Span: span}))
				return true
			}
		// A string on a new line can only be the next member or item.
		case strings.HasPrefix(p.text[p.at:], `"`) && strings.Contains(p.text[end.Start:p.at], "\n"):
			p.faults.Add(diag.Errorf(p.code, end, "a comma is missing here").WithFix("add it", diag.Edit{Span: end, Text: ","}))
		case !strings.HasPrefix(p.text[p.at:], string(closer)):
			p.fail("expected , or " + string(closer) + " here")
			return false
		}
	}
	return true
}

func (p *parser) child(keyed bool, depth int) *Value {
	if !keyed {
		return p.value(depth + 1)
	}
	if !p.take('"') {
		return p.fail("expected a key in double quotes here")
	}
	key, span, ok := p.quoted()
	if !ok {
		return nil
	}
	if !p.take(':') {
		return p.fail("expected : after the key")
	}
	child := p.value(depth + 1)
	if child != nil {
		child.Key, child.KeySpan = key, span
	}
	return child
}

// add appends child to v, or replaces an earlier member with its key. Large
// objects keep the places of their keys in a map, which is returned.
func (p *parser) add(v, child *Value, keyed bool, places map[string]int) map[string]int {
	const searched = 16
	if keyed && len(v.Children) == searched && places == nil {
		places = map[string]int{}
		for i, member := range v.Children {
			places[member.Key] = i
		}
	}
	at, repeated := places[child.Key]
	for i := 0; keyed && places == nil && !repeated && i < len(v.Children); i++ {
		at, repeated = i, v.Children[i].Key == child.Key
	}
	if repeated {
		p.faults.Add(diag.Errorf(p.code, child.KeySpan, "duplicate key %q: other tools silently keep only the last", child.Key).
			WithNote(v.Children[at].KeySpan, "it first appears here"))
		child.Replaces, v.Children[at] = v.Children[at], child
		return places
	}
	if places != nil {
		places[child.Key] = len(v.Children)
	}
	v.Children = append(v.Children, child)
	return places
}
