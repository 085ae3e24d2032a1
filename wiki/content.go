package wiki

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// content is what follows the level marks on a line:
// name <nowiki>{attributes} [description]</nowiki>.
type content struct {
	name        diag.Span
	attributes  []schema.Attribute
	description diag.Span
	damaged     bool // some of it could not be read

	braces, brackets diag.Span // with their delimiters
	markup           []markup
}

// maxMarkup is more nowiki tags than any slip leaves on a line.
const maxMarkup = 8

// readContent reads the rest of a line, starting with a name if named is set.
func (r *reader) readContent(at diag.Span, named bool) content {
	c := content{markup: r.markup[:0]}
	end := at.After()
	for at = r.skipBlanks(at); at.Start < at.End; at = r.skipBlanks(at) {
		text := at.Text()
		switch m, isMarkup := readLooseMarkup(at); {
		case isMarkup && len(c.markup) < maxMarkup:
			c.markup, at = append(c.markup, m), rest(at, m.span.End-at.Start)
		case text[0] == '{' && c.braces.Source == nil:
			at = r.readBraces(&c, at)
		case text[0] == '[' && c.brackets.Source == nil:
			at = r.readBrackets(&c, at)
		case named && c.name.Source == nil && c.braces.Source == nil && c.brackets.Source == nil:
			at = r.readName(&c, at)
		case text == "." && len(c.markup) > 0:
			// Two published releases have a full stop after </nowiki>.
			r.faults.Add(diag.Warningf(diag.WikiDelimitersInvalid, at, "the full stop after the description is ignored").
				WithFix("delete it", diag.Edit{Span: at}))
			at = at.After()
		default:
			r.reportStray(&c, at)
			c.markup = nil
			return c
		}
	}
	r.checkMarkup(&c, end)
	c.markup = nil
	return c
}

// upTo returns the length of at before the first of some bytes or a nowiki tag.
func upTo(at diag.Span, stops string) int {
	text := at.Text()
	if i := strings.IndexAny(text, stops); i >= 0 {
		text = text[:i]
	}
	for from := 0; ; from++ {
		i := strings.IndexByte(text[from:], '<')
		if i < 0 {
			return len(text)
		}
		from += i
		if _, isMarkup := readMarkup(rest(at, from)); isMarkup {
			return from
		}
	}
}

// readName reads an entry's name, and returns what follows it.
func (r *reader) readName(c *content, at diag.Span) diag.Span {
	length := upTo(at, "{[")
	head := at.Text()[:length]
	// With a lost "{", "[" or "<", what it opened runs on from the name.
	if i := strings.IndexAny(head, " \t"); i > 0 && (strings.ContainsAny(head, "]}") || strings.HasSuffix(strings.TrimSpace(head), "nowiki>")) {
		length = i
	} else if i := strings.IndexAny(head, "<&"); i > 0 && isLooseMarkup(rest(at, i)) {
		length = i
	} else if i := runOn(head); i > 0 && head == at.Text() {
		length = i
	}
	c.name = r.trimBlanks(at.Sub(0, max(length, 1)))
	return rest(at, max(length, 1))
}

// readBraces reads the attributes that at starts with, closed or not, and returns
// what follows them.
func (r *reader) readBraces(c *content, at diag.Span) diag.Span {
	length := 1 + upTo(rest(at, 1), "{}[")
	inside, after := at.Sub(1, length), rest(at, length)
	prose := r.proseIn(inside)
	switch text := after.Text(); {
	case prose.Source != nil && (strings.HasPrefix(text, "}") || prose.Start == trim(inside).Start):
		if strings.HasPrefix(text, "}") {
			after = rest(after, 1)
		} else if strings.HasSuffix(prose.Text(), "]") {
			prose.End--
		}
		r.reportBracedProse(c, trim(r.source.Span(at.Start, after.Start)), prose)
		inside.End = inside.Start + len(strings.TrimRight(r.source.Text[inside.Start:prose.Start], ", \t"))
	case strings.HasPrefix(text, "}"):
		after = rest(after, 1)
	case strings.HasPrefix(text, "{"):
		fault := diag.Errorf(diag.WikiDelimitersInvalid, after.Sub(0, 1), "a second { before the first is closed")
		c.damaged = true
		after = rest(after, upTo(after, "["))
		whole := trim(r.source.Span(at.Start, after.Start))
		if single := unwrapped(whole.Text()); length == 1 && strings.HasSuffix(single, "}") {
			fault.Message = "attributes take one pair of braces, not two"
			fault = withGuess(fault, "write "+single, diag.Edit{Span: whole, Text: single})
		}
		r.faults.Add(fault)
	default:
		inside = trim(inside)
		closer := inside.After()
		if strings.HasSuffix(inside.Text(), "]") {
			inside.End--
			closer.Start--
		}
		fault := diag.Errorf(diag.WikiDelimitersInvalid, at.Sub(0, 1), "this { has no closing }").
			WithFix("add } after the last attribute", diag.Edit{Span: closer, Text: "}"})
		// Words with no [ after them may be a description that has lost its bracket too.
		last := strings.TrimSpace(inside.Text()[strings.LastIndexByte(inside.Text(), ',')+1:])
		fault.Fix.Certain = !endsInStrayParenthesis(last) && (strings.HasPrefix(text, "[") || !strings.Contains(last, " "))
		r.faults.Add(fault)
	}
	c.braces = r.source.Span(at.Start, after.Start)
	if c.brackets.Source != nil {
		r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, c.braces, "the attributes must come before the description").
			WithFix("swap them", diag.Edit{Span: c.braces, Text: c.brackets.Text()}, diag.Edit{Span: c.brackets, Text: c.braces.Text()}))
	}
	r.readAttributes(c, inside)
	return after
}

