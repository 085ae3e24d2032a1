package diffver

import (
	"cmp"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"

	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/schema"
)

// A style marks up the parts of a description for one medium. Each function is
// given users' text.
type style struct {
	name, text, deleted, inserted func(string) string
	// calm leaves out that a new tag can no longer be used as an extension, which is
	// true of nearly every one.
	calm bool
}

func wrap(before, after string, inner func(string) string) func(string) string {
	return func(text string) string { return before + inner(text) + after }
}

func plainStyle(color bool) style {
	s := style{phrase.Visible, phrase.Visible, wrap("[-", "-]", phrase.Visible), wrap("{+", "+}", phrase.Visible), false}
	if color {
		s.name, s.deleted, s.inserted = wrap("\x1b[1m", "\x1b[0m", s.name), wrap("\x1b[31m", "\x1b[0m", s.deleted), wrap("\x1b[32m", "\x1b[0m", s.inserted)
	}
	return s
}

func markdownStyle() style {
	escape := func(text string) string {
		var out strings.Builder
		for _, r := range phrase.Visible(text) {
			switch {
			case r == '<' || r == '>' || r == '&':
				out.WriteString(map[rune]string{'<': "&lt;", '>': "&gt;", '&': "&amp;"}[r])
			case strings.ContainsRune("\\`*_[]~|#$!@", r):
				out.WriteString(`\` + string(r))
			default:
				out.WriteRune(r)
			}
		}
		return out.String()
	}
	code := func(text string) string {
		if strings.ContainsAny(text, "`<") {
			return escape(text)
		}
		return "`" + phrase.Visible(text) + "`"
	}
	return style{code, escape, wrap("~~", "~~", escape), wrap("**", "**", escape), true}
}

// String describes the change in a few words, such as "tag Room added".
func (c Change) String() string { return c.withEntries().headline(plainStyle(false)) }

func (c Change) subject(s style) string {
	if e := c.entry(); e != nil {
		return e.Kind.String() + " " + s.name(cmp.Or(c.OldName, c.Name))
	}
	return c.Name
}

func (c Change) headline(s style) string {
	parent := func(path string) string {
		if path == "" {
			return "the top"
		}
		return s.name(path[strings.LastIndexByte(path, '/')+1:])
	}
	subject := c.subject(s)
	switch {
	case c.Kind == Added && c.To != "" && !c.New.IsPlaceholder():
		return subject + " added under " + parent(c.To)
	case c.derived:
		return subject + " no longer listed, but still derived"
	case c.Kind == Removed && c.LikelyRename != "":
		return subject + " removed (renamed to " + s.name(c.LikelyRename) + "?)"
	case c.Kind == Renamed:
		return subject + " renamed to " + s.name(c.Name)
	case c.Kind == Moved:
		return subject + " moved from " + parent(c.From) + " to " + parent(c.To)
	case c.Kind == Description:
		return subject + " described anew"
	case c.Kind == Attribute:
		return subject + " " + c.attributeChange(s)
	case c.Section == "header":
		return "standard partner changed from " + s.text(cmp.Or(c.From, "none")) + " to " + s.text(cmp.Or(c.To, "none"))
	}
	return subject + " " + string(c.Kind)
}

func (c Change) attributeChange(s style) string {
	only := func(e, other *schema.Entry) string {
		var spelt []string
		for _, a := range e.Attributes {
			shared := false
			for _, b := range other.Attributes {
				shared = shared || b.Name == a.Name && b.Value == a.Value
			}
			if a.Name == c.Attribute && !shared {
				spelt = append(spelt, s.name(a.String()))
			}
		}
		return strings.Join(spelt, ", ")
	}
	switch lost, gained := only(c.Old, c.New), only(c.New, c.Old); {
	case lost == "":
		return "gains " + gained
	case gained == "":
		return "loses " + lost
	default:
		return "has " + gained + " for " + lost
	}
}

// keptWords is how much unchanged text is shown on each side of a difference.
const keptWords = 8

// wordDiff shows how one text became another.
func wordDiff(was, now string, s style) string {
	var words []string
	numbers := map[string]rune{}
	// go-diff compares characters, so each word stands as one, above the surrogates.
	const first = 0x10000
	encode := func(text string) (encoded []rune) {
		for word := range strings.FieldsSeq(text) {
			if numbers[word] == 0 {
				numbers[word], words = rune(first+len(words)), append(words, word)
			}
			encoded = append(encoded, numbers[word])
		}
		return encoded
	}
	a, b := encode(was), encode(now)
	differ := diffmatchpatch.New()
	differ.DiffTimeout = 0 // a deadline would make the result depend on the machine
	const longest = 5000   // words; the work grows with their square
	if len(a)+len(b) > longest {
		return "(too long to compare word by word)"
	}
	var parts []string
	diffs := differ.DiffMainRunes(a, b, false)
	for i, d := range diffs {
		var run []string
		for _, r := range d.Text {
			run = append(run, words[r-first])
		}
		mark := s.text
		switch d.Type {
		case diffmatchpatch.DiffDelete:
			mark = s.deleted
		case diffmatchpatch.DiffInsert:
			mark = s.inserted
		default:
			run = abridge(run, i > 0, i < len(diffs)-1)
		}
		if len(run) > 0 {
			parts = append(parts, mark(strings.Join(run, " ")))
		}
	}
	return strings.Join(parts, " ")
}

// abridge keeps the start of unchanged words if a difference comes before them,
// and their end if one follows.
func abridge(words []string, keepStart, keepEnd bool) []string {
	if len(words) <= 2*keptWords+1 {
		return words
	}
	var kept []string
	if keepStart {
		kept = append(kept, words[:keptWords]...)
	}
	if kept = append(kept, "..."); keepEnd {
		kept = append(kept, words[len(words)-keptWords:]...)
	}
	return kept
}
