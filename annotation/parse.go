package annotation

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
)

// mostFaults bounds what is said of one string.
const mostFaults = 200

// A parser splits a HED string into tags and groups, and recovers from every fault.
type parser struct {
	source *diag.Source
	tag    func(diag.Span) *Node
	open   []*Node // the string itself, then each group that is not yet closed
	last   byte    // the last thing read: 0, ',', '(', ')' or 't' for a tag
	lastAt int
	faults diag.List
}

// parse reads source, with tag making the node for each tag's text.
func parse(source *diag.Source, separators string, tag func(diag.Span) *Node) ([]*Node, diag.List) {
	p := &parser{source: source, tag: tag, open: []*Node{{}}}
	text := source.Text
	for at := 0; at < len(text); at++ {
		switch c := text[at]; {
		case len(p.open) > limit.Depth+1:
			return nil, append(p.faults, limit.Exceeded(source.Span(at-1, at), "the depth of parentheses", "200 levels"))
		case c == ' ':
			continue
		case c == '(':
			p.separate(at)
			p.open, p.last = append(p.open, &Node{Span: source.Span(at, at+1)}), c
		case c == ')':
			p.close(at)
		case strings.IndexByte(separators, c) >= 0:
			if p.last != 't' && p.last != ')' {
				p.report(diag.TagEmpty, at, "nothing comes before this comma")
			}
			p.last = ','
		default:
			end := len(text)
			if i := strings.IndexAny(text[at:], separators); i >= 0 {
				end = at + i
			}
			p.separate(at)
			p.add(p.tag(source.Span(at, at+len(strings.TrimRight(text[at:end], " ")))))
			p.last, at = 't', end-1
		}
		p.lastAt = at
	}
	p.trailingComma()
	for len(p.open) > 1 {
		group := p.pop()
		p.report(diag.ParenthesesMismatch, group.Span.Start, "this ( is never closed")
		group.broken = true
		p.add(group.seal())
	}
	return p.open[0].Children, p.faults
}

func (p *parser) report(code diag.Code, at int, message string) {
	if len(p.faults) < mostFaults {
		p.faults.Add(diag.Errorf(code, p.source.Span(at, at+1), "%s", message))
	}
}

func (p *parser) add(n *Node) {
	parent := p.open[len(p.open)-1]
	parent.Children = append(parent.Children, n)
}

func (p *parser) pop() *Node {
	group := p.open[len(p.open)-1]
	p.open = p.open[:len(p.open)-1]
	return group
}

// separate requires a comma before the tag or group that starts at an offset.
func (p *parser) separate(at int) {
	if p.last == 't' || p.last == ')' {
		p.report(diag.CommaMissing, at, "a comma is missing before this")
	}
}

func (p *parser) trailingComma() {
	if p.last == ',' {
		p.report(diag.TagEmpty, p.lastAt, "nothing follows this comma")
	}
}

func (p *parser) close(at int) {
	p.trailingComma()
	if len(p.open) == 1 {
		p.report(diag.ParenthesesMismatch, at, "this ) closes nothing")
		// The lost ( may have been anywhere, so all that came before is in doubt.
		if before := p.open[0].Children; len(before) > 0 && !before[0].broken {
			group := &Node{Span: p.source.Span(0, at+1), Children: before, broken: true}
			p.open[0].Children = []*Node{group.seal()}
		}
	} else if group := p.pop(); len(group.Children) > 0 {
		group.Span.End = at + 1
		p.add(group.seal())
	} else if p.last == '(' {
		p.report(diag.TagEmpty, group.Span.Start, "this group is empty")
		p.open[len(p.open)-1].broken = true // it lacks a member that was meant
	}
	p.last = ')'
}
