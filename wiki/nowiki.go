package wiki

import (
	"strings"

	"github.com/agext/levenshtein"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/lazy"
	"github.com/hedschema/hedschema/schema"
)

const (
	openNowiki  = "<nowiki>"
	closeNowiki = "</nowiki>"
)

// markup is a nowiki tag, perhaps a broken one.
type markup struct {
	span    diag.Span
	closing bool
}

func (m markup) proper() string {
	if m.closing {
		return closeNowiki
	}
	return openNowiki
}

// readMarkup recognises a nowiki tag at the start of at, however mistyped.
func readMarkup(at diag.Span) (markup, bool) {
	text := at.Text()
	switch {
	case text[0] != '<':
		return markup{}, false
	case strings.HasPrefix(text, openNowiki):
		return markup{span: at.Sub(0, len(openNowiki))}, true
	case strings.HasPrefix(text, closeNowiki):
		return markup{span: at.Sub(0, len(closeNowiki)), closing: true}, true
	case strings.HasPrefix(closeNowiki, text):
		return markup{span: at, closing: true}, true
	}
	// A word of the tag's own letters that starts with "now", in any case, with
	// slashes and blanks anywhere round it and perhaps no >.
	text = text[:min(len(text), 2*len(closeNowiki))]
	word := strings.TrimLeft(text[1:], `/\ `)
	after := strings.TrimLeft(word, "nowikNOWIK")
	if len(word)-len(after) < len("nowik") || !strings.EqualFold(word[:3], "now") {
		return markup{}, false
	}
	if closed := strings.TrimLeft(after, "/ "); strings.HasPrefix(closed, ">") {
		after = closed[1:]
	}
	length := len(text) - len(after)
	return markup{span: at.Sub(0, length), closing: strings.ContainsAny(text[:length], `/\`)}, true
}

// anyTag matches a tag of letters, or one that was escaped for a web page.
var anyTag = lazy.Regexp(`^(?:<|&lt;)(/?)([A-Za-z _-]{4,9})(?:>|&gt;)`)

// readLooseMarkup is like readMarkup, but also takes a tag such as <wiki>. In a
// description that could be the author's text, so it serves only outside one.
func readLooseMarkup(at diag.Span) (markup, bool) {
	text := at.Text()
	if m, ok := readMarkup(at); ok || text[0] != '<' && text[0] != '&' {
		return m, ok
	}
	const slips = 2
	tag := anyTag().FindStringSubmatch(text)
	if tag == nil || levenshtein.Distance(strings.ToLower(tag[2]), "nowiki", nil) > slips {
		return markup{}, false
	}
	return markup{span: at.Sub(0, len(tag[0])), closing: tag[1] != ""}, true
}

func isLooseMarkup(at diag.Span) bool {
	_, ok := readLooseMarkup(at)
	return ok
}

// checkMarkup reports nowiki tags that are broken, alone or too many. The line
// ends at end.
func (r *reader) checkMarkup(c *content, end diag.Span) {
	report := func(span diag.Span, message, repair string, edits ...diag.Edit) {
		r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, span, "%s", message).WithFix(repair, edits...))
	}
	tags := c.markup
	var repairs []diag.Edit
	for _, m := range tags {
		if m.span.Text() != m.proper() {
			repairs = append(repairs, diag.Edit{Span: m.span, Text: m.proper()})
		}
	}
	if len(repairs) > 0 { // a tag that is misspelt twice is one slip
		first := repairs[0]
		report(first.Span, first.Span.Text()+" is a broken "+first.Text, "write "+first.Text, repairs...)
	}
	if len(tags) == 3 && !tags[0].closing && !tags[1].closing && tags[2].closing {
		// Seven published releases have this, and it leaves nothing in doubt.
		r.faults.Add(diag.Warningf(diag.WikiDelimitersInvalid, tags[1].span, "<nowiki> is opened twice").
			WithFix("delete this one", diag.Edit{Span: tags[1].span}))
		return
	}
	start := c.start()
	switch {
	case len(tags) == 0:
		if r.spec == diag.Spec320 && start.Source != nil {
			report(start, "specification 3.2.0 wants <nowiki> round everything after the name", "add <nowiki> and </nowiki>",
				diag.Edit{Span: start.Before(), Text: openNowiki}, diag.Edit{Span: end, Text: closeNowiki})
		}
	case len(tags) == 1 && !tags[0].closing && (start.Source == nil || tags[0].span.End < end.Start):
		report(tags[0].span, "this <nowiki> has no closing </nowiki>", "add </nowiki> at the end of the line", diag.Edit{Span: end, Text: closeNowiki})
	case len(tags) == 1 && start.Source == nil:
		report(tags[0].span, "this </nowiki> has no opening <nowiki>", "delete it", diag.Edit{Span: tags[0].span})
	case len(tags) == 1:
		report(tags[0].span, "this nowiki tag closes one that was never opened", "put <nowiki> before the content",
			diag.Edit{Span: start.Before(), Text: openNowiki})
	case len(tags) > 2:
		var edits []diag.Edit
		for _, m := range tags[1 : len(tags)-1] {
			edits = append(edits, diag.Edit{Span: m.span})
		}
		report(tags[1].span, "more than one <nowiki> pair on the line", "keep only the first and the last tag", edits...)
	case tags[0].closing:
		report(tags[0].span, "</nowiki> where the opening <nowiki> belongs", "write <nowiki>", diag.Edit{Span: tags[0].span, Text: openNowiki})
	case !tags[1].closing:
		report(tags[1].span, "a second <nowiki> where the closing </nowiki> belongs", "write </nowiki>", diag.Edit{Span: tags[1].span, Text: closeNowiki})
	}
}

// start returns the first thing on the line that belongs inside nowiki.
func (c *content) start() diag.Span {
	switch {
	case c.name.Text() == schema.Placeholder:
		return c.name
	case c.braces.Source != nil:
		return c.braces
	}
	return c.brackets
}
