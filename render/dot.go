package render

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/schema"
)

// DOT returns the view as a diagram for Graphviz. Every node and edge has its
// place, and the graph's bb attribute gives its size in points. Without the line
// that sets the layout, dot arranges the same graph by itself.
func (v *View) DOT() []byte {
	if v.isEmpty() {
		return nil
	}
	title, subtitle := shorten(v.title(), longestText), shorten(v.subtitle(), longestText)
	l := &layout{view: v, height: 30, width: max(textWidth(title, titleSize, true), textWidth(subtitle, nameSize, false)) + padding}
	if subtitle != "" {
		l.height += boxHeight
	}
	tops := v.folded()
	tree := l.placeForest(tops)
	rule := l.height + boxHeight/2
	l.height += boxHeight + rowGap
	keys := v.legend(tops)
	samples := make([][]*box, len(keys))
	for i, k := range keys {
		samples[i] = l.placeKey(k)
	}

	p := &dotPrinter{view: v, height: l.height - 2*rowGap}
	fmt.Fprintf(&p.Buffer, "digraph hed {\n\tlayout=nop2\n\tbb=\"0,0,%.0f,%.0f\"\n", math.Ceil(l.width), p.height)
	fmt.Fprintf(&p.Buffer, "\trankdir=LR ordering=out outputorder=edgesfirst nodesep=0.08 pad=0.2 bgcolor=%q tooltip=\"%s\"\n", paper, dotTooltip(title))
	fmt.Fprintf(&p.Buffer, "\tnode [shape=box fixedsize=true margin=0 fontname=%q fontsize=%d]\n", "Helvetica,Arial,sans-serif", nameSize)
	fmt.Fprintf(&p.Buffer, "\tedge [dir=none color=%q penwidth=0.67]\n\n", inkLine)
	p.caption(title, 10, titleSize, look{ink: inkText, bold: true})
	if subtitle != "" {
		p.caption(subtitle, 29, nameSize, look{ink: inkMuted})
	}
	for _, top := range tree {
		p.branch(top)
	}
	p.open(0, rule, l.width, 1, title)
	fmt.Fprintf(&p.Buffer, "style=filled color=%q penwidth=0 fontsize=1 label=\" \"]\n", inkRule)
	for i, k := range keys {
		p.caption(k.heading, samples[i][0].y, nameSize, look{ink: inkMuted})
		for _, sample := range samples[i] {
			p.box(sample)
		}
	}
	p.WriteString("}\n")
	return p.Bytes()
}

type dotPrinter struct {
	bytes.Buffer
	view   *View
	height float64 // Graphviz measures y upward
	nodes  int
}

// open starts a node's statement, and returns its number.
func (p *dotPrinter) open(x, y, width, height float64, tooltip string) int {
	const inch = 72
	p.nodes++
	fmt.Fprintf(&p.Buffer, "\tn%d [pos=\"%.1f,%.1f\" width=%.4f height=%.4f tooltip=\"%s\" ", p.nodes, x+width/2, p.height-y, width/inch, height/inch, dotTooltip(tooltip))
	return p.nodes
}

func (p *dotPrinter) caption(text string, y, size float64, l look) {
	width := math.Ceil(textWidth(text, size, l.bold)) + padding
	p.open(0, y, width, size+padding, text)
	fmt.Fprintf(&p.Buffer, "shape=none fontsize=%g fontcolor=%q label=<%s<tr><td align=\"left\">%s</td></tr></table>>]\n", size, l.ink, dotTable(width), dotText(text, l))
}

func (p *dotPrinter) branch(b *box) int {
	id := p.box(b)
	// The heavy joins come last, to lie on top of the trunk that all share.
	for _, heavy := range [...]bool{false, true} {
		for _, child := range b.below {
			if (child.role == rooted) != heavy {
				continue
			}
			fmt.Fprintf(&p.Buffer, "\tn%d -> n%d [pos=\"%s\"", id, p.branch(child), p.route(b, child))
			if heavy {
				fmt.Fprintf(&p.Buffer, " color=%q penwidth=1.8", inkLibrary)
			}
			p.WriteString("]\n")
		}
	}
	return id
}

// route returns the spline from a box along a trunk and round a corner to its child.
func (p *dotPrinter) route(from, to *box) string {
	x0, y0, x1, y1 := from.x+from.width, p.height-from.y, to.x, p.height-to.y
	points := []float64{x0, y0, x0, y0, x1, y1, x1, y1}
	if y0 != y1 {
		trunk, radius := x0+columnGap/2, min(4, math.Abs(y1-y0))
		bend := y1 + math.Copysign(radius, y0-y1)
		points = []float64{
			x0, y0, x0, y0, trunk, y0, trunk, y0,
			trunk, y0, trunk, bend, trunk, bend,
			trunk, y1, trunk, y1, trunk + radius, y1,
			trunk + radius, y1, x1, y1, x1, y1,
		}
	}
	var out []byte
	for i := 0; i < len(points); i += 2 {
		out = appendPoint(out, points[i], points[i+1])
	}
	return string(out[1:])
}

