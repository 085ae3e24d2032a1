package events

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
)

type operator uint8

const (
	opTerm     operator = iota // Event: the tag or one below it
	opExact                    // "Event" or Label/x
	opPrefix                   // Eve*
	opAbsent                   // @Event
	opAny                      // ?
	opAnyTag                   // ??
	opAnyGroup                 // ???
	opAnd
	opOr
	opNot
	opWithin // [...]
	opLevel  // {...}
	opOnly   // {...:} and {...: ...}, whose second operand is optional
)

// An expression is a parsed query, or a part of one.
type expression struct {
	op       operator
	text     string // of a term, in lower case
	span     diag.Span
	operands []*expression
}

// A Query is ready to be bound to schemas.
type Query struct{ root *expression }

// ParseQuery reads a query. If it is malformed the result is nil, and one error says where.
func ParseQuery(source *diag.Source) (*Query, diag.List) {
	p := &queryParser{source: source}
	root := p.sequence(opOr, 0)
	if p.skipBlanks(); root != nil && p.at < len(source.Text) {
		root = p.fail(`expected "&&" or "||" here`)
	}
	if root == nil {
		return nil, p.faults
	}
	return &Query{root}, nil
}

type queryParser struct {
	source *diag.Source
	at     int
	faults diag.List
}

func (p *queryParser) skipBlanks() {
	p.at = len(p.source.Text) - len(strings.TrimLeft(p.source.Text[p.at:], " \t\r\n"))
}

func (p *queryParser) take(token string) bool {
	p.skipBlanks()
	found := strings.HasPrefix(p.source.Text[p.at:], token)
	if found {
		p.at += len(token)
	}
	return found
}

func (p *queryParser) fail(message string) *expression {
	p.faults.Add(diag.Errorf(diag.QueryInvalid, p.source.Span(p.at, p.at), "%s", message))
	return nil
}

// sequence reads operands joined by "||", or by the tighter "&&" and ",".
func (p *queryParser) sequence(op operator, depth int) *expression {
	e := &expression{op: op}
	for more := true; more; more = op == opOr && p.take("||") || op == opAnd && (p.take("&&") || p.take(",")) {
		var operand *expression
		if op == opOr {
			operand = p.sequence(opAnd, depth)
		} else {
			operand = p.operand(depth)
		}
		if operand == nil {
			return nil
		}
		e.operands = append(e.operands, operand)
	}
	if len(e.operands) == 1 {
		return e.operands[0]
	}
	return e
}

func (p *queryParser) operand(depth int) *expression {
	if p.skipBlanks(); depth > limit.Depth {
		p.faults.Add(limit.Exceeded(p.source.Span(p.at, p.at), "the depth of the query", "200 levels"))
		return nil
	}
	opener := p.source.Span(p.at, min(p.at+1, len(p.source.Text)))
	switch {
	case p.take("~"):
		return wrap(opNot, p.operand(depth+1))
	case p.take("("):
		return p.closed(p.sequence(opOr, depth+1), opener, ")")
	case p.take("["):
		return p.closed(wrap(opWithin, p.sequence(opOr, depth+1)), opener, "]")
	case p.take("{"):
		return p.braces(opener, depth+1)
	case p.take("???"):
		return &expression{op: opAnyGroup}
	case p.take("??"):
		return &expression{op: opAnyTag}
	case p.take("?"):
		return &expression{op: opAny}
	case p.take("@"):
		return wrap(opAbsent, p.term())
	}
	return p.term()
}

func wrap(op operator, operand *expression) *expression {
	if operand == nil {
		return nil
	}
	return &expression{op: op, operands: []*expression{operand}}
}

func (p *queryParser) closed(e *expression, opener diag.Span, closer string) *expression {
	switch {
	case e == nil || p.take(closer):
		return e
	case p.at < len(p.source.Text):
		return p.fail(`expected "&&", "||" or "` + closer + `" here`)
	}
	p.at = opener.Start
	return p.fail("this " + opener.Text() + " is never closed")
}

func (p *queryParser) braces(opener diag.Span, depth int) *expression {
	e := wrap(opLevel, p.sequence(opOr, depth))
	if e == nil || !p.take(":") {
		return p.closed(e, opener, "}")
	}
	if e.op = opOnly; p.take("}") {
		return e
	}
	optional := p.sequence(opOr, depth)
	if optional == nil {
		return nil
	}
	e.operands = append(e.operands, optional)
	return p.closed(e, opener, "}")
}

func (p *queryParser) term() *expression {
	quoted := p.take(`"`)
	rest := p.source.Text[p.at:]
	length := strings.IndexAny(rest+" ", " \t\r\n&|,~()[]{}:?@\"")
	if quoted {
		if length = strings.IndexByte(rest, '"'); length < 0 {
			p.at--
			return p.fail(`this " is never closed`)
		}
	}
	if length == 0 {
		return p.fail("expected a tag here")
	}
	e := &expression{text: strings.ToLower(rest[:length]), span: p.source.Span(p.at, p.at+length)}
	switch star := strings.IndexByte(e.text, '*'); {
	case star >= 0 && star < len(e.text)-1:
		p.at += strings.IndexByte(rest, '*')
		return p.fail("* can only end a term")
	case star >= 0:
		e.op, e.text = opPrefix, e.text[:star]
	case quoted || strings.Contains(e.text, "/"):
		e.op = opExact
	}
	if p.at += length; quoted {
		p.at++
	}
	return e
}
