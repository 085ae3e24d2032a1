package render

import "math"

// The measures of a diagram, in points.
const (
	titleSize, nameSize, noteSize = 15, 11, 9

	boxHeight, noteHeight = 18, 10
	padding               = 7 // between a box and its text
	rowGap, groupGap      = 4, 6
	columnGap             = 24
	headingWidth          = 58 // of a legend's row
	leastWidth            = 420
)

// longestText is how many characters of a name or a note a box holds.
const longestText = 200

// A box is a node with its place. Y grows downward, from the top of the tree.
type box struct {
	*node
	look
	x, y, width, height float64 // x is the left side, and y the middle
	below               []*box
}

// A layout places a tree from left to right in one pass. Each subtree has a band
// of rows to itself, so nothing can overlap. Graphviz's own ranking takes more
// than linear time, centres names of unequal length and bends the joins.
type layout struct {
	view          *View
	width, height float64
}

func (l *layout) measure(n *node) *box {
	if len(n.label) > longestText || len(n.note()) > longestText {
		short := *n
		if short.label = shorten(n.label, longestText); len(n.notes) > 0 {
			short.notes = []string{shorten(n.note(), longestText)}
		}
		n = &short
	}
	b := &box{node: n, look: l.view.lookOf(n), height: boxHeight}
	b.width = textWidth(n.text(), nameSize, b.bold)
	if count := n.count(); count != "" {
		b.width += 2*padding + textWidth(count, nameSize, false)
	}
	if len(n.notes) > 0 {
		b.width, b.height = max(b.width, textWidth(n.note(), noteSize, false)), boxHeight+noteHeight
	}
	b.width = 2 * math.Ceil(b.width/2+padding+1)
	return b
}

// place lays out siblings, all as wide as the widest, with their left sides at x.
func (l *layout) place(siblings []*node, x float64) []*box {
	boxes, width := make([]*box, len(siblings)), 0.0
	for i, n := range siblings {
		if boxes[i] = l.measure(n); n.role != stub {
			width = max(width, boxes[i].width)
		}
	}
	for i, b := range boxes {
		if b.x = x; b.role != stub {
			b.width = width
		}
		l.width = max(l.width, x+b.width)
		if i > 0 && (branches(b.node) || branches(siblings[i-1])) {
			l.height += groupGap
		}
		l.placeRows(b)
	}
	return boxes
}

// branches reports whether n's subtree takes more than one row.
func branches(n *node) bool {
	for len(n.children) == 1 {
		n = n.children[0]
	}
	return len(n.children) > 1
}

// placeRows gives b the next rows, and centres it on its children.
func (l *layout) placeRows(b *box) {
	top := l.height
	if len(b.children) == 0 {
		b.y, l.height = top+b.height/2, top+b.height+rowGap
		return
	}
	if len(b.children) == 1 && len(b.children[0].notes) == 0 {
		l.height += (b.height - boxHeight) / 2 // a taller box stays level with its only child
	}
	b.below = l.place(b.children, b.x+b.width+columnGap)
	b.y = max(math.Round((b.below[0].y+b.below[len(b.below)-1].y)/2), top+b.height/2)
	// A join that just misses a child's row would look like a kink.
	for _, child := range b.below {
		if math.Abs(child.y-b.y) < boxHeight/2 && child.y >= top+b.height/2 {
			b.y = child.y
			break
		}
	}
	l.height = max(l.height, b.y+b.height/2+rowGap)
}

// placeKey lays out the samples of a legend's row, on as many lines as they need.
func (l *layout) placeKey(k key) []*box {
	boxes, x := make([]*box, len(k.samples)), float64(headingWidth)
	room := max(l.width, leastWidth)
	for i, sample := range k.samples {
		b := l.measure(sample)
		if i > 0 && x+b.width > room {
			x, l.height = headingWidth, l.height+boxHeight+2*rowGap
		}
		b.x, b.y, boxes[i] = x, l.height+boxHeight/2, b
		l.width, x = max(l.width, x+b.width), x+b.width+2*rowGap
	}
	l.height += boxHeight + 2*rowGap
	return boxes
}
