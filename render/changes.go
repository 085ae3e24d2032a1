package render

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/schema"
)

// A change is what a release did to a tag. A tag with several shows the greatest,
// and its notes tell of the rest.
type change uint8

const (
	unchanged change = iota
	changed
	renamed
	moved
	removed
	added
)

func (c change) String() string {
	return [...]string{"", "changed", "renamed", "moved", "removed", "added"}[c]
}

// sign tells the changes apart where there is no colour.
func (c change) sign() string { return [...]string{"", "~ ", "= ", "→ ", "− ", "+ "}[c] }

// markChanges marks the nodes that a release touched, and puts back under their
// parents the tags that it removed.
func (v *View) markChanges(nodes map[*schema.Entry]*node) {
	edits := map[*node][]string{}
	for _, c := range v.options.Since.Changes {
		if c.Partner && v.options.LibraryOnly {
			continue
		}
		v.changes = append(v.changes, c)
		if c.Kind == diffver.Removed && c.Old.Kind == schema.KindTag {
			v.restore(c, nodes)
		}
		n := nodes[c.New]
		// Numbering touches every tag of a release at once, and changes no meaning.
		if n == nil || c.Attribute == schema.HedID && c.From == "" {
			continue
		}
		kind := changed
		switch c.Kind {
		case diffver.Added:
			kind = added
		case diffver.Renamed:
			kind, n.notes = renamed, append(n.notes, "was "+c.Old.Name)
		case diffver.Moved:
			from := "the top"
			if c.Old.Parent != nil {
				from = c.Old.Parent.Name
			}
			kind, n.notes = moved, append(n.notes, "from "+from)
		case diffver.Description:
			edits[n] = append(edits[n], "description")
		case diffver.Attribute:
			edits[n] = append(edits[n], c.Attribute)
		default: // a deprecated tag has its note already
		}
		n.change = max(n.change, kind)
	}
	for n, names := range edits {
		const most = 3
		if len(names) > most {
			names = append(slices.Clip(names[:most-1]), "…")
		}
		n.notes = append(n.notes, strings.Join(names, ", ")+" changed")
	}
}

// restore adds a node for a removed tag. A diff lists parents first.
func (v *View) restore(c diffver.Change, nodes map[*schema.Entry]*node) {
	old := c.Old
	n := v.newNode(old)
	nodes[old], n.change, n.counted = n, removed, false
	parent := nodes[old.Parent]
	if parent == nil {
		parent = nodes[v.options.Since.Successor(old.Parent)]
	}
	// The old release may have had no partner, so only the diff knows whose tag it was.
	switch {
	case c.Partner:
		n.role = partner
	case parent != nil && parent.role == partner:
		n.role = rooted
	default:
		n.role = own
	}
	if parent == nil {
		v.tops = append(v.tops, n)
	} else {
		parent.children = append(parent.children, n)
	}
}
