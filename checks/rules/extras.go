package rules

import (
	"slices"
	"strings"
	"unicode"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/schema"
)

// checkAnnotationForm holds each annotation attribute, from 8.5.0, to the prefixes,
// external annotations and sources that the schema declares (A.1.4.2).
func checkAnnotationForm(p *pass) {
	annotationCheck{p, diag.SchemaAnnotationInvalid, true}.run()
}

// checkOldAnnotations asks of an earlier schema only that it declare their prefixes and sources.
func checkOldAnnotations(p *pass) { annotationCheck{p, p.valueCode(), false}.run() }

func (c annotationCheck) run() {
	p := c.pass
	formal := edition.AnnotationForm.Holds(p.schema) && p.spec != diag.Spec320
	if formal != c.formal || !p.knows(schema.KindPrefix) || !p.knows(schema.KindSource) || !p.knows(schema.KindExternalAnnotation) {
		return
	}
	for _, e := range p.own {
		if e.Kind == schema.KindExternalAnnotation && e.Name != "" {
			c.prefix(e.Name, e.Span)
		}
		for _, a := range e.Attributes {
			if a.Name == schema.Annotation && a.Value != "" {
				c.value(a)
			}
		}
	}
}

type annotationCheck struct {
	*pass
	code   diag.Code
	formal bool // the value must read "prefix:id value"
}

func (c annotationCheck) warn(span diag.Span, help, format string, args ...any) {
	c.faults.Add(diag.Warningf(c.code, span, format, args...).WithHelp(help))
}

func (c annotationCheck) value(a schema.Attribute) {
	property, text, _ := strings.Cut(a.Value, " ")
	prefix := property[:strings.IndexByte(property, ':')+1]
	text = strings.TrimSpace(text)
	termPrefix, isTerm := splitTerm(text)
	switch {
	case prefix == "":
		c.warn(a.Span(), "", "an annotation starts with a prefix and an ID, such as dc:source")
	case !c.prefix(prefix, a.Span().Sub(0, len(prefix))):
	case c.formal && c.schema.Lookup(schema.KindExternalAnnotation, property) == nil:
		help := "add it to the External annotations section"
		if text == "" {
			help = `to map the tag to a term, write "skos:exactMatch ` + property + `"`
		}
		c.warn(a.Span(), help, "%s is not an external annotation", property)
	case property == "dc:source":
		if !slices.ContainsFunc(c.schema.Section(schema.KindSource), func(source *schema.Entry) bool { return c.cites(text, source) }) {
			c.warn(a.Span(), "add it to the Sources section", "the source %q is not declared", text)
		}
	case !c.formal:
	case text == "":
		c.warn(a.Span(), "write the value after a blank", "%s has no value", property)
	case isTerm:
		c.prefix(termPrefix, a.Span().Sub(len(a.Value)-len(text), len(a.Value)-len(text)+len(termPrefix)))
	case property == "skos:exactMatch" || property == "skos:closeMatch":
		c.warn(a.Span(), "write a declared prefix and the term, as in ncit:C25499", "%s takes a term in prefix notation", property)
	}
}

// splitTerm returns the prefix of text that reads "prefix:term". A URL does not.
func splitTerm(text string) (string, bool) {
	name, term, found := strings.Cut(text, ":")
	isName := name != "" && unicode.IsLetter(rune(name[0])) && !strings.ContainsAny(name, " /")
	return name + ":", found && isName && term != "" && !strings.HasPrefix(term, "//") && !strings.Contains(term, " ")
}

// cites reports whether the value of dc:source names a source: it starts with its
// name, or holds a URL under its link (A.1.6).
func (c annotationCheck) cites(text string, source *schema.Entry) bool {
	if !c.formal {
		return strings.Contains(text, source.Name) || source.Link != "" && strings.Contains(text, source.Link)
	}
	_, link, hasScheme := strings.Cut(source.Link, "://")
	if !hasScheme {
		link = source.Link
	}
	link = strings.TrimSuffix(link, "/")
	return source.Name != "" && strings.HasPrefix(text, source.Name) || link != "" && strings.Contains(text, "://"+link)
}

// prefix reports whether a prefix is declared, and warns if it is not.
func (c annotationCheck) prefix(prefix string, span diag.Span) bool {
	declared := c.schema.Lookup(schema.KindPrefix, prefix) != nil
	if !declared {
		c.faults.Add(diag.Warningf(c.code, span, "the prefix %q is not declared", prefix).
			WithHelp("add it to the Prefixes section").WithSuggestion(c.nearest(schema.KindPrefix, prefix)))
	}
	return declared
}

// checkRows warns of an empty column in a row of the extra sections (A.1.6 to A.1.8).
func checkRows(p *pass) {
	for _, e := range p.own {
		if !e.Kind.IsReference() || e.Damaged || p.spec == diag.Spec320 {
			continue
		}
		columns := [][2]string{{"source", e.Name}, {"link", e.Link}}
		switch e.Kind {
		case schema.KindPrefix:
			columns = [][2]string{{"prefix", e.Name}, {"namespace", e.Link}}
		case schema.KindExternalAnnotation:
			columns = [][2]string{{"prefix", e.Name}, {"id", e.ID}, {"iri", e.Link}}
		default:
		}
		for _, column := range append(columns, [2]string{"description", e.Description}) {
			if strings.TrimSpace(column[1]) == "" {
				p.faults.Add(diag.Warningf(diag.SchemaMissingExtra, e.Span, "the %s %q has no %s", e.Kind, e.ShortName(), column[0]))
			}
		}
	}
}

// checkPartnerRows reports a row of an unmerged library that has the key of one of
// its partner's (case h of SCHEMA_LIBRARY_INVALID). One that repeats it word for
// word is let pass, since libraries were released so.
func checkPartnerRows(p *pass) {
	if p.partner == nil || !p.written.Header.IsUnmerged() {
		return
	}
	for _, e := range p.own {
		if !e.Kind.IsReference() || e.Damaged {
			continue
		}
		if theirs := p.partner.Lookup(e.Kind, e.ShortName()); theirs != nil && (theirs.Link != e.Link || theirs.Description != e.Description) {
			p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, e.Span, "the %s %q is already in the partner, in other words", e.Kind, e.ShortName()).
				WithNote(theirs.Span, "the partner has it here").WithHelp("delete it: the partner's rows count as the library's own"))
		}
	}
}
