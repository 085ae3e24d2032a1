package events

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
)

// mostWays bounds the work on one group. Each wildcard of a query multiplies the
// ways in which it can be matched.
const mostWays = 20_000

// ErrTooManyWays is returned for a query that would take too long on some event.
var ErrTooManyWays = errors.New("the query exceeds the limit of 20,000 ways to match one group; use fewer wildcards")

// Match reports whether the query holds in the annotation, or in any group of it.
func (m *Matcher) Match(nodes []*annotation.Node) (bool, error) {
	s := &search{whole: nodes}
	found := s.anywhere(m.root, nodes)
	return found, s.err
}

type search struct {
	whole []*annotation.Node
	err   error
}

// A way is the set of a group's members that a match uses, one bit for each.
// The operands of "&&" must use different members.
type way = *big.Int

func (s *search) anywhere(e *expression, members []*annotation.Node) bool {
	return len(s.ways(e, members, false)) > 0 ||
		slices.ContainsFunc(members, func(n *annotation.Node) bool { return n.IsGroup() && s.anywhere(e, n.Children) })
}

// ways returns how e holds among the members of one group. If level is set, a
// term must be a member itself and not lie deeper.
func (s *search) ways(e *expression, members []*annotation.Node, level bool) (found []way) {
	switch e.op {
	case opAnd:
		found = s.ways(e.operands[0], members, level)
		for i := 1; i < len(e.operands) && len(found) > 0; i++ {
			found = s.combine(found, s.ways(e.operands[i], members, level))
		}
	case opOr:
		for _, operand := range e.operands {
			found = append(found, s.ways(operand, members, level)...)
		}
	case opNot, opAbsent:
		if e.op == opAbsent {
			members, level = s.whole, false
		}
		if len(s.ways(e.operands[0], members, level)) == 0 {
			found = []way{new(big.Int)}
		}
	default:
		for i, n := range members {
			if s.holds(e, n, level) {
				found = append(found, new(big.Int).SetBit(new(big.Int), i, 1))
			}
		}
	}
	return found
}

// combine returns each union of one way from a and one from b that share no member.
func (s *search) combine(a, b []way) (found []way) {
	if len(a)*len(b) > 50*mostWays {
		s.err = ErrTooManyWays
		return nil
	}
	seen, scratch := map[string]bool{}, new(big.Int)
	for _, x := range a {
		for _, y := range b {
			if scratch.And(x, y).Sign() != 0 {
				continue
			}
			if key := string(scratch.Or(x, y).Bytes()); !seen[key] {
				seen[key], found = true, append(found, new(big.Int).Set(scratch))
			}
		}
	}
	if len(found) > mostWays {
		s.err = ErrTooManyWays
		return nil
	}
	return found
}

// holds reports whether one member satisfies an expression that is about one member.
func (s *search) holds(e *expression, n *annotation.Node, level bool) bool {
	switch e.op {
	case opAny:
		return true
	case opAnyTag, opAnyGroup:
		return n.IsGroup() == (e.op == opAnyGroup)
	case opWithin, opLevel:
		return n.IsGroup() && len(s.ways(e.operands[0], n.Children, e.op == opLevel)) > 0
	case opOnly:
		return n.IsGroup() && s.exhausts(e, n.Children)
	default:
		if n.IsGroup() {
			return !level && slices.ContainsFunc(n.Children, func(child *annotation.Node) bool { return s.holds(e, child, false) })
		}
		return names(e, n)
	}
}

// exhausts reports whether the operands of "{...:...}" account for every member.
func (s *search) exhausts(e *expression, members []*annotation.Node) bool {
	all := new(big.Int).Lsh(big.NewInt(1), uint(len(members)))
	all.Sub(all, big.NewInt(1))
	isAll := func(w way) bool { return w.Cmp(all) == 0 }
	required := s.ways(e.operands[0], members, true)
	return slices.ContainsFunc(required, isAll) ||
		len(e.operands) > 1 && len(required) > 0 && slices.ContainsFunc(s.combine(required, s.ways(e.operands[1], members, true)), isAll)
}

// names reports whether a term names a tag.
func names(term *expression, tag *annotation.Node) bool {
	switch term.op {
	case opExact:
		return shortText(tag) == term.text
	case opPrefix:
		return strings.HasPrefix(shortText(tag), term.text)
	default:
		for e := tag.Entry; e != nil; e = e.Parent {
			if strings.EqualFold(e.Name, term.text) {
				return true
			}
		}
		return false
	}
}
