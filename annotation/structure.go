package annotation

import (
	"slices"

	"github.com/hedschema/hedschema/diag"
)

// CheckPart applies the rules on groups and repeats to nodes that will stand at
// the top level of an event, perhaps among others.
func (v *Validator) CheckPart(nodes []*Node) diag.List {
	v, nodes = v.ready(), sound(nodes)
	c := &checker{Validator: v}
	c.checkRepeats(nodes)
	c.checkPlacement(nodes, 0)
	c.checkUnique(nodes)
	return c.faults
}

// CheckRepeats applies only the rule against repeats, to nodes that a row may add to.
func (v *Validator) CheckRepeats(nodes []*Node) diag.List {
	v, nodes = v.ready(), sound(nodes)
	c := &checker{Validator: v}
	c.checkRepeats(nodes)
	return c.faults
}

// CheckEvent is like [Validator.CheckPart] for all of an event, which must also
// have the schema's required tags.
func (v *Validator) CheckEvent(nodes []*Node) diag.List {
	v, nodes = v.ready(), sound(nodes)
	faults := v.CheckPart(nodes)
	for _, required := range v.required {
		found := len(nodes) == 0
		for n := range Tags(nodes) {
			found = found || n.Namespace == required.Namespace && n.Entry.Under(required.Entry)
		}
		if !found {
			faults.Add(diag.Errorf(diag.RequiredTagMissing, nodes[0].Span, "the event lacks the required tag %s", required.info.short))
		}
	}
	return faults
}

// CheckTogether applies the rules that span the rows of one moment, each of
// which has been checked by itself. Each fault comes with the index of its row,
// and of the earlier row that it clashes with.
func (v *Validator) CheckTogether(rows int, nodesOf func(row int) []*Node, report func(row, earlier int, fault diag.Diagnostic)) {
	if nodesOf == nil || report == nil {
		return
	}
	type key struct {
		hash   uint64
		unique bool
	}
	seen := map[key]int{}
	note := func(row int, k key, fault func() diag.Diagnostic) {
		if earlier, found := seen[k]; !found {
			seen[k] = row
		} else if earlier != row {
			report(row, earlier, fault())
		}
	}
	for row := range rows {
		nodes := sound(nodesOf(row))
		for _, n := range nodes {
			note(row, key{hash: n.hash}, func() diag.Diagnostic { return repeated(n) })
		}
		for n := range Tags(nodes) {
			if n.info != nil && n.info.unique != nil {
				note(row, key{n.uniqueKey(), true}, func() diag.Diagnostic { return notUnique(n) })
			}
		}
	}
}

func repeated(n *Node) diag.Diagnostic {
	text := n.String()
	if runes := []rune(text); len(runes) > 70 {
		text = string(runes[:70]) + "..."
	}
	return diag.Errorf(diag.TagExpressionRepeated, n.Span, "%s is repeated at one level", text)
}

// checkRepeats applies 3.2.7.4 at every depth.
func (c *checker) checkRepeats(nodes []*Node) {
	const searched = 24
	var seen map[uint64]*Node
	if len(nodes) > searched {
		seen = make(map[uint64]*Node, len(nodes))
	}
	for i, n := range nodes {
		first := seen[n.hash]
		if seen == nil {
			if at := slices.IndexFunc(nodes[:i], n.Equal); at >= 0 {
				first = nodes[at]
			}
		} else if first == nil {
			seen[n.hash] = n
		}
		// The placeholders of two columns may get different values (3.2.9.3).
		if first != nil && (!n.open || first.Span.Source == n.Span.Source) && len(c.faults) < mostFaults {
			c.add(repeated(n).WithNote(first.Span, "it first appears here"))
		} else if n.IsGroup() && !n.broken {
			c.checkRepeats(n.Children)
		}
	}
}

func (n *Node) uniqueKey() uint64 {
	return hashText(n.info.ns.info(n.info.unique).hash, n.Namespace, false)
}

func notUnique(n *Node) diag.Diagnostic {
	return diag.Errorf(diag.TagNotUnique, n.Span, "an event can have only one %s", n.info.unique.Name)
}

func (c *checker) checkUnique(nodes []*Node) {
	var seen []*Node
	for n := range Tags(nodes) {
		if n.info == nil || n.info.unique == nil {
			continue
		}
		if i := slices.IndexFunc(seen, func(m *Node) bool { return m.uniqueKey() == n.uniqueKey() }); i >= 0 {
			c.add(notUnique(n).WithNote(seen[i].Span, "the first is here"))
		} else {
			seen = append(seen, n)
		}
	}
}

// checkPlacement applies tagGroup and topLevelTagGroup (3.2.7.2) to nodes that
// lie within so many parentheses.
func (c *checker) checkPlacement(nodes []*Node, depth int) {
	for _, n := range nodes {
		code := diag.TagGroupError
		if n.role().isMarker() || n.role().isTemporal() && c.Spec == diag.SpecCurrent {
			code = c.temporalCode()
		}
		switch {
		case n.IsGroup() && !n.broken:
			c.checkPlacement(n.Children, depth+1)
			if depth == 0 {
				c.checkTopGroup(n)
			}
		case n.info == nil || n.role() == roleDefinition: // Parse has refused it
		case depth == 0 && (n.info.grouped || n.info.topLevel):
			c.add(diag.Errorf(code, n.Span, "%s must be in a group", n.Entry.Name))
		case depth > 1 && n.info.topLevel:
			c.add(diag.Errorf(code, n.Span, "%s must be in a top-level group, not a nested one", n.Entry.Name))
		}
	}
}

// checkTopGroup allows one tag with topLevelTagGroup, and Delay beside a temporal one.
func (c *checker) checkTopGroup(group *Node) {
	var lead, delay *Node
	for _, n := range group.Children {
		other := lead
		switch {
		case n.info == nil || !n.info.topLevel:
			continue
		case n.role() == roleDelay && delay == nil && (lead == nil || lead.role().isTemporal()):
			delay = n
			continue
		case lead == nil && n.role() != roleDelay && (delay == nil || n.role().isTemporal()):
			lead = n
			continue
		case lead == nil || n.role() == roleDelay && delay != nil:
			other = delay
		}
		if !n.Equal(other) {
			c.add(diag.Errorf(diag.TagGroupError, n.Span, "%s cannot share a group with %s", n.Entry.Name, other.Entry.Name))
		}
		return
	}
	if lead == nil {
		lead = delay
	}
	if lead != nil && lead.role().isTemporal() {
		c.checkTemporalGroup(group, lead)
	} else if lead != nil && lead.role() == roleContext {
		c.checkContext(group, lead)
	}
}

// checkContext allows nothing but inner groups beside Event-context (3.2.8).
func (c *checker) checkContext(group, lead *Node) {
	for _, n := range group.Children {
		if loose := n.info != nil && !n.Equal(lead); loose || anchorOf(n) != nil {
			c.add(diag.Errorf(diag.TagGroupError, n.Span, "only inner groups may stand beside Event-context").
				WithHelp("put each ongoing event in parentheses of its own"))
			return
		}
	}
}

// checkContextColumns keeps curly braces out of an Event-context group (3.2.9.3).
func (c *checker) checkContextColumns(nodes []*Node) {
	for _, group := range nodes {
		if group.child(roleContext) == nil {
			continue
		}
		for n := range Tags(group.Children) {
			if n.Column != "" {
				c.add(diag.Errorf(diag.TagGroupError, n.Span, "an Event-context group cannot use curly braces"))
			}
		}
	}
}
