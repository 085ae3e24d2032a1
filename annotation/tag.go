package annotation

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/charset"
	"github.com/hedschema/hedschema/schema"
)

// tag makes the node for the text of one tag, and checks it. A tag gets at most
// one error, which covers the whole tag.
func (c *checker) tag(span diag.Span) *Node {
	n := &Node{Span: span, Text: span.Text()}
	if strings.ContainsAny(n.Text, "{}") {
		c.column(n)
		return n.seal()
	}
	path, ns := c.resolve(n)
	n.uses, _ = c.lookup(n)
	errors := c.errors
	switch {
	case !c.checkCharacters(n, ns) || !c.checkSlashes(n, path):
	case ns == nil:
		c.reportNamespace(n)
	case n.Entry == nil:
		c.reportUnknown(n, ns, path)
	default:
		c.checkKnown(n)
	}
	n.faulty = c.errors > errors
	if n.seal(); !n.faulty && c.Advise != nil {
		if advice, found := c.Advise(n); found {
			c.add(advice)
		}
	}
	return n
}

func (c *checker) column(n *Node) {
	name, closed := strings.CutSuffix(n.Text, "}")
	name, opened := strings.CutPrefix(name, "{")
	switch {
	case c.place == InEvent:
		c.add(diag.Errorf(diag.CharacterInvalid, n.Span, "curly braces are only for sidecars"))
	case c.place == inDefinition:
		c.add(diag.Errorf(diag.DefinitionInvalid, n.Span, "a definition cannot use curly braces"))
	case !opened || !closed || name == "" || strings.ContainsAny(name, "{}"):
		c.add(diag.Errorf(diag.SidecarBracesInvalid, n.Span, "curly braces hold one column name, and stand in place of a whole tag"))
	default:
		n.Column = name
	}
}

// resolve follows n's text down the schema as far as it goes. It returns the
// text after the namespace, and the namespace if there is such a one.
func (v *vocabulary) resolve(n *Node) (string, *namespace) {
	path := n.Text
	if i := strings.IndexAny(path, ":/"); i >= 0 && path[i] == ':' {
		if n.Namespace, path = path[:i], path[i+1:]; i == 0 {
			return path, nil
		}
	}
	ns := v.namespaces[n.Namespace]
	if ns == nil {
		return path, nil
	}
	name, rest, _ := strings.Cut(path, "/")
	e := ns.schema.Tag(name)
	if e == nil || e.IsPlaceholder() || ns.schema.SecondGeneration && e.Parent != nil {
		return path, ns
	}
	for rest != "" {
		name, after, _ := strings.Cut(rest, "/")
		child := ns.schema.Child(e, name)
		if child == nil || child.IsPlaceholder() {
			break
		}
		e, rest = child, after
	}
	n.Entry, n.Value, n.info = e, rest, ns.info(e)
	return path, ns
}

// forbidden returns the first character that no HED string may have (B.1), or 0.
func forbidden(text string, asciiOnly bool) rune {
	for _, r := range text {
		if r < ' ' || 127 <= r && r < 160 || r == '[' || r == ']' || r == '~' || r == '"' || r >= utf8.RuneSelf && asciiOnly {
			return max(r, 1)
		}
	}
	return 0
}

func (c *checker) checkCharacters(n *Node, ns *namespace) bool {
	r := forbidden(n.Text, c.Spec == diag.Spec320 || ns != nil && ns.ascii)
	if r == 0 {
		return true
	}
	fault := diag.Errorf(diag.CharacterInvalid, n.Span, "%q has %s", n.Text, charset.Describe(r)).
		WithHelp(`an annotation may have any printable character but [ ] ~ and "`)
	if r == '~' {
		fault.Code, fault.Help = c.Spec.Pick(fault.Code, diag.TildesUnsupported), "write (A, (B, C)) for (A ~ B ~ C)"
	} else if r >= 160 {
		fault.Help = "characters beyond ASCII need standard schema 8.3.0 or later"
	}
	c.add(fault)
	return false
}

// checkSlashes applies 3.2.2. After the first character of a value, blanks are
// for its class to judge.
func (c *checker) checkSlashes(n *Node, path string) bool {
	head := path
	if n.info != nil && n.info.value != nil && n.Value != "" && !n.info.ns.lenient {
		value := n.Value
		if _, argument, _ := strings.Cut(value, "/"); n.role().names() && argument != "" {
			value = argument
		}
		head = path[:len(path)-len(value)+1]
	}
	switch {
	case path == "" || path[0] == '/' || path[len(path)-1] == '/' || strings.Contains(path, "//") || strings.Contains(head, "/ /"):
		c.add(diag.Errorf(c.Spec.Pick(diag.TagInvalid, diag.NodeNameEmpty), n.Span, "%q has a slash with no name on one side", n.Text))
	case c.Spec == diag.Spec320 && strings.Contains(path, "/ #"):
		c.add(diag.Errorf(diag.PlaceholderInvalid, n.Span, "a # must come directly after the slash"))
	case strings.Contains(head, " /") || strings.Contains(head, "/ "):
		c.add(diag.Errorf(diag.TagInvalid, n.Span, "%q has a blank beside a slash", n.Text).WithHelp("delete the blank"))
	case strings.Contains(head, "  ") && (n.info == nil || n.info.value == nil || len(n.info.value.units) == 0):
		c.add(diag.Errorf(diag.TagInvalid, n.Span, "%q has two blanks in a row", n.Text))
	default:
		return true
	}
	return false
}