// proseIn returns the end of a list of attributes from where it reads as a
// description, or no span. The second generation's attributes may be phrases.
func (r *reader) proseIn(list diag.Span) diag.Span {
	for more := !r.schema.SecondGeneration; more; {
		if isProse(list.Text()) {
			return trim(list)
		}
		var item string
		item, _, more = strings.Cut(list.Text(), ",")
		list = rest(list, len(item)+1)
	}
	return diag.Span{}
}

func (r *reader) readAttributes(c *content, list diag.Span) {
	r.scratch = r.scratch[:0]
	for more := trim(list).Text() != ""; more && !r.budget.Spent(&r.faults, list); {
		var text string
		text, _, more = strings.Cut(list.Text(), ",")
		item := r.trimBlanks(list.Sub(0, len(text)))
		name, _, hasValue := strings.Cut(item.Text(), "=")
		a := schema.Attribute{NameSpan: r.trimBlanks(item.Sub(0, len(name)))}
		if a.Name = a.NameSpan.Text(); hasValue {
			a.ValueSpan = r.skipBlanks(rest(item, len(name)+1))
			a.Value = a.ValueSpan.Text()
		}
		switch {
		case item.Start == item.End:
			comma := list.Sub(0, len(text)+1)
			if !more {
				comma.Start--
			}
			r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, comma, "a comma with no attribute beside it").WithFix("delete it", diag.Edit{Span: comma}))
		case a.Name == "":
			r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, item, "a value with no attribute name before its ="))
			c.damaged = true
		case hasValue && a.Value == "":
			r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, item, "%s has an = but no value", a.Name).
				WithHelp("give it a value, or delete the attribute"))
			c.damaged = true
		default:
			r.scratch = append(r.scratch, a)
			r.budget.Attributes++
		}
		list = rest(list, len(text)+1)
	}
	c.attributes = append([]schema.Attribute(nil), r.scratch...)
}

// readBrackets reads the description that at starts with, and returns what follows.
// It ends at the last ], so that a bracket within it is one fault and not two.
func (r *reader) readBrackets(c *content, at diag.Span) diag.Span {
	length := 1 + upTo(rest(at, 1), "")
	text := at.Text()[:length]
	end := strings.LastIndexByte(text, ']')
	switch i := strings.IndexAny(text[1:], "[]") + 1; {
	case end < 0:
		c.brackets = trim(at.Sub(0, length))
		c.description = trim(rest(c.brackets, 1))
		fault := diag.Errorf(diag.WikiDelimitersInvalid, at.Sub(0, 1), "this [ has no closing ]")
		if wrap := r.wrapsTo(at.End); length == at.End-at.Start && (len(c.markup) > 0 || wrap > 0) {
			// The rest may be on the next line, so nothing can be added for certain.
			c.markup, r.resume = nil, wrap
			r.faults.Add(fault.WithHelp("end the description with ]</nowiki>, on this line"))
			return at.After()
		}
		fault = fault.WithFix("add ] at the end of the description", diag.Edit{Span: c.brackets.After(), Text: "]"})
		// A brace or a parenthesis may have been typed for the ], or start the attributes.
		fault.Fix.Certain = !strings.ContainsAny(text, "{}") && !endsInStrayParenthesis(c.brackets.Text())
		r.faults.Add(fault)
		return rest(at, length)
	case i < end:
		r.faults.Add(innerBracket(c, at.Sub(0, end+1), i))
	}
	c.brackets, c.description = at.Sub(0, end+1), trim(at.Sub(1, end))
	return rest(at, end+1)
}

func endsInStrayParenthesis(text string) bool {
	return strings.HasSuffix(text, ")") && strings.Count(text, ")") > strings.Count(text, "(")
}

// wrapsTo returns the end of the line that closes a description left open at an
// offset, if only plain lines come between, or else 0.
func (r *reader) wrapsTo(from int) int {
	const longest = 4096
	for offset, text := range textfile.Lines(r.source.Text[from:min(from+longest, len(r.source.Text))]) {
		switch line := strings.TrimSpace(text); {
		case offset == 0:
		case line == "" || strings.ContainsAny(line[:1], "*'!") || strings.Contains(line, "["):
			return 0
		case strings.Contains(line, "]"):
			return from + offset + len(text)
		}
	}
	return 0
}
