package wiki

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// A field is one name=value of a source, a prefix or an external annotation.
type field struct {
	key   string
	value *string
}

// fields returns the fields of e in the order of specification A.2.5.7 to A.2.5.9.
func fields(e *schema.Entry) []field {
	description := field{"description", &e.Description}
	switch e.Kind {
	case schema.KindSource:
		return []field{{"source", &e.Name}, {"link", &e.Link}, description}
	case schema.KindPrefix:
		return []field{{"prefix", &e.Name}, {"namespace", &e.Link}, description}
	default:
		return []field{{"prefix", &e.Name}, {"id", &e.ID}, {"iri", &e.Link}, description}
	}
}

func (r *reader) readReference(kind schema.Kind, line diag.Span) {
	text := line.Text()
	if text[0] != '*' || strings.HasPrefix(text, "**") {
		r.faults.Add(diag.Errorf(diag.WikiLineStartInvalid, line.Sub(0, 1), "a %s's line must start with one *", kind))
	}
	at := trim(rest(line, len(text)-len(strings.TrimLeft(text, "*-"))))
	var c content
	for body := false; at.Start < at.End && len(c.markup) < maxMarkup; at = trim(at) {
		m, isMarkup := readMarkup(at)
		switch {
		case isMarkup:
			c.markup, at = append(c.markup, m), rest(at, m.span.End-at.Start)
		case body:
			r.reportStray(&c, at)
			return
		default:
			length := upTo(at, "")
			c.brackets, at, body = trim(at.Sub(0, length)), rest(at, length), true
		}
	}
	r.checkMarkup(&c, line.After())
	e := &schema.Entry{Kind: kind, Span: line}
	if c.brackets.Source != nil {
		r.readFields(e, c.brackets)
	}
	if e.Name == "" {
		r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, line, "this %s has no %s=", kind, fields(e)[0].key))
		return
	}
	r.budget.Entries++
	r.schema.Add(e)
}

func (r *reader) readFields(e *schema.Entry, at diag.Span) {
	if strings.HasPrefix(at.Text(), "{") {
		var c content
		at = trim(r.readBraces(&c, at))
		e.Attributes = c.attributes
	}
	unread := fields(e)
	for at.Start < at.End {
		i, length := startsField(at.Text(), unread)
		if i < 0 {
			r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, at, "expected %s= here", unread[0].key))
			return
		}
		f := unread[i]
		unread, at = append(unread[:i], unread[i+1:]...), rest(at, length)
		end := fieldEnd(at.Text(), unread)
		value := trim(at.Sub(0, end))
		if comma := strings.IndexByte(value.Text(), ','); comma >= 0 && f.value != &e.Description {
			r.schema.Lapses.Irregular.Add(diag.Errorf(diag.WikiDelimitersInvalid, value.Sub(comma, comma+1),
				"a comma in the %s of this %s: only the description may hold one", f.key, e.Kind).
				WithHelp("commas part a row into name=value pairs; in a URL, write %2C"))
		}
		switch *f.value = value.Text(); f.value {
		case &e.Name:
			e.Span = value
		case &e.Description:
			e.DescriptionSpan = value
		}
		at = rest(at, end+1)
	}
}

// startsField returns which field text starts with, and the length of its key.
func startsField(text string, candidates []field) (index, length int) {
	trimmed := strings.TrimLeft(text, " ")
	for i, f := range candidates {
		if strings.HasPrefix(trimmed, f.key) && strings.HasPrefix(trimmed[len(f.key):], "=") {
			return i, len(text) - len(trimmed) + len(f.key) + 1
		}
	}
	return -1, 0
}

// fieldEnd finds the comma that starts another field. Other commas are text.
func fieldEnd(text string, unread []field) int {
	for end := range len(text) {
		if text[end] == ',' {
			if i, _ := startsField(text[end+1:], unread); i >= 0 {
				return end
			}
		}
	}
	return len(text)
}
