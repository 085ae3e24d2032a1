package rules

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/schema"
)

// place returns the span of the character r in text that was read from span.
// Escapes may have moved it, so it is looked for.
func place(span diag.Span, r rune) diag.Span {
	if i := strings.IndexRune(span.Text(), r); i >= 0 {
		return span.Sub(i, i+utf8.RuneLen(r))
	}
	return span
}

// checkNames reports characters that a name may not have (3.1.4.3 to 3.1.4.6).
func checkNames(p *pass) {
	for e, r := range p.badNames() {
		p.reportName(e, r)
	}
}

// badNames yields each entry whose name has a character that it may not have, with the first.
func (p *pass) badNames() iter.Seq2[*schema.Entry, rune] {
	base := charset.Name().WithNonASCII(!p.asciiOnly())
	undeclared := p.spec == diag.Spec320 || !edition.DeclaredUnitCharacters.Holds(p.schema)
	return func(yield func(*schema.Entry, rune) bool) {
		for _, e := range p.own {
			// "degree Celsius" was listed before the rule, and is its one exception.
			if e.IsPlaceholder() || e.Kind.IsReference() || e.Kind == schema.KindUnit && e.Name == "degree Celsius" {
				continue
			}
			allowed := base
			if e.Kind == schema.KindUnit || e.Kind == schema.KindUnitModifier {
				allowed = unitCharacters(e, base, undeclared)
			}
			at := strings.IndexFunc(e.Name, func(r rune) bool { _, typographic := plain(r); return typographic || !allowed.Has(r) })
			if r, _ := utf8.DecodeRuneInString(e.Name[max(at, 0):]); at >= 0 && !yield(e, r) {
				return
			}
		}
	}
}

// meantNames returns, in lower case, what the faulty names were likely meant to be.
func (p *pass) meantNames() map[string]bool {
	meant := map[string]bool{}
	for e, r := range p.badNames() {
		straight := charset.Straighten(e.Name)
		before, _, _ := strings.Cut(e.Name, string(r))
		for _, name := range []string{straight, strings.Join(strings.Fields(straight), "-"), before, strings.ReplaceAll(e.Name, string(r), "")} {
			meant[strings.ToLower(name)] = true
		}
	}
	return meant
}

func plain(r rune) (ascii string, typographic bool) {
	if r < utf8.RuneSelf {
		return "", false
	}
	ascii, name := charset.Plain(r)
	return ascii, name != ""
}

func unitCharacters(e *schema.Entry, allowed charset.Set, old bool) charset.Set {
	// A blank parts a value from its unit, so no unit can declare one.
	allowed = allowed.Union(charset.ParseAll(e.Values(schema.AllowedCharacter))).Without(" ")
	// Before 8.3.0 a unit could not declare the characters of m^2 or $.
	if old {
		return allowed.With("$^")
	}
	return allowed
}

func (p *pass) reportName(e *schema.Entry, r rune) {
	fault := diag.Errorf(diag.SchemaCharacterInvalid, place(e.Span, r), "the %s name %q has %s", e.Kind, e.Name, charset.Describe(r)).
		WithHelp("a name has letters, digits, hyphens and underscores")
	straight := charset.Straighten(e.Name)
	joined := strings.Join(strings.Fields(straight), "-")
	switch ascii, typographic := plain(r); {
	case typographic && (ascii == "-" || ascii == "") && fault.Span.Text() != string(r):
		// The character is written as an escape, and the span is the whole name.
	case typographic && ascii == "-":
		fault = fault.WithHelp("").WithFix("write a plain hyphen", diag.Edit{Span: fault.Span, Text: ascii})
	case typographic && ascii == "":
		fault = fault.WithHelp("").WithFix("delete it", diag.Edit{Span: fault.Span})
	case joined != straight:
		fault.Help = `join the words with hyphens, as in "` + joined + `"`
		fault.Fix = &diag.Fix{Title: "change to " + joined, Edits: []diag.Edit{{Span: e.Span, Text: joined}}}
	case e.Kind == schema.KindUnit:
		fault.Help = "declare it with the attribute allowedCharacter"
	}
	p.faults.Add(fault)
}

// checkTexts warns of characters that a description, the prologue or the
// epilogue may not have. Published releases have them.
func checkTexts(p *pass) {
	text := charset.Text().With(",").WithNonASCII(!p.asciiOnly())
	description, paragraph := text, text.With("\n")
	if p.spec == diag.Spec320 {
		paragraph = paragraph.Without("!\"#&'<=>[\\]^_`|~") // its 3.1.2.2 lists what is left
	}
	report := func(span diag.Span, r rune, where string) {
		fault := diag.Warningf(diag.SchemaCharacterInvalid, place(span, r), "%s has %s", where, charset.Describe(r))
		if r >= 160 {
			fault.Help = "characters beyond ASCII need standard schema 8.3.0 or later"
		}
		if ascii, typographic := plain(r); typographic && fault.Span.Text() == string(r) {
			fault = fault.WithFix("write it in ASCII", diag.Edit{Span: fault.Span, Text: ascii})
		}
		p.faults.Add(fault)
	}
	for _, e := range p.own {
		if at, r := description.Outsider(e.Description); at >= 0 && !e.Kind.IsReference() && !p.faultyBracket(e, r) {
			report(e.DescriptionSpan, r, "the description of "+e.ShortName())
		}
	}
	for name, t := range map[string]schema.Text{"the prologue": p.schema.Prologue, "the epilogue": p.schema.Epilogue} {
		seen := map[rune]bool{}
		for _, r := range t.Value {
			if !paragraph.Has(r) && !seen[r] && len(seen) < 100 {
				seen[r] = true
				report(t.Span, r, name)
			}
		}
	}
}

// faultyBracket reports whether r is a bracket that MediaWiki's reader has
// already refused.
func (p *pass) faultyBracket(e *schema.Entry, r rune) bool {
	span := e.DescriptionSpan
	return (r == '[' || r == ']') && span.Source != nil && strings.HasSuffix(strings.TrimRight(span.Source.Text[:span.Start], " "), "[")
}
