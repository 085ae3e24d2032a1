package render

import "strings"

// The inks of a diagram. The hues are those of Okabe and Ito, which readers with
// any colour blindness tell apart, and no meaning rests on hue alone: each also
// has a shape, a line or a sign, so that it survives greyscale.
const (
	inkText    = "#1a1f26"
	inkMuted   = "#59626d"
	inkLine    = "#828c98"
	inkRule    = "#e8ebee"
	inkLibrary = "#0065a0"
	paper      = "#ffffff"
)

// A look is how a diagram draws a node.
type look struct {
	fill, line, ink, noteInk string
	pen                      float64
	dash                     string // "dashed", "dotted" or ""
	square, bold, italic     bool
}

func (v *View) lookOf(n *node) look {
	l := look{fill: "#dcecf8", line: inkLibrary, ink: inkText, noteInk: inkMuted, pen: 0.8}
	// A fill means one thing in a picture, so origin gives it up to changes and usage.
	if v.options.Since != nil || v.options.Usage != nil {
		l.fill = paper
	}
	switch n.role {
	case partner:
		l.fill, l.line, l.square = paper, "#7d8691", true
	case rooted:
		l.pen, l.bold = 1.8, true
	case stub:
		return look{ink: inkMuted, italic: true}
	case own:
	}
	if n.placeholder {
		l.fill, l.dash, l.italic = paper, "dashed", true
	}
	if n.deprecated {
		l.fill, l.line, l.ink, l.dash, l.pen = "#f0f0f0", inkMuted, inkMuted, "dotted", max(l.pen, 1.2)
	}
	if n.change != unchanged && v.options.Usage == nil {
		l.fill = [...]string{changed: "#fcf7c5", renamed: "#cde8f9", moved: "#f3d9e8", removed: "#f8cfb5", added: "#b5e6d5"}[n.change]
	}
	if n.change != unchanged {
		l.line = [...]string{changed: "#8f7a00", renamed: inkLibrary, moved: "#a04a7b", removed: "#b34700", added: "#00765a"}[n.change]
	}
	if n.counted {
		l.fill = [...]string{paper, "#fff3cf", "#fdd98a", "#f7ad4a", "#bd540c", "#6e2c05"}[n.shade]
		switch {
		case n.shade == 0 && n.change == unchanged:
			l.ink = inkMuted
		case n.shade >= 4:
			l.ink, l.noteInk = paper, paper
		case n.shade > 1:
			l.ink, l.noteInk = inkText, inkText
		}
	}
	return l
}

// text returns what a node is called, after the sign of its change.
func (n *node) text() string { return n.change.sign() + n.label }

func (n *node) note() string { return strings.Join(n.notes, "; ") }

// count returns a tag's usage as text. A legend's samples have none.
func (n *node) count() string {
	if n.entry == nil || n.uses == 0 {
		return ""
	}
	return number(n.uses)
}
