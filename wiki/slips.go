package wiki

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/lazy"
)

// This file tells what an author meant by text that has no place on a line, so
// that one slip gets one message, and that message says how to mend it.

const (
	lineLayout     = "a line reads: name <nowiki>{attributes} [description]</nowiki>"
	needsBrackets  = "a description goes in square brackets"
	wrappingPairs  = `(){}""''“”‘’｛｝［］`
	leadingMarks   = "-–—:,; \t"
	sentenceEnding = ".!?"
)

// camelCase matches the start of a word spelt as attributes are: takesValue, SIUnit.
var camelCase = lazy.Regexp(`^([A-Za-z][a-z]+[A-Z]|SI[A-Z])`)

// isProse reports whether a list of attributes goes on as a description would.
// An attribute that is merely misspelt is left for the rules, which know the names.
func isProse(list string) bool {
	list = strings.TrimLeft(list, " \t")
	first, _ := utf8.DecodeRuneInString(list)
	item := strings.TrimSpace(list[:indexOrEnd(list, ",=")])
	if !unicode.IsUpper(first) && !strings.Contains(item, " ") || camelCase().MatchString(item) {
		return false
	}
	const enough = 500 // to judge by, which keeps a long list linear
	list = list[:min(len(list), enough)]
	words := strings.Fields(item)
	isPhrase := len(words) > 2 || len(words) == 2 && unicode.IsUpper(first) && !camelCase().MatchString(words[1])
	return isPhrase || endsSentence(list[:indexOrEnd(list, "=")])
}

func indexOrEnd(text, stops string) int {
	if i := strings.IndexAny(text, stops); i >= 0 {
		return i
	}
	return len(text)
}

func endsSentence(text string) bool {
	text = strings.TrimRight(text, ` )"”]`)
	return text != "" && strings.ContainsAny(text[len(text)-1:], sentenceEnding)
}

// unwrapped returns text without what was typed round it in place of { } or [ ].
func unwrapped(text string) string {
	text = strings.TrimSpace(strings.TrimLeft(text, leadingMarks))
	for pairs := []rune(wrappingPairs); len(pairs) > 0; pairs = pairs[2:] {
		inside, opens := strings.CutPrefix(text, string(pairs[0]))
		if inside, closes := strings.CutSuffix(inside, string(pairs[1])); opens && closes {
			return strings.TrimSpace(inside)
		}
	}
	return text
}

// withGuess returns fault with a repair that an editor offers, and --fix leaves.
func withGuess(fault diag.Diagnostic, title string, edits ...diag.Edit) diag.Diagnostic {
	fault = fault.WithFix(title, edits...)
	fault.Fix.Certain = false
	return fault
}

// reportBracedProse reports the description inside braces, from prose to their end.
func (r *reader) reportBracedProse(c *content, braces, prose diag.Span) {
	c.damaged = true
	repaired := "[" + prose.Text() + "]"
	if attributes := strings.TrimRight(r.source.Text[braces.Start:prose.Start], ", \t"); attributes != "{" {
		repaired = attributes + "} " + repaired
	}
	fault := diag.Errorf(diag.WikiDelimitersInvalid, prose, needsBrackets+": braces hold attributes")
	r.faults.Add(withGuess(fault, "write [ ] round it", diag.Edit{Span: braces, Text: repaired}))
}

// runOn returns the length of the name in head, if a description or a comment
// follows it with no delimiter, or else 0. Two or three words may be one name.
func runOn(head string) int {
	name, after, _ := strings.Cut(head, " ")
	after = strings.TrimSpace(after)
	isSetOff := strings.HasSuffix(name, ":") || strings.IndexAny(after, `(-–—"“`) == 0
	if strings.HasPrefix(after, "<!--") || strings.Contains(after, " ") && (isSetOff || endsSentence(after)) {
		return len(strings.TrimRight(name, ":,"))
	}
	return 0
}

