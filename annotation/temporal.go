package annotation

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
)

// anchorOf returns the Def or Def-expand tag of a node that is an anchor, or nil.
func anchorOf(n *Node) *Node {
	if n.role() == roleDef {
		return n
	}
	return n.child(roleDefExpand)
}

// checkTemporalGroup applies 3.2.8.3 and 3.2.8.4 to the group of lead.
func (c *checker) checkTemporalGroup(group, lead *Node) {
	var anchors, groups, others []*Node
	for _, n := range group.Children {
		switch {
		case !n.IsGroup() && n.info == nil:
			return // a column, or a tag that is not known: it might be anything
		case anchorOf(n) != nil:
			anchors = append(anchors, n)
		case n.IsGroup():
			groups = append(groups, n)
		case !n.role().isTemporal():
			others = append(others, n)
		}
	}
	name, marker := lead.Entry.Name, lead.role().isMarker()
	report := func(n *Node, message string) { c.add(diag.Errorf(c.temporalCode(), n.Span, "%s", message)) }
	switch {
	case !marker && c.Spec == diag.Spec320: // it prescribes no shape for these groups
	case marker && len(anchors) == 0:
		report(lead, name+" needs a Def tag or a Def-expand group beside it")
	case marker && len(anchors) > 1:
		report(anchors[1], name+" takes one Def or Def-expand, and this is a second")
	case lead.role() == roleOffset && len(groups)+len(others) > 0:
		report(slices.Concat(others, groups)[0], "an Offset group holds nothing but its Def or Def-expand")
	case len(others) > 0 || !marker && len(anchors) > 0:
		report(slices.Concat(others, anchors)[0], "this must be inside the inner group of "+name)
	case len(groups) > 1:
		report(groups[1], name+" takes one inner group, and this is a second")
	case !marker && len(groups) == 0:
		report(lead, name+" needs an inner group that describes the event")
	}
}

// A MarkKind says what a top-level group does to time.
type MarkKind uint8

// The kinds of mark.
const (
	Onset   MarkKind = iota // starts an event that has an anchor
	Offset                  // ends it
	Inset                   // marks a point within it
	Lasting                 // has a Duration
	Delayed                 // has only a Delay
)

// A Mark is a top-level group with a temporal tag.
type Mark struct {
	Kind     MarkKind
	Time     float64 // the event's onset with any Delay, in seconds
	Duration float64 // in seconds, for Lasting
	Anchor   string  // the definition's name and value, as written
	Group    *Node
	Delay    *Node // the group's Delay tag, if it has one
	// Span is where faults of the mark are reported: at first, its tag.
	Span diag.Span

	anchor   *Node // the Def or Def-expand tag
	doubtful bool  // its time or its anchor is not known
	guessed  bool  // it has an anchor and a slip, which may have been meant for Onset
}

// Instant rounds a time to a nanosecond, so that equal times compare equal
// after a Delay is added.
func Instant(seconds float64) float64 { return math.Round(seconds*1e9) / 1e9 }

// Marks returns the marks among the top-level nodes of an event at some time.
func (v *Validator) Marks(nodes []*Node, time float64) []Mark {
	v, nodes = v.ready(), sound(nodes)
	var marks []Mark
	for _, group := range nodes {
		m := Mark{Kind: Delayed, Time: time, Group: group}
		for _, n := range group.Children {
			switch r, anchor := n.role(), anchorOf(n); {
			case anchor != nil:
				d, _ := v.lookup(anchor)
				m.doubtful = m.doubtful || d == nil
				if m.Anchor == "" {
					m.Anchor, m.anchor = anchor.Value, anchor
				}
			case r == roleDelay:
				delay, known := seconds(n)
				m.Time, m.Delay, m.Span, m.doubtful = time+delay, n, cmp.Or(m.Span, n.Span), m.doubtful || !known
			case r == roleDuration:
				m.Duration, _ = seconds(n)
				m.Kind, m.Span = Lasting, n.Span
			case r.isMarker():
				m.Kind, m.Span = MarkKind(r-roleOnset), n.Span
			}
		}
		if m.Span.Source == nil && m.Anchor != "" && (group.broken || slices.ContainsFunc(group.Children, isUnknown)) {
			m.Kind, m.Span, m.doubtful, m.guessed = Inset, group.Span, true, true
		}
		if m.Span.Source != nil {
			m.Time = Instant(m.Time)
			marks = append(marks, m)
		}
	}
	return marks
}

func isUnknown(n *Node) bool { return !n.IsGroup() && n.info == nil && n.Column == "" }

