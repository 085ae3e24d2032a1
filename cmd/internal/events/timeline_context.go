package events

import (
	"math"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
)

// A stretch is a time during which the same events are ongoing. It is nil if none is.
type stretch struct {
	events []*annotation.Node
	group  *annotation.Node // Event-context with the events; nil if no schema has that tag
}

// index prepares scopes, which are in order of their starts, to be asked by time.
func (t *timeline) index(scopes []scope, o Options) {
	alike := map[string][]*scope{}
	for i := range scopes {
		s := &scopes[i]
		s.event = o.Transform(t.validator, []*annotation.Node{s.event})[0]
		key := sortedTags(s.event)
		if at := slices.IndexFunc(alike[key], func(other *scope) bool { return other.event.Equal(s.event) }); at >= 0 {
			s.meaning = alike[key][at].meaning
		} else {
			s.meaning, alike[key] = i, append(alike[key], s)
		}
		t.times = append(t.times, s.start, s.end)
	}
	slices.Sort(t.times)
	t.scopes, t.times, t.latest = scopes, slices.Compact(t.times), make([]float64, len(scopes))
	t.noteLatest(0, len(scopes))
}

// sortedTags returns a text that equal events share, and few others.
func sortedTags(event *annotation.Node) string {
	var texts []string
	for n := range annotation.Tags([]*annotation.Node{event}) {
		texts = append(texts, shortText(n))
	}
	slices.Sort(texts)
	return strings.Join(texts, ",")
}

func (t *timeline) noteLatest(from, to int) float64 {
	if from == to {
		return math.Inf(-1)
	}
	middle := (from + to) / 2
	t.latest[middle] = max(t.scopes[middle].end, t.noteLatest(from, middle), t.noteLatest(middle+1, to))
	return t.latest[middle]
}

// visit calls found with each scope in a range that is ongoing at a time, in order.
func (t *timeline) visit(from, to int, time float64, found func(*scope)) {
	middle := (from + to) / 2
	if from == to || t.latest[middle] <= time {
		return
	}
	t.visit(from, middle, time, found)
	if s := &t.scopes[middle]; s.start <= time {
		if time < s.end && (s.start < time || s.unmarked) {
			found(s)
		}
		t.visit(middle+1, to, time, found)
	}
}

func (t *timeline) at(time float64) *stretch {
	time = annotation.Instant(time)
	i, exact := slices.BinarySearch(t.times, time)
	step := 2 * i
	if exact {
		step++
	}
	if step == t.step {
		return t.stretch
	}
	t.step = step

	var events []*annotation.Node
	seen := map[int]bool{}
	t.visit(0, len(t.scopes), time, func(s *scope) {
		if !seen[s.meaning] {
			events, seen[s.meaning] = append(events, s.event), true
		}
	})
	switch {
	case len(events) == 0:
		t.stretch = nil
	case t.stretch == nil || !slices.Equal(t.stretch.events, events):
		t.stretch = &stretch{events: events}
		// WithContext compares each event with every other, so it is asked only for the tag.
		if context := t.validator.WithContext(nil, events[:1]); len(context) > 0 {
			t.stretch.group = annotation.Group(slices.Concat(context[0].Children[:1], events)...)
		}
	}
	return t.stretch
}

// addTo returns an annotation with the ongoing events as its context.
func (s *stretch) addTo(v *annotation.Validator, nodes []*annotation.Node) []*annotation.Node {
	if s.group == nil {
		return nodes
	}
	isContext := func(n *annotation.Node) bool { return slices.ContainsFunc(n.Children, s.group.Children[0].Equal) }
	if slices.ContainsFunc(nodes, isContext) {
		return v.WithContext(nodes, s.events)
	}
	return append(slices.Clip(nodes), s.group)
}