func (c *checker) reportNamespace(n *Node) {
	fault := diag.Errorf(c.Spec.Pick(diag.TagNamespacePrefixInvalid, diag.TagPrefixInvalid), n.Span, "no schema has the namespace %q", n.Namespace+":")
	if n.Namespace == "" && n.Text[0] != ':' {
		fault.Message = n.Text + " has no namespace prefix, but every schema in use has one"
	}
	if prefixes := slices.DeleteFunc(slices.Sorted(maps.Keys(c.namespaces)), func(p string) bool { return p == "" }); len(prefixes) > 0 {
		fault.Help = "the namespaces are " + strings.Join(prefixes, ":, ") + ":"
	}
	c.add(fault)
}

func (c *checker) reportUnknown(n *Node, ns *namespace, path string) {
	name, _, _ := strings.Cut(path, "/")
	prefix, rest := n.Text[:len(n.Text)-len(path)], path[len(name):]
	fault := diag.Errorf(diag.TagInvalid, n.Span, "%q is not a tag", name)
	for _, other := range slices.Sorted(maps.Keys(c.namespaces)) {
		if c.namespaces[other] != ns && c.namespaces[other].schema.Tag(name) != nil {
			fault = fault.WithSuggestion(strings.TrimPrefix(other+":", ":") + path)
			if fault.Message += " of " + ns.schema.Header.ID().String(); other == "" {
				fault.Help = "write it without the prefix " + prefix
			} else {
				fault.Help = "write it with the prefix " + other + ":"
			}
			c.add(fault)
			return
		}
	}
	switch first, _, several := strings.Cut(name, " "); {
	case len(c.faults) >= mostFaults:
	case name == schema.Placeholder:
		fault.Code, fault.Message = diag.PlaceholderInvalid, "a # needs a tag that takes a value before it, as in Label/#"
	case c.NoGuesses:
	case ns.schema.SecondGeneration:
		if e := ns.schema.Tag(ns.nearest().Nearest(name)); e != nil {
			fault = fault.WithSuggestion(prefix + e.Path() + rest)
		}
	default:
		fault = c.hint(fault, ns, name, func(guess string) string { return prefix + guess + rest })
		if fault.Help == "" && several && ns.schema.Tag(first) != nil {
			fault.Help = "is a comma missing after " + first + "?"
		}
	}
	c.add(fault)
}

// hint says what a name that is no tag may have been meant for: a tag of a library
// that is not in use, or else the likeliest tag of this schema.
func (c *checker) hint(fault diag.Diagnostic, ns *namespace, name string, respell func(guess string) string) diag.Diagnostic {
	words := strings.Fields(name)
	if len(words) > 1 && ns.schema.Tag(strings.Join(words, "-")) == nil && !slices.ContainsFunc(words, func(w string) bool { return ns.schema.Tag(w) == nil }) {
		return fault // several tags without their commas
	}
	if meant := ns.meant(name); meant != nil {
		fault = fault.WithSuggestion(respell(meant.Name))
	}
	if c.Elsewhere == nil {
		return fault
	}
	if library := c.Elsewhere(name); library != "" {
		fault.Help = strings.TrimSpace(library + " has it, but is not in use: add it to HEDVersion or give it with --schema. " + fault.Help)
		fault.Help = strings.Replace(strings.TrimSuffix(fault.Help, "."), ". did", ". Or did", 1)
	}
	return fault
}

func (c *checker) checkKnown(n *Node) {
	if n.Entry.Has(schema.DeprecatedFrom) {
		c.add(deprecation(n.Span, n.Entry))
	}
	switch placeholders := strings.Count(n.Value, schema.Placeholder); {
	case n.Value == "":
		if n.info.needsChild {
			c.add(diag.Errorf(diag.TagRequiresChild, n.Span, "%s needs a value or a child after a slash", n.Entry.Name))
		}
	case n.role() == roleDefinition && c.place == inDefinition:
		// What may follow the name is judged with the whole definition.
	case placeholders > 0 && !c.checkPlaceholder(n, placeholders):
	case n.info.value == nil:
		c.checkExtension(n)
	case n.role().names():
		// The definition decides what may follow its name.
	default:
		c.checkValue(n, n.Value, n.Span)
	}
}

func deprecation(span diag.Span, e *schema.Entry) diag.Diagnostic {
	return diag.Warningf(diag.ElementDeprecated, span, "the %s %s is deprecated", e.Kind, e.ShortName()).WithHelp(e.Description)
}
