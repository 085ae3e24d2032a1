package render

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hedschema/hedschema/internal/phrase"
)

// Mermaid returns the view as a flowchart, which GitHub and GitLab draw from a
// fenced block.
func (v *View) Mermaid() []byte {
	if v.isEmpty() {
		return nil
	}
	p := &mermaidPrinter{view: v}
	fmt.Fprintf(&p.Buffer, "---\ntitle: %q\nconfig:\n  flowchart: {nodeSpacing: 8, rankSpacing: 40, padding: 6, wrappingWidth: 400}\n---\nflowchart LR\n", v.title())
	tops := v.folded()
	for _, top := range tops {
		p.branch(top, "")
	}
	// A subgraph takes one column, and its own title would lie under the first sample.
	for i, k := range v.legend(tops) {
		fmt.Fprintf(&p.Buffer, "  subgraph key%d[\" \"]\n  direction LR\n", i)
		p.branch(&node{role: stub, label: k.heading}, "")
		for _, sample := range k.samples {
			p.branch(sample, "")
		}
		fmt.Fprintf(&p.Buffer, "  end\n  style key%d fill:none,stroke:%s\n", i, inkLine)
	}
	for i, l := range p.looks {
		fmt.Fprintf(&p.Buffer, "  classDef c%d %s\n", i, mermaidStyle(l))
	}
	return p.Bytes()
}

type mermaidPrinter struct {
	bytes.Buffer
	view  *View
	nodes int
	looks []look // a few dozen at the most
}

// branch prints n, joined to its parent if it has one, and all below it.
func (p *mermaidPrinter) branch(n *node, parent string) {
	p.WriteString("  ")
	if parent != "" {
		p.WriteString(parent + [...]string{own: " --- ", partner: " --- ", rooted: " === ", stub: " -.- "}[n.role])
	}
	id := p.node(n)
	p.WriteByte('\n')
	for _, child := range n.children {
		p.branch(child, id)
	}
}

func (p *mermaidPrinter) node(n *node) (id string) {
	p.nodes++
	id = "n" + strconv.Itoa(p.nodes)
	l := p.view.lookOf(n)
	class := slices.Index(p.looks, l)
	if class < 0 {
		class, p.looks = len(p.looks), append(p.looks, l)
	}
	text := mermaidText(n.text())
	if count := n.count(); count != "" {
		text += " · " + count
	}
	if len(n.notes) > 0 {
		text += "<br><small>" + mermaidText(n.note()) + "</small>"
	}
	brackets := "()"
	if l.square {
		brackets = "[]"
	}
	fmt.Fprintf(&p.Buffer, "%s%c\"%s\"%c:::c%d", id, brackets[0], text, brackets[1], class)
	return id
}

func mermaidStyle(l look) string {
	style := fmt.Sprintf("fill:%s,stroke:%s,stroke-width:%gpx,color:%s", l.fill, l.line, 1.25*l.pen, l.ink)
	if l.fill == "" {
		style = "fill:none,stroke:none" // the text takes the colour of the reader's theme
	}
	switch l.dash {
	case "dashed":
		style += ",stroke-dasharray:5 3"
	case "dotted":
		style += ",stroke-dasharray:1 3"
	}
	if l.bold {
		style += ",font-weight:bold"
	}
	if l.italic {
		style += ",font-style:italic"
	}
	return style
}

// mermaidText spells as a code all punctuation that Mermaid, or the Markdown and
// HTML inside its labels, might read.
func mermaidText(text string) string {
	var out strings.Builder
	for i, r := range phrase.Visible(text) {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r > unicode.MaxASCII || i > 0 && strings.ContainsRune(" -,()", r) {
			out.WriteRune(r)
		} else {
			fmt.Fprintf(&out, "#%d;", r)
		}
	}
	if out.Len() == 0 {
		return " "
	}
	return out.String()
}