// Content returns what the mark's group says besides its temporal tags.
func (m Mark) Content() []*Node {
	return slices.DeleteFunc(slices.Clone(m.Group.sound().Children), func(n *Node) bool { return n.role().isTemporal() })
}

// Key returns what the marks of one event share: the anchor, with its case kept
// only in a value that has a unit.
func (m Mark) Key() string {
	if m.anchor == nil || m.anchor.Value != m.Anchor {
		return strings.ToLower(m.Anchor)
	}
	caseless, cased := m.anchor.splitByCase()
	return strings.ToLower(caseless) + cased
}

func (m Mark) name() string {
	return [...]string{"Onset", "Offset", "Inset", "Duration", "Delay"}[min(m.Kind, Delayed)]
}

func (m Mark) anchored() bool { return m.Kind <= Inset && m.Anchor != "" }

// CheckTimeless reports the marks of a row that has no time, for the reason given.
func (v *Validator) CheckTimeless(marks []Mark, reason string) (faults diag.List) {
	v = v.ready()
	for _, m := range marks {
		if m.Kind == Lasting && m.Delay != nil {
			m.Kind = Delayed
		}
		if m.Kind != Lasting && !m.guessed {
			faults.Add(diag.Errorf(v.temporalCode(), m.Span, "%s needs a time, but %s", m.name(), reason))
		}
	}
	return faults
}

// CheckTimes reports each Duration and Delay among the nodes of a table with
// onsets whose unit cannot be converted to seconds (3.2.8.4).
func (v *Validator) CheckTimes(nodes []*Node) (faults diag.List) {
	for n := range Tags(nodes) {
		if n.role() != roleDuration && n.role() != roleDelay || n.info.ns.lenient {
			continue
		}
		if _, unit, spelling, _ := n.info.value.split(n.Value); spelling.Unit != nil {
			if _, known := secondsIn(spelling); !known {
				faults.Add(diag.Errorf(diag.TemporalTagError, n.Span, "%s cannot be placed on the timeline: the schema has no conversion factor for %s", n.Entry.Name, unit).
					WithHelp("give the time in seconds"))
			}
		}
	}
	return faults
}

// CheckTimeline also holds each Offset and Inset among all the marks of a
// recording to an Onset that is ongoing (3.2.10.4). It sorts marks by time.
func (v *Validator) CheckTimeline(marks []Mark) diag.List {
	v = v.ready()
	return v.checkMarks(marks, true)
}

func (v *Validator) checkMarks(marks []Mark, whole bool) (faults diag.List) {
	byTime := func(a, b Mark) int { return cmp.Compare(a.Time, b.Time) }
	if !slices.IsSortedFunc(marks, byTime) {
		slices.SortStableFunc(marks, byTime)
	}
	type state struct {
		last    *Mark
		ongoing bool
	}
	states := map[string]state{}
	// One doubtful mark leaves the order of all with its anchor in doubt.
	doubtful := map[string]bool{}
	for _, m := range marks {
		if anchor := strings.ToLower(m.Anchor); m.doubtful && !doubtful[anchor] {
			doubtful[anchor], doubtful[v.meantAnchor(anchor)] = true, true
		}
	}
	for i := range marks {
		m := &marks[i]
		key := m.Key()
		if !m.anchored() || len(doubtful) > 0 && doubtful[strings.ToLower(key)] {
			continue
		}
		switch s := states[key]; {
		case s.last != nil && s.last.Time == m.Time:
			faults.Add(diag.Errorf(v.temporalCode(), m.Span, "the %s of %s is at the same time as its %s", m.name(), m.Anchor, s.last.name()).
				WithNote(s.last.Span, "that is here"))
		case whole && m.Kind != Onset && !s.ongoing:
			fault := diag.Errorf(v.temporalCode(), m.Span, "the %s of %s has no ongoing Onset before it", m.name(), m.Anchor)
			if s.last != nil && s.last.Kind == Offset {
				fault = fault.WithNote(s.last.Span, "the previous Offset is here")
			}
			faults.Add(fault)
		}
		states[key] = state{m, m.Kind == Onset || m.Kind == Inset && states[key].ongoing}
	}
	return faults
}

// meantAnchor returns an anchor, in lower case, with a slip in its name mended.
func (v *Validator) meantAnchor(anchor string) string {
	name, _, _ := strings.Cut(anchor, "/")
	if v.definitions[name] != nil || len(v.definitions) > mostFaults {
		return anchor
	}
	return cmp.Or(suggest.Nearest(name, slices.Sorted(maps.Keys(v.definitions))), name) + anchor[len(name):]
}