// appendPoint writes whole tenths, which is several times as fast as formatting floats.
func appendPoint(out []byte, x, y float64) []byte {
	for i, value := range [...]float64{x, y} {
		tenths := int64(math.Round(value * 10))
		out = strconv.AppendInt(append(out, " ,"[i]), tenths/10, 10)
		if tenths%10 > 0 {
			out = append(out, '.', byte('0'+tenths%10))
		}
	}
	return out
}

func (p *dotPrinter) box(b *box) int {
	id := p.open(b.x, b.y, b.width, b.height, p.view.tooltip(b.node))
	if b.role == stub {
		p.WriteString("shape=none")
	} else {
		style := "filled"
		if !b.square {
			style += ",rounded"
		}
		if b.dash != "" {
			style += "," + b.dash
		}
		fmt.Fprintf(&p.Buffer, "style=%q fillcolor=%q color=%q penwidth=%g", style, b.fill, b.line, b.pen)
	}
	name := dotText(b.label, b.look)
	if b.change == removed {
		name = "<s>" + name + "</s>"
	}
	// Each cell is given its width, since Graphviz may measure text in another font.
	count, inner := b.count(), b.width-2*padding
	countWidth := math.Ceil(textWidth(count, nameSize, false))
	cell := fmt.Sprintf(`align="left" width="%.0f"`, inner-countWidth)
	if name[0] == '<' && len(b.notes) == 0 {
		cell += ` valign="bottom" height="15"` // Graphviz sets styled text higher than plain
	}
	fmt.Fprintf(&p.Buffer, " fontcolor=%q label=<%s<tr><td %s>%s%s</td>", b.ink, dotTable(inner), cell, b.change.sign(), name)
	if count != "" {
		fmt.Fprintf(&p.Buffer, `<td align="left" width="%.0f">%s</td>`, countWidth, count)
	}
	if len(b.notes) > 0 {
		columns := min(len(count), 1) + 1
		fmt.Fprintf(&p.Buffer, `</tr><tr><td align="left" colspan="%d"><font point-size="%d" color=%q>%s</font></td>`, columns, noteSize, b.noteInk, dotText(b.note(), look{}))
	}
	p.WriteString("</tr></table>>]\n")
	return id
}

// tooltip returns a tag's description, and the units that a placeholder takes.
func (v *View) tooltip(n *node) string {
	if n.entry == nil {
		return n.label
	}
	text := n.entry.ShortName()
	if n.entry.Description != "" {
		text += ": " + n.entry.Description
	}
	for _, name := range n.entry.Values(schema.UnitClass) {
		if class := v.schema.Lookup(schema.KindUnitClass, name); class != nil {
			var units []string
			for _, unit := range class.Children[:min(len(class.Children), 50)] {
				units = append(units, unit.Name)
			}
			text += " [" + strings.Join(units, ", ") + "]"
		}
	}
	return text
}

func dotTable(width float64) string {
	return fmt.Sprintf(`<table border="0" cellpadding="0" cellspacing="0" width="%.0f">`, width)
}

// dotText returns text for an HTML-like label, where Graphviz still reads \N and
// its kin as names.
func dotText(text string, l look) string {
	text = dotEscape(text, `\\`)
	if strings.TrimSpace(text) == "" {
		return " " // an empty element is a syntax error
	}
	if l.bold {
		text = "<b>" + text + "</b>"
	}
	if l.italic {
		text = "<i>" + text + "</i>"
	}
	return text
}

// dotTooltip returns text for a quoted tooltip, whose backslashes Graphviz reads twice.
func dotTooltip(text string) string {
	return dotEscape(shorten(text, 2000), `\\\\`)
}

func dotEscape(text, backslash string) string {
	var out strings.Builder
	for _, r := range phrase.Visible(text) {
		switch r {
		case '&':
			out.WriteString("&amp;")
		case '\\':
			out.WriteString(backslash)
		case '<', '>', '"', '[', ']':
			fmt.Fprintf(&out, "&#%d;", r)
		case 0xfffe, 0xffff: // no XML may hold these
			out.WriteRune(utf8.RuneError)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}

// shorten cuts text to so many characters. Graphviz refuses very long strings.
func shorten(text string, most int) string {
	if len(text) <= most || utf8.RuneCountInString(text) <= most {
		return text
	}
	return string([]rune(text)[:most-1]) + "…"
}
