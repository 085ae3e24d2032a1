package render

// placeForest lays out the top nodes below what is placed already. A stack of
// trees that is too tall for a page is dealt into columns, in order.
func (l *layout) placeForest(tops []*node) []*box {
	const mostColumns, tallest, gutter = 4, 1.6, 36 // tallest is height over width
	start, least := l.height, l.width
	trees := l.place(tops, 0)
	bands := make([]band, len(trees))
	for i, tree := range trees {
		bands[i] = band{top: tree.y, bottom: tree.y}
		bands[i].cover(tree)
	}
	best, width, height := []band(nil), l.width, l.height-start
	for count := 2; count <= mostColumns && height > tallest*max(width, leastWidth); count++ {
		columns := deal(bands, (l.height-start)/float64(count))
		across, down := -float64(gutter), 0.0
		for _, column := range columns {
			across, down = across+column.width+gutter, max(down, column.bottom-column.top+rowGap)
		}
		// Where one tree makes most of the height, columns would only add blank paper.
		if down < 0.8*height {
			best, width, height = columns, across, down
		}
	}
	x, rest := 0.0, trees
	for _, column := range best {
		for _, tree := range rest[:column.trees] {
			tree.shift(x, start-column.top)
		}
		x, rest = x+column.width+gutter, rest[column.trees:]
	}
	l.width, l.height = max(least, width), start+height
	return trees
}

// A band is the room that some neighbouring trees take in the stack.
type band struct {
	top, bottom, width float64
	trees              int
}

func (a *band) cover(b *box) {
	a.top, a.bottom, a.width = min(a.top, b.y-b.height/2), max(a.bottom, b.y+b.height/2), max(a.width, b.x+b.width)
	for _, child := range b.below {
		a.cover(child)
	}
}

// deal joins bands into columns of about a height, by where the middle of each lies.
func deal(bands []band, height float64) (columns []band) {
	last := -1
	for _, a := range bands {
		if index := int(((a.top+a.bottom)/2 - bands[0].top) / height); index != last {
			columns, last = append(columns, band{top: a.top}), index
		}
		column := &columns[len(columns)-1]
		column.bottom, column.width, column.trees = a.bottom, max(column.width, a.width), column.trees+1
	}
	return columns
}

func (b *box) shift(dx, dy float64) {
	b.x, b.y = b.x+dx, b.y+dy
	for _, child := range b.below {
		child.shift(dx, dy)
	}
}
