package events

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// A Matcher is a query whose terms have been looked up in some schemas. It is
// safe for concurrent use, but for Meet and Undefined.
type Matcher struct {
	root *expression
	// spelt holds the terms that are compared with a tag's text.
	spelt []string
	// undefined holds the terms that name a definition which no table has had so far.
	undefined []definitionTerm
}

type definitionTerm struct {
	tag  *annotation.Node
	span diag.Span
}

// Meet takes note of the definitions that a table has.
func (m *Matcher) Meet(v *annotation.Validator) {
	m.undefined = slices.DeleteFunc(m.undefined, func(term definitionTerm) bool {
		_, defined := v.Definition(term.tag)
		return defined
	})
}

// Undefined warns of each definition that the query names and no table has.
func (m *Matcher) Undefined() (warnings diag.List) {
	for _, term := range m.undefined {
		warnings.Add(diag.Warningf(diag.DefInvalid, term.span, "no sidecar has the definition in %q", term.span.Text()))
	}
	return warnings
}

// Bind puts each exact term in short form, and warns of terms that no schema has.
func (q *Query) Bind(v *annotation.Validator, schemas []*schema.Schema) (*Matcher, diag.List) {
	m := &Matcher{}
	var warnings diag.List
	var bind func(*expression) *expression
	bind = func(e *expression) *expression {
		bound := &expression{op: e.op, text: e.text}
		for _, operand := range e.operands {
			bound.operands = append(bound.operands, bind(operand))
		}
		// Definitions are expanded, so a query for Def is one for what it has become.
		if name, _, _ := strings.Cut(e.text, "/"); name == "def" && (e.op != opPrefix || name != e.text) {
			bound.text = "def-expand" + e.text[len(name):]
		}
		if e.op == opExact {
			if nodes, _ := v.Parse(diag.NewSource("", bound.text), annotation.InEvent); len(nodes) == 1 {
				if bound.text = shortText(nodes[0]); strings.HasPrefix(bound.text, "def-expand/") {
					m.undefined = append(m.undefined, definitionTerm{nodes[0], e.span})
				}
			}
			warnings = append(warnings, wrongPath(v, e)...)
		}
		if e.op == opExact || e.op == opPrefix {
			m.spelt = append(m.spelt, bound.text)
		}
		if e.op == opTerm || e.op == opExact || e.op == opPrefix && strings.Contains(e.text, "/") {
			warnings = append(warnings, advise(e, schemas)...)
		}
		return bound
	}
	m.root = bind(q.root)
	return m, warnings
}

func advise(e *expression, schemas []*schema.Schema) diag.List {
	written, _, _ := strings.Cut(e.span.Text(), "/")
	start := strings.IndexByte(written, ':') + 1
	name, span := written[start:], e.span.Sub(start, len(written))
	if slices.ContainsFunc(schemas, func(s *schema.Schema) bool { return s.Tag(name) != nil }) {
		return nil
	}
	var names []string
	for _, s := range schemas {
		names = append(names, s.Names(schema.KindTag)...)
	}
	return diag.List{diag.Warningf(diag.TagInvalid, span, "%q is not a tag", name).WithSuggestion(suggest.Nearest(name, names))}
}

// wrongPath warns of an exact term whose names are tags, but not each other's parents.
func wrongPath(v *annotation.Validator, e *expression) (warnings diag.List) {
	_, faults := v.Parse(diag.NewSource("", e.span.Text()), annotation.InEvent)
	for _, f := range faults.Errors() {
		if f.Code == diag.TagExtensionInvalid {
			f.Severity = diag.Warning
			warnings.Add(movedTo(f, e.span))
		}
	}
	return warnings
}

func shortText(n *annotation.Node) string {
	return strings.ToLower(annotation.Format([]*annotation.Node{n}, annotation.Short))
}

// Reads reports whether the value that fills a tag's "#" could change a match.
func (m *Matcher) Reads(slot *annotation.Node) bool {
	stem, _, _ := strings.Cut(shortText(slot), schema.Placeholder)
	return slices.ContainsFunc(m.spelt, func(term string) bool { return len(term) > len(stem) && strings.HasPrefix(term, stem) })
}
