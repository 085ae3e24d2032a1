package jsonfmt

import (
	"bytes"

	"github.com/hedschema/hedschema/internal/jsontree"
)

// A printer lays JSON out with one value a line, indented by two blanks.
type printer struct {
	bytes.Buffer
	depth int
	empty bool // the innermost container has nothing in it yet
}

func (p *printer) newline() {
	p.WriteByte('\n')
	for range p.depth {
		p.WriteString("  ")
	}
}

// item starts an item of an array.
func (p *printer) item() *printer {
	if !p.empty {
		p.WriteByte(',')
	}
	p.empty = false
	p.newline()
	return p
}

// key starts a member of an object.
func (p *printer) key(key string) *printer {
	p.item().text(key)
	p.WriteString(": ")
	return p
}

func (p *printer) open(bracket byte) {
	p.WriteByte(bracket)
	p.depth, p.empty = p.depth+1, true
}

func (p *printer) close(bracket byte) {
	if p.depth--; !p.empty {
		p.newline()
	}
	p.empty = false
	p.WriteByte(bracket)
}

func (p *printer) text(text string) {
	p.WriteByte('"')
	p.WriteString(jsontree.Escape(text))
	p.WriteByte('"')
}

// textOr writes text, or a literal if the text is empty.
func (p *printer) textOr(text, literal string) {
	if text == "" {
		p.WriteString(literal)
	} else {
		p.text(text)
	}
}

// list writes an array in which an empty value, a boolean attribute's, is true.
func (p *printer) list(values []string) {
	p.open('[')
	for _, value := range values {
		p.item().textOr(value, "true")
	}
	p.close(']')
}
