package annotation

import (
	"cmp"
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/lineage"
	"github.com/hedschema/hedschema/schema"
)

// The exported functions take nil, zero and hand-built values, which they first
// put in order with these.

// ready returns v, or for a nil or zero validator one that has no schema.
func (v *Validator) ready() *Validator {
	if v == nil || v.vocabulary == nil {
		return NewValidator(nil, Options{})
	}
	return v
}

// sound returns nodes without nil, and with a sealed copy of each that was built by hand.
func sound(nodes []*Node) []*Node {
	if !slices.ContainsFunc(nodes, func(n *Node) bool { return n == nil || !n.sealed }) {
		return nodes
	}
	copies := make([]*Node, 0, len(nodes))
	for _, n := range nodes {
		if n != nil {
			copies = append(copies, n.sound())
		}
	}
	return copies
}

// sound returns n or its sealed copy. A nil node is an empty group.
func (n *Node) sound() *Node {
	if n != nil && n.sealed {
		return n
	}
	clone := *cmp.Or(n, &Node{})
	clone.Children = sound(clone.Children)
	return clone.seal()
}

func sourceOrEmpty(source *diag.Source) *diag.Source {
	if source == nil {
		return diag.NewSource("", "")
	}
	return source
}

// unfit says why a schema cannot be used for annotations, if it cannot.
func unfit(prefix string, s *schema.Schema) diag.List {
	switch {
	case s == nil:
		return diag.List{diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "the schema for the namespace %q is nil", prefix)}
	case s.Header.IsUnmerged():
		return diag.List{diag.Errorf(diag.SchemaLoadFailed, s.Header.Span, "%s is an unmerged library, and lacks its partner's tags", s.Header.ID()).WithHelp("merge it first")}
	}
	return lineage.Misshapen(s)
}