// reportStray reports text that has no place on the line.
func (r *reader) reportStray(c *content, at diag.Span) {
	c.damaged = true
	text := at.Text()
	span := trim(at.Sub(0, max(1, upTo(at, ""))))
	lead := trim(at.Sub(0, max(1, upTo(at, "{[")))) // up to the next thing that has a place
	closer := strings.IndexAny(lead.Text(), "}]")
	lacksDescription := c.brackets.Source == nil && !strings.Contains(text, "[")
	fault := diag.Errorf(diag.WikiDelimitersInvalid, span, "unexpected text outside { } and [ ]").WithHelp(lineLayout)
	say := func(span diag.Span, message string) diag.Diagnostic {
		return diag.Errorf(diag.WikiDelimitersInvalid, span, "%s", message)
	}
	switch meant := unwrapped(lead.Text()); {
	case text[0] == '{' && lacksDescription && isProse(unwrapped(span.Text())):
		fault = withGuess(say(span, needsBrackets+": braces hold attributes"), "write [ ] round it", diag.Edit{Span: span, Text: "[" + unwrapped(span.Text()) + "]"})
	case text[0] == '{':
		fault.Message = "a second pair of { }"
	case text[0] == '[':
		fault.Message = "a second pair of [ ]"
	case strings.HasPrefix(text, "nowiki>") || strings.HasPrefix(text, "/nowiki>"):
		fault.Span, fault.Message = at.Sub(0, strings.IndexByte(text, '>')+1), "this nowiki tag has lost its <"
		fault = fault.WithFix("add <", diag.Edit{Span: at.Before(), Text: "<"})
	case strings.HasPrefix(text, "<!--"), strings.HasPrefix(text, "//"), text[0] == '#' && c.start().Source != nil:
		fault = say(at, "a schema has no comments").WithHelp("delete it, or move it into the description")
	case text[0] == '*':
		fault = say(lead, "a second entry on the line").WithHelp("start a new line here")
	case closer >= 0 && text[closer] == '}':
		fault.Span, fault.Message = at.Sub(closer, closer+1), "this } has no opening {"
	case closer >= 0:
		fault.Span, fault.Message = at.Sub(closer, closer+1), "this ] has no opening ["
	case meant == "", text[0] == '<' && strings.HasSuffix(meant, ">"):
		fault = withGuess(say(lead, "unexpected "+lead.Text()+" outside { } and [ ]"), "delete it", diag.Edit{Span: lead})
	case c.braces.Source == nil && camelCase().MatchString(meant):
		fault = withGuess(say(lead, "attributes go in braces"), "write { } round them", diag.Edit{Span: lead, Text: "{" + meant + "}"})
	case lacksDescription:
		fault = withGuess(say(lead, needsBrackets), "write [ ] round it", diag.Edit{Span: lead, Text: "[" + meant + "]"})
	}
	r.faults.Add(fault)
}

// innerBracket describes the square bracket at an index of brackets, a text that
// has one more than its own pair.
func innerBracket(c *content, brackets diag.Span, i int) diag.Diagnostic {
	text := brackets.Text()
	first := brackets.Sub(0, i+1)
	if c.braces.Source == nil && text[i] == ']' && camelCase().MatchString(text[1:]) && strings.HasPrefix(strings.TrimSpace(text[i+1:]), "[") {
		fault := diag.Errorf(diag.WikiDelimitersInvalid, first, "attributes go in braces: square brackets hold the description")
		return withGuess(fault, "write { } round them", diag.Edit{Span: first, Text: "{" + text[1:i] + "}"})
	}
	return diag.Errorf(diag.WikiDelimitersInvalid, brackets.Sub(i, i+1), "a square bracket inside the description").
		WithHelp("a line has one pair of [ ]; use parentheses within it")
}

// Markup of Markdown, and of MediaWiki at large, that a schema does not use.
var (
	boldName    = lazy.Regexp(`^\*\*([\pL\d][\pL\d_-]*)\*\*`)
	headingName = lazy.Regexp(`^=+ *([\pL\d][\pL\d_-]*) *=+`)
	linkedName  = lazy.Regexp(`^\*+ *(\[\[([\pL\d][\pL\d_-]*)\]\])`)
	spacedStars = lazy.Regexp(`^\*+( +\*+)+ `)
)

// readForeignStart is like readStart for a line that starts with such markup.
func (r *reader) readForeignStart(line diag.Span) (level int, name, after diag.Span, ok bool) {
	text := line.Text()
	body, spaced := strings.CutPrefix(strings.TrimLeft(text, "*"), " ")
	if spaced && !strings.HasPrefix(body, "*") && !strings.HasPrefix(body, "[") {
		return 0, name, after, false // the usual start, which spares most lines the patterns
	}
	for _, pattern := range []*regexp.Regexp{boldName(), headingName()} {
		if at := pattern.FindStringSubmatchIndex(text); at != nil {
			whole, name := line.Sub(0, at[1]), line.Sub(at[2], at[3])
			quoted := "'''" + name.Text() + "'''"
			fault := diag.Errorf(diag.WikiLineStartInvalid, whole, "a top node's name needs ''' on both sides, and any other tag a * for each level")
			r.faults.Add(withGuess(fault, "write "+quoted, diag.Edit{Span: whole, Text: quoted}))
			return unknownLevel, name, rest(line, at[1]), true
		}
	}
	if at := linkedName().FindStringSubmatchIndex(text); at != nil {
		whole, name := line.Sub(at[2], at[3]), line.Sub(at[4], at[5])
		r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, whole, "a name takes no brackets").
			WithFix("write "+name.Text(), diag.Edit{Span: whole, Text: name.Text()}))
		return strings.Count(text[:at[2]], "*"), name, rest(line, at[1]), true
	}
	if marks := spacedStars().FindString(text); marks != "" {
		stars := trim(line.Sub(0, len(marks)))
		fault := diag.Errorf(diag.WikiLineStartInvalid, stars, "a blank among the asterisks")
		r.faults.Add(withGuess(fault, "write one * for each level, with no blank between", diag.Edit{Span: stars, Text: strings.ReplaceAll(marks, " ", "")}))
		return unknownLevel, name, rest(line, len(marks)), true
	}
	return 0, name, after, false
}
