package annotation

import (
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/schema"
)

func isOpen(n *Node) bool { return n.open }

// replace returns nodes with each tag that is wanted replaced by what f gives.
// It enters only the groups that are wanted, and drops those left empty.
func replace(nodes []*Node, wanted func(*Node) bool, f func(*Node) []*Node) []*Node {
	result := make([]*Node, 0, len(nodes))
	for _, n := range nodes {
		if !wanted(n) {
			result = append(result, n)
		} else if !n.IsGroup() {
			result = append(result, f(n)...)
		} else if children := replace(n.Children, wanted, f); len(children) > 0 {
			result = append(result, (&Node{Span: n.Span, Children: children, broken: n.broken}).seal())
		}
	}
	return result
}

// withValue returns a copy of the tag n with another value.
func (n *Node) withValue(value string) *Node {
	clone := *n
	clone.Text, clone.Value = n.Text[:len(n.Text)-len(n.Value)]+value, value
	return clone.seal()
}

// renamed returns n with the sibling tag of that name in place of its own, or
// nil if the schema has none.
func (n *Node) renamed(name string) *Node {
	e := n.info.ns.schema.Tag(name)
	if e == nil || n.Value == "" {
		return nil
	}
	stem := strings.TrimSuffix(n.Text[:len(n.Text)-len(n.Value)], "/")
	stem = stem[:strings.LastIndexAny(stem, "/:")+1]
	clone := *n
	clone.Text, clone.Entry, clone.info = stem+e.Name+"/"+n.Value, e, n.info.ns.info(e)
	return clone.seal()
}

// Splice replaces each column in curly braces with the nodes that column gives
// for it. A group that is left empty is removed (3.2.9.3).
func Splice(nodes []*Node, column func(reference *Node) []*Node) []*Node {
	nodes = sound(nodes)
	return replace(nodes, isOpen, func(n *Node) []*Node {
		if n.Column == "" || column == nil {
			return []*Node{n}
		}
		return sound(column(n))
	})
}

// Fill replaces the "#" of each tag that has one with what value gives for it.
func Fill(nodes []*Node, value func(tag *Node) string) []*Node {
	nodes = sound(nodes)
	return replace(nodes, isOpen, func(n *Node) []*Node {
		if n.HasPlaceholder() && value != nil {
			n = n.withValue(strings.Replace(n.Value, schema.Placeholder, value(n), 1))
		}
		return []*Node{n}
	})
}

// Expand replaces each Def tag with its Def-expand group. A tag that names no
// sound definition stays as it is.
func (v *Validator) Expand(nodes []*Node) []*Node {
	v, nodes = v.ready(), sound(nodes)
	return replace(nodes, func(n *Node) bool { return n.IsGroup() || n.role() == roleDef }, func(n *Node) []*Node {
		d, argument := v.lookup(n)
		if tag := n.renamed("Def-expand"); tag != nil && d != nil && !d.faulty && (d.slot == nil) == (argument == "") {
			n = d.expansion(tag, argument)
		}
		return []*Node{n}
	})
}

// Shrink replaces each Def-expand group with its Def tag.
func Shrink(nodes []*Node) []*Node {
	nodes = sound(nodes)
	result := make([]*Node, len(nodes))
	for i, n := range nodes {
		if tag := n.child(roleDefExpand); tag != nil && tag.renamed("Def") != nil {
			n = tag.renamed("Def")
		} else if n.IsGroup() {
			n = (&Node{Span: n.Span, Children: Shrink(n.Children), broken: n.broken}).seal()
		}
		result[i] = n
	}
	return result
}

// WithContext returns nodes with ongoing events in their Event-context group,
// which is added if there is none (5.5). It needs a schema that has that tag.
func (v *Validator) WithContext(nodes, ongoing []*Node) []*Node {
	v, nodes, ongoing = v.ready(), sound(nodes), sound(ongoing)
	if len(ongoing) == 0 {
		return nodes
	}
	for _, prefix := range slices.Sorted(maps.Keys(v.namespaces)) {
		tag := &Node{Text: strings.TrimPrefix(prefix+":", ":") + "Event-context"}
		if v.resolve(tag); tag.Entry == nil {
			continue
		}
		tag.seal()
		members := []*Node{tag}
		if i := slices.IndexFunc(nodes, func(n *Node) bool { return slices.ContainsFunc(n.Children, tag.Equal) }); i >= 0 {
			members, nodes = slices.Clone(nodes[i].Children), slices.Concat(nodes[:i], nodes[i+1:])
		}
		for _, event := range ongoing {
			if !slices.ContainsFunc(members, event.Equal) {
				members = append(members, event)
			}
		}
		return append(slices.Clip(nodes), Group(members...))
	}
	return nodes
}
