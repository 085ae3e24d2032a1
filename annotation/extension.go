package annotation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// checkExtension applies 3.2.5.
func (c *checker) checkExtension(n *Node) {
	s := n.info.ns.schema
	if n.info.reserved {
		c.add(diag.Errorf(diag.TagExtensionInvalid, n.Span, "%s is a reserved tag, which cannot be extended", n.Entry.Name))
		return
	}
	if !c.checkTerms(n) {
		return
	}
	stem := n.Text[:len(n.Text)-len(n.Value)]
	for rest := n.Value; rest != "" && !s.SecondGeneration; {
		term, after, _ := strings.Cut(rest, "/")
		if taken := s.Tag(term); taken != nil {
			c.add(diag.Errorf(diag.TagExtensionInvalid, n.Span, "%s is not a child of %s: the schema has it as %s", taken.Name, n.Entry.Name, taken.Path()).
				WithSuggestion(strings.TrimPrefix(n.Namespace+":", ":") + rest))
			return
		}
		rest = after
	}
	fault := diag.Warningf(diag.TagExtended, n.Span, "%q extends the schema's %s", n.Value, n.Entry.Name)
	if !n.info.extensible {
		fault = diag.Errorf(diag.TagExtensionInvalid, n.Span, "%s has no child %q, and allows no extension", n.Entry.Name, n.Value)
	}
	term, _, _ := strings.Cut(n.Value, "/")
	if guess := nearestChild(n.Entry, term); guess != "" {
		fault = fault.WithSuggestion(stem + guess + n.Value[len(term):])
	}
	c.add(fault)
	if first, _ := utf8.DecodeRuneInString(n.Value); c.Spec == diag.Spec320 && n.info.extensible && !s.SecondGeneration && (unicode.IsLower(first) || strings.Contains(n.Value, " ")) {
		c.add(diag.Warningf(diag.StyleWarning, n.Span, "the extension %q should start with a capital and have no blank", n.Value))
	}
}

func nearestChild(parent *schema.Entry, term string) string {
	const most = 200 // a suggestion is not worth a search of a very wide tag
	names := make([]string, 0, min(len(parent.Children), most))
	for _, child := range parent.Children[:cap(names)] {
		names = append(names, child.Name)
	}
	return suggest.Nearest(term, names)
}

// checkTerms reports whether each term of an extension is a name with a letter.
func (c *checker) checkTerms(n *Node) bool {
	ns, allowed := n.info.ns, charset.Name().With("/")
	if ns.schema.SecondGeneration {
		allowed = charset.Text()
	} else if ns.lenient {
		allowed = allowed.With(" ") // blanks "should be avoided"
	}
	if at, r := allowed.Outsider(n.Value); at >= 0 {
		c.add(diag.Errorf(diag.CharacterInvalid, n.Span, "the extension %q has %s", n.Value, charset.Describe(r)).
			WithHelp(n.Entry.Name + " takes no value, so what follows it is a name: letters, digits, hyphens and underscores"))
		return false
	}
	for term := range strings.SplitSeq(n.Value, "/") {
		if !ns.lenient && !strings.ContainsFunc(term, unicode.IsLetter) {
			c.add(diag.Errorf(diag.TagExtensionInvalid, n.Span, "the extension %q has no letter, so it reads as a value", term).
				WithHelp(n.Entry.Name + " takes no value; give the number a tag of its own, such as ID or Item-count"))
			return false
		}
	}
	return true
}
