package events

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
)

// A timeline says which events are ongoing at each time (specification 5.5). An
// event is ongoing after the moment that starts it and before the one that ends it.
type timeline struct {
	times []float64 // at which something starts or ends, ascending
	// stretches has two for each time: that very moment, then up to the next.
	stretches []*stretch
	delayed   []delayedEvent // by time
}

// A stretch is a time during which the same events are ongoing. It is nil if none is.
type stretch struct{ events []*annotation.Node }

type delayedEvent struct {
	time  float64
	nodes []*annotation.Node
}

// A scope is an event that lasts.
type scope struct {
	start, end float64
	event      *annotation.Node
	// unmarked is set if no row stands for its start, so that a row at that very
	// moment has it as context.
	unmarked bool
}

func (t *timeline) at(time float64) *stretch {
	i, exact := slices.BinarySearch(t.times, annotation.Instant(time))
	switch {
	case exact:
		return t.stretches[2*i]
	case i == 0:
		return nil
	}
	return t.stretches[2*i-1]
}

func readTimeline(table *bids.Table, o Options) (t timeline) {
	v := table.Validator()
	var marks []annotation.Mark
	for row := range table.Rows() {
		if !row.Pattern.IsTemporal() {
			continue
		}
		if time, timed := row.Onset(); timed {
			marks = append(marks, v.Marks(row.Nodes(), time)...)
		}
	}
	slices.SortStableFunc(marks, func(a, b annotation.Mark) int { return cmp.Compare(a.Time, b.Time) })
	var scopes []scope
	open := map[string]int{} // by anchor
	for _, m := range marks {
		if o.ExpandDelays && m.Delay != nil {
			t.delayed = append(t.delayed, delayedEvent{m.Time, undelayed(m)})
		}
		s, anchor := scope{m.Time, math.Inf(1), content(m), o.FromStart || m.Delay != nil && !o.ExpandDelays}, strings.ToLower(m.Anchor)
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
	t.sweep(scopes)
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

// sweep works out the stretches from scopes, which are in order of their starts.
func (t *timeline) sweep(scopes []scope) {
	for _, s := range scopes {
		t.times = append(t.times, s.start, s.end)
	}
	slices.Sort(t.times)
	t.times = slices.Compact(t.times)
	var active []scope
	var last *stretch
	record := func(wanted func(scope) bool) {
		var events []*annotation.Node
		for _, s := range active {
			if wanted(s) && !slices.ContainsFunc(events, s.event.Equal) {
				events = append(events, s.event)
			}
		}
		if len(events) == 0 {
			last = nil
		} else if last == nil || !slices.Equal(last.events, events) {
			last = &stretch{events}
		}
		t.stretches = append(t.stretches, last)
	}
	for _, time := range t.times {
		for ; len(scopes) > 0 && scopes[0].start <= time; scopes = scopes[1:] {
			active = append(active, scopes[0])
		}
		active = slices.DeleteFunc(active, func(s scope) bool { return s.end <= time })
		record(func(s scope) bool { return s.start < time || s.unmarked })
		record(func(scope) bool { return true })
	}
}
