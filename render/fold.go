package render

import "github.com/hedschema/hedschema/internal/phrase"

// folded returns the tree for the formats that a reader cannot unfold: what lies
// past the depth, or is untouched by the release, is replaced by a count.
func (v *View) folded() []*node {
	if v.options.Depth <= 0 && v.options.Since == nil {
		return v.tops
	}
	if v.root != nil {
		top := *v.tops[0]
		top.children = v.fold(top.children, 1)
		return []*node{&top}
	}
	return v.fold(v.tops, 1)
}

// fold folds siblings that lie at a level.
func (v *View) fold(siblings []*node, level int) []*node {
	var kept []*node
	var cut []*node
	tooDeep := v.options.Depth > 0 && level > v.options.Depth
	for _, n := range siblings {
		// A placeholder is part of its tag, not a level of its own.
		pastDepth := tooDeep && !n.placeholder
		untouched := v.options.Since != nil && !n.alive
		if pastDepth || untouched {
			cut = append(cut, n)
			continue
		}
		shown := *n
		shown.children = v.fold(n.children, level+v.levelsIn(n))
		kept = append(kept, &shown)
	}
	if label := v.countOf(cut); label != "" {
		kept = append(kept, &node{role: stub, label: label})
	}
	return kept
}

// levelsIn returns how much of the depth a node takes. The partner's path to a
// root is free, or a shallow picture of a library would not reach the library.
func (v *View) levelsIn(n *node) int {
	if v.options.LibraryOnly && n.role == partner {
		return 0
	}
	return 1
}

// countOf words how many tags are in the subtrees, or returns "" for none.
func (v *View) countOf(cut []*node) string {
	tags, touched := 0, 0
	walk(cut, func(n *node) {
		if !n.placeholder {
			tags++
		}
		if n.change != unchanged {
			touched++
		}
	})
	switch {
	case tags == 0:
		return ""
	case v.options.Since == nil:
		return phrase.Count(tags, "more tag")
	case touched == 0:
		return phrase.Count(tags, "unchanged tag")
	}
	return phrase.Count(tags, "more tag") + " with " + phrase.Count(touched, "change")
}
