package render

import (
	"bytes"
	"strings"

	"github.com/hedschema/hedschema/internal/phrase"
)

// Tree returns the view as lines for a terminal, with ANSI colours if color is set.
func (v *View) Tree(color bool) []byte {
	if v.isEmpty() {
		return nil
	}
	p := &treePrinter{color: color, origins: v.schema.Header.IsMerged()}
	p.styled("1", v.title())
	if subtitle := v.subtitle(); subtitle != "" {
		p.styled("2", " · "+subtitle)
	}
	p.WriteString("\n\n")
	tops := v.folded()
	for _, top := range tops {
		p.branch(top, nil)
	}
	gap := "\n"
	for _, k := range v.legend(tops) {
		p.key(k, &gap)
	}
	return p.Bytes()
}

type treePrinter struct {
	bytes.Buffer
	color   bool
	origins bool // there is a partner to tell the library from
}

func (p *treePrinter) styled(style, text string) {
	if text = phrase.Visible(text); p.color && style != "" {
		text = "\x1b[" + style + "m" + text + "\x1b[0m"
	}
	p.WriteString(text)
}

// branch prints the rest of n's line, and its children after indent.
func (p *treePrinter) branch(n *node, indent []byte) {
	p.node(n, p.origins)
	p.WriteByte('\n')
	for i, child := range n.children {
		joint, below := "├─ ", "│  "
		if i == len(n.children)-1 {
			joint, below = "└─ ", "   "
		}
		p.Write(indent)
		p.WriteString(joint)
		p.branch(child, append(indent, below...))
	}
}

func (p *treePrinter) node(n *node, withOrigin bool) {
	style := [...]string{changed: "33", renamed: "36", moved: "35", removed: "31;9", added: "32"}[n.change]
	text := n.text()
	switch {
	case n.role == stub:
		style, text = "2", "… "+text
	case style != "":
	case n.placeholder, n.deprecated:
		style = "2;3"
	case p.origins:
		style = [...]string{own: "34", partner: "", rooted: "1;34"}[n.role]
	}
	if withOrigin && n.role != stub && !n.placeholder {
		text = [...]string{own: "● ", partner: "○ ", rooted: "◆ "}[n.role] + text
	}
	bar := ""
	if n.counted {
		bar = [...]string{"·", "▁", "▂", "▄", "▆", "█"}[n.shade]
	}
	if n.entry == nil && n.counted {
		p.styled("33", bar+" ")
	}
	p.styled(style, text)
	if n.entry != nil && n.counted {
		p.styled("33", strings.TrimRight("  "+bar+" "+n.count(), " "))
	}
	if len(n.notes) > 0 {
		p.styled("2", "  ("+n.note()+")")
	}
}

// key prints a row of the legend after gap, less the samples that need none in text.
func (p *treePrinter) key(k key, gap *string) {
	before := *gap + k.heading + ": "
	printed := false
	for _, sample := range k.samples {
		isOrigin := sample.change == unchanged && !sample.counted && !sample.placeholder
		if sample.deprecated || isOrigin && !p.origins {
			continue
		}
		p.WriteString(before)
		p.node(sample, isOrigin)
		before, printed = "   ", true
	}
	if printed {
		p.WriteByte('\n')
		*gap = ""
	}
}
