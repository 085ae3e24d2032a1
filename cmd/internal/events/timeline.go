package events

import (
	"cmp"
	"math"
	"slices"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
)

// A timeline says which events are ongoing at each time (specification 5.5). An
// event is ongoing after the moment that starts it and before the one that ends it.
type timeline struct {
	validator *annotation.Validator
	scopes    []scope // by start
	// latest makes scopes an interval tree: at the middle of each range that halving
	// gives, it has the latest end in that range.
	latest  []float64
	times   []float64      // at which something starts or ends, ascending
	delayed []delayedEvent // by time

	// Only the stretch that was last asked for is kept, since all of them together
	// grow with the square of the events that are ongoing.
	stretch *stretch
	step    int // 2i+1 at times[i], and 2i between it and the time before
}

type delayedEvent struct {
	time   float64
	nodes  []*annotation.Node
	origin diag.Span
}

// A scope is an event that lasts.
type scope struct {
	start, end float64
	event      *annotation.Node
	meaning    int // the same for events that are equal
	// unmarked is set if no row stands for its start, so that a row at that very
	// moment has it as context.
	unmarked bool
}

// A placedMark is a mark with the start of its row.
type placedMark struct {
	annotation.Mark
	row diag.Span
}

// readMarks returns a table's marks by time. A faulty row starts only what is sound
// by itself, and may still end what another has started.
func readMarks(table *bids.Table, o Options) (marks []placedMark) {
	for row := range table.Rows() {
		if !row.Pattern.IsTemporal() {
			continue
		}
		time, timed := row.Onset()
		if !timed {
			continue
		}
		faulty := o.IsFaulty != nil && o.IsFaulty(table, row)
		for _, m := range table.Validator().Marks(row.Nodes(), time) {
			if !faulty || m.Kind == annotation.Offset && m.Delay == nil || isSound(table.Validator(), m.Group) {
				marks = append(marks, placedMark{m, row.Span()})
			}
		}
	}
	slices.SortStableFunc(marks, func(a, b placedMark) int { return cmp.Compare(a.Time, b.Time) })
	return marks
}

func isSound(v *annotation.Validator, group *annotation.Node) bool {
	_, faults := v.Validate(diag.NewSource("", annotation.Format([]*annotation.Node{group}, annotation.AsWritten)))
	return !faults.HasErrors()
}

func readTimeline(table *bids.Table, o Options) timeline {
	t := timeline{validator: table.Validator()}
	var scopes []scope
	open := map[string]int{} // by anchor
	for _, m := range readMarks(table, o) {
		if o.ExpandDelays && m.Delay != nil {
			t.delayed = append(t.delayed, delayedEvent{m.Time, undelayed(m.Mark), m.row})
		}
		s := scope{start: m.Time, end: math.Inf(1), event: content(m.Mark), unmarked: o.FromStart || m.Delay != nil && !o.ExpandDelays}
		anchor := m.Key()
		if i, ongoing := open[anchor]; ongoing && m.Kind <= annotation.Offset {
			scopes[i].end = m.Time
			delete(open, anchor)
		}
		switch m.Kind {
		case annotation.Onset:
			open[anchor], scopes = len(scopes), append(scopes, s)
		case annotation.Lasting:
			s.end = annotation.Instant(m.Time + m.Duration)
			scopes = append(scopes, s)
		default:
		}
	}
	if o.Context {
		t.index(scopes, o)
	}
	return t
}

// content returns a mark's event as it stands in a context: as one group.
func content(m annotation.Mark) *annotation.Node {
	nodes := m.Content()
	if len(nodes) == 1 && nodes[0].IsGroup() {
		return nodes[0]
	}
	return annotation.Group(nodes...)
}

// undelayed returns a delayed event as its own row would have it.
func undelayed(m annotation.Mark) []*annotation.Node {
	if m.Kind == annotation.Delayed {
		return content(m).Children
	}
	return []*annotation.Node{annotation.Group(slices.DeleteFunc(slices.Clone(m.Group.Children), m.Delay.Equal)...)}
}

func withoutDelayed(v *annotation.Validator, nodes []*annotation.Node) []*annotation.Node {
	marks := v.Marks(nodes, 0)
	return slices.DeleteFunc(slices.Clone(nodes), func(n *annotation.Node) bool {
		return slices.ContainsFunc(marks, func(m annotation.Mark) bool { return m.Group == n && m.Delay != nil })
	})
}
