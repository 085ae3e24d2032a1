package rules

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// mostChildren is the limit that the design rules recommend (7.4.1).
const mostChildren = 7

// lintNames applies the naming conventions of 3.1.5.
func lintNames(p *pass) {
	for _, e := range p.own {
		first, size := utf8.DecodeRuneInString(e.Name)
		switch e.Kind {
		case schema.KindTag:
			if usual := conventional(e.Name); usual != e.Name {
				p.faults.Add(diag.Warningf(diag.StyleWarning, e.Span, "a tag starts with a capital and goes on in lower case, with hyphens between words").WithSuggestion(usual))
			}
		case schema.KindUnitClass, schema.KindValueClass, schema.KindAttribute, schema.KindProperty:
			second, _ := utf8.DecodeRuneInString(e.Name[size:])
			if unicode.IsUpper(first) && unicode.IsLower(second) || strings.ContainsAny(e.Name, "-_") {
				p.faults.Add(diag.Warningf(diag.StyleWarning, e.Span, "the name of a %s is written in camel case, starting with a small letter", e.Kind))
			}
		default:
		}
	}
}

// conventional respells a tag. Words in capitals are acronyms, and stay.
func conventional(name string) string {
	var spelt []rune
	runes := []rune(strings.ReplaceAll(name, "_", "-"))
	for i, r := range runes {
		startsWord := unicode.IsUpper(r) && i > 0 && i+1 < len(runes) && unicode.IsLower(runes[i+1])
		switch {
		case i == 0:
			r = unicode.ToUpper(r)
		case startsWord && runes[i-1] == '-':
			r = unicode.ToLower(r)
		case startsWord && unicode.IsLower(runes[i-1]):
			spelt, r = append(spelt, '-'), unicode.ToLower(r)
		}
		spelt = append(spelt, r)
	}
	return string(spelt)
}

// lintDescriptions wants every tag described.
func lintDescriptions(p *pass) {
	for _, e := range p.own {
		if e.Kind == schema.KindTag && !e.Damaged && !e.IsPlaceholder() && e.Description == "" {
			p.faults.Add(diag.Warningf(diag.StyleWarning, e.Span, "%s has no description", e.Name).WithHelp("say in a sentence what it means"))
		}
	}
}

// lintTakesValue wants the attribute by which other tools know a placeholder (3.2.4).
func lintTakesValue(p *pass) {
	for _, e := range p.own {
		if e.IsPlaceholder() && !e.Damaged && !e.Has(schema.TakesValue) {
			p.faults.Add(diag.Warningf(diag.StyleWarning, e.Span, "the placeholder %s lacks takesValue", e.ShortName()))
		}
	}
}

func lintRepeatedAttributes(p *pass) {
	for _, e := range p.own {
		for i, a := range e.Attributes {
			if slices.ContainsFunc(e.Attributes[:i], func(b schema.Attribute) bool { return b.Name == a.Name && b.Value == a.Value }) {
				p.faults.Add(diag.Warningf(diag.StyleWarning, a.Span(), "%s has %s twice", e.ShortName(), a))
			}
		}
	}
}

func lintBreadth(p *pass) {
	for _, e := range p.own {
		if e.Kind == schema.KindTag && len(e.Children) > mostChildren {
			p.faults.Add(diag.Warningf(diag.StyleWarning, e.Span, "%s has %d children; more than seven are hard to choose from", e.Name, len(e.Children)).
				WithHelp("gather some under a new tag"))
		}
	}
}

// lintTexts asks for a prologue and an epilogue (7.4.1).
func lintTexts(p *pass) {
	advise := func(text schema.Text, name, help string) {
		if strings.TrimSpace(text.Value) == "" {
			p.faults.Add(diag.Warningf(diag.StyleWarning, cmp.Or(text.Span, p.written.Header.Span), "the %s is empty", name).WithHelp(help))
		}
	}
	advise(p.schema.Prologue, "prologue", "give the purpose and scope of the schema")
	advise(p.schema.Epilogue, "epilogue", "give the license, and how to cite the schema")
}

func lintOldPartner(p *pass) {
	if latest := p.in.LatestStandard; p.partner != nil && p.partner.Header.ID().Compare(latest) < 0 {
		p.faults.Add(diag.Warningf(diag.StyleWarning, p.written.Header.WithStandard.Span, "the partner is not the latest standard schema, %s", latest).
			WithHelp(`"hedschema repartner --with ` + latest.Version + `" says what the move needs`))
	}
}

// lintNearPartner advises on tags that nearly repeat the partner's (7.4.3).
func lintNearPartner(p *pass) {
	if p.partner == nil {
		return
	}
	names := p.partner.Names(schema.KindTag)
	terms, squashed := suggest.New(names), map[string]string{}
	squash := strings.NewReplacer("-", "", "_", "").Replace
	for _, name := range names {
		squashed[strings.TrimSuffix(squash(strings.ToLower(name)), "s")] = name
	}
	for _, e := range p.own {
		if e.Kind != schema.KindTag || e.IsPlaceholder() || p.partner.Tag(e.Name) != nil {
			continue
		}
		near := squashed[strings.TrimSuffix(squash(strings.ToLower(e.Name)), "s")]
		// Short words that differ by a letter are mostly different words.
		if near == "" && len(e.Name) >= 7 {
			near = terms.Within(e.Name, 1)
		}
		if near != "" {
			p.faults.Add(diag.Warningf(diag.StyleWarning, e.Span, "%s is nearly the partner's %s", e.Name, near).
				WithNote(p.partner.Tag(near).Span, "the partner defines it here").WithHelp("use the partner's tag if it means the same"))
		}
	}
}
