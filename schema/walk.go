package schema

import (
	"iter"
	"slices"
	"strings"
)

// Path returns the long form of e: the names from its top node down to it.
func (e *Entry) Path() string {
	var names []string
	for from := range e.upwards {
		names = append(names, from.Name)
	}
	slices.Reverse(names)
	return strings.Join(names, "/")
}

// Under reports whether e is ancestor or lies below it.
func (e *Entry) Under(ancestor *Entry) bool {
	for from := range e.upwards {
		if from == ancestor {
			return true
		}
	}
	return false
}

// Subtree yields e and all below it, parents first.
func (e *Entry) Subtree() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) { e.walk(yield) }
}

// upwards yields e and its ancestors, nearest first.
func (e *Entry) upwards(yield func(*Entry) bool) {
	var t trail
	for e != nil && t.step(e) && yield(e) {
		e = e.Parent
	}
}

func (e *Entry) walk(yield func(*Entry) bool) bool { return e.descend(trail{}, yield) }

func (e *Entry) descend(t trail, yield func(*Entry) bool) bool {
	if e == nil {
		return true
	}
	if !t.step(e) || !yield(e) {
		return false
	}
	for _, child := range e.Children {
		if !child.descend(t, yield) {
			return false
		}
	}
	return true
}

// A trail ends a walk that goes round in circles, as one over entries linked by
// hand may. It remembers the 1st, 2nd, 4th, 8th... entry (Brent's method).
type trail struct {
	mark  *Entry
	steps int
}

// step moves on to e, and reports false if the walk is seen to have been there.
func (t *trail) step(e *Entry) bool {
	if e == t.mark {
		return false
	}
	if t.steps++; t.steps&(t.steps-1) == 0 {
		t.mark = e
	}
	return true
}
