package annotation

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// A Node is a tag, a group in parentheses, or a column named in curly braces.
type Node struct {
	Span diag.Span

	Text      string        // of a tag or a column, as written; "" for a group
	Namespace string        // of a tag, without the colon
	Entry     *schema.Entry // the deepest schema tag that Text names; nil if none
	Value     string        // what follows that tag and a slash: a value or an extension
	Column    string        // the name in the braces
	Children  []*Node       // of a group

	info *tagInfo
	uses *definition // of a Def or Def-expand tag, if it names one
	hash uint64      // equal for nodes that mean the same
	// open is set if the node holds a placeholder or a column, yet to be replaced.
	open bool
	// broken marks a group that lacks a parenthesis or a member, whose shape cannot be judged.
	broken bool
	// faulty marks a tag that has an error of its own, so that nothing more is said of it.
	faulty bool
	sealed bool // it was made here, not by hand
}

// IsGroup reports whether n is a group.
func (n *Node) IsGroup() bool { return n == nil || n.Text == "" }

// IsExtension reports whether n extends the schema with a term of its own.
func (n *Node) IsExtension() bool {
	return n != nil && n.info != nil && n.Value != "" && n.info.value == nil
}

// HasPlaceholder reports whether n is a tag whose value has a "#".
func (n *Node) HasPlaceholder() bool { return n != nil && n.open && n.Entry != nil }

// Equal reports whether two nodes mean the same, whatever their order, case or form.
func (n *Node) Equal(other *Node) bool { return n.sound().hash == other.sound().hash }

func (n *Node) role() role {
	if n.info == nil {
		return roleNone
	}
	return n.info.role
}

// child returns the first tag of a group that has that role, or nil.
func (n *Node) child(r role) *Node {
	for _, child := range n.Children {
		if child.role() == r {
			return child
		}
	}
	return nil
}

// Tags yields every tag and column among nodes, at any depth.
func Tags(nodes []*Node) iter.Seq[*Node] {
	return func(yield func(*Node) bool) { walkTags(nodes, yield) }
}

func walkTags(nodes []*Node, yield func(*Node) bool) bool {
	for _, n := range nodes {
		if n != nil && (n.IsGroup() && !walkTags(n.Children, yield) || !n.IsGroup() && !yield(n)) {
			return false
		}
	}
	return true
}

// Group returns a group of nodes.
func Group(nodes ...*Node) *Node {
	nodes = sound(nodes)
	return (&Node{Children: nodes}).seal()
}

// seal works out what follows from a node's content.
func (n *Node) seal() *Node {
	n.sealed = true
	switch {
	case n.IsGroup():
		n.hash, n.open = 1, false
		for _, child := range n.Children {
			n.hash += mix(child.hash) // a sum, since order has no meaning
			n.open = n.open || child.open
		}
		n.hash = mix(n.hash)
	case n.info == nil:
		n.hash, n.open = hashText(0, n.Text, true), n.Column != ""
	default:
		caseless, cased := n.splitByCase()
		n.hash = hashText(hashText(hashText(n.info.hash, n.Namespace, false), caseless, true), cased, false)
		n.open = strings.Contains(n.Value, schema.Placeholder)
	}
	return n
}

// hashText continues an FNV-1a hash with text.
func hashText(hash uint64, text string, fold bool) uint64 {
	const prime = 1099511628211
	hash = (hash ^ 14695981039346656037) * prime
	for i := 0; i < len(text); i++ {
		c := text[i]
		if fold && c >= utf8.RuneSelf {
			return hashText(hash, strings.ToLower(text[i:]), false)
		}
		if fold && 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		hash = (hash ^ uint64(c)) * prime
	}
	return hash
}

// mix is the finaliser of SplitMix64.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// A Form is a way to spell tags.
type Form string

// The forms.
const (
	AsWritten Form = ""
	Short     Form = "short"
	Long      Form = "long"
)

// Format returns nodes as a HED string.
func Format(nodes []*Node, form Form) string {
	nodes = sound(nodes)
	return string(appendNodes(nil, nodes, form))
}

// String returns n as it was written, apart from blanks.
func (n *Node) String() string { return Format([]*Node{n}, AsWritten) }

func appendNodes(out []byte, nodes []*Node, form Form) []byte {
	for i, n := range nodes {
		if i > 0 {
			out = append(out, ", "...)
		}
		switch {
		case n.IsGroup():
			out = append(appendNodes(append(out, '('), n.Children, form), ')')
		case n.info == nil || form == AsWritten:
			out = append(out, n.Text...)
		default:
			if n.Namespace != "" {
				out = append(append(out, n.Namespace...), ':')
			}
			if form == Long {
				out = append(out, n.info.long...)
			} else {
				out = append(out, n.info.short...)
			}
			if n.Value != "" {
				out = append(append(out, '/'), n.Value...)
			}
		}
	}
	return out
}
