package events

import (
	"iter"
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// Options says what to do to each annotation.
type Options struct {
	Form           annotation.Form
	Expand, Shrink bool
	Context        bool
	ExpandDelays   bool
	// FromStart puts an event in the context from its very first moment, so that
	// the rows which share its onset have it.
	FromStart bool
	// Escape, if set, makes an event's text fit for where it is printed. It must
	// work character by character.
	Escape func(string) string
	// IsFaulty, if set, picks the rows that are taken to have no annotation.
	IsFaulty func(*bids.Table, bids.Row) bool
}

// Transform applies the options for definitions.
func (o Options) Transform(v *annotation.Validator, nodes []*annotation.Node) []*annotation.Node {
	switch {
	case o.Expand:
		return v.Expand(nodes)
	case o.Shrink:
		return annotation.Shrink(nodes)
	}
	return nodes
}

func (o *Options) escape(text string) string {
	if o.Escape == nil {
		return text
	}
	return o.Escape(text)
}

// A Template is the annotation that events share, with a "#" for each value.
// Work done on it holds for every event that has it.
type Template struct {
	Nodes []*annotation.Node
	// Faults holds the errors in the HED cell of the first row that had it.
	Faults diag.List

	options *Options
	pieces  []string // the text, split at the placeholders
	slots   []*annotation.Node
	weight  int // 1, or more for a large context
}

// An Event is a row, or a delayed event. It is valid only until the next is read.
type Event struct {
	*Template
	Row bids.Row
	// Delayed is set for an event that has no row. It then has only a Time.
	Delayed bool
	Time    float64
	// Faulty is set for a row whose annotation is left out, since it has an error.
	Faulty bool

	origin diag.Span // of the row that gave a delayed event
}

// Place returns where the event's row starts, or that of the row which delays it.
func (e Event) Place() diag.Span {
	if e.Delayed {
		return e.origin
	}
	return e.Row.Span()
}

// Cell returns the event's text in a column, or "n/a".
func (e Event) Cell(column string) string {
	switch {
	case e.Delayed && column == "onset":
		return strconv.FormatFloat(e.Time, 'f', -1, 64)
	case e.Delayed || e.Row.Cell(column) == "":
		return "n/a"
	}
	return e.Row.Cell(column)
}

// Slots returns the tags of the template that take a value from the row.
func (t *Template) Slots() []*annotation.Node { return t.slots }

// Filled returns the event's annotation with its values.
func (e Event) Filled() []*annotation.Node {
	if len(e.slots) == 0 {
		return e.Nodes
	}
	return annotation.Fill(e.Nodes, e.Row.Value)
}

// Text returns the event's annotation as a HED string.
func (e Event) Text() string { return string(e.AppendText(make([]byte, 0, 1024))) }

// AppendText appends the event's Text to out.
func (e Event) AppendText(out []byte) []byte {
	o := e.options
	if e.pieces == nil {
		e.pieces = strings.Split(o.escape(annotation.Format(e.Nodes, o.Form)), schema.Placeholder)
	}
	if len(e.pieces) != len(e.slots)+1 { // a faulty tag has a "#" of its own
		return append(out, o.escape(annotation.Format(e.Filled(), o.Form))...)
	}
	for i, slot := range e.slots {
		out = append(append(out, e.pieces[i]...), o.escape(e.Row.Value(slot))...)
	}
	return append(out, e.pieces[len(e.slots)]...)
}

// Of yields the events of a table in the order of its rows. A delayed event
// comes before the first row that is later than it.
func Of(t *bids.Table, o Options) iter.Seq[Event] {
	return func(yield func(Event) bool) {
		a := &assembler{table: t, Options: o}
		if o.Context || o.ExpandDelays {
			a.timeline = readTimeline(t, o)
		}
		pending := a.timeline.delayed
		release := func(before func(time float64) bool) bool {
			for ; len(pending) > 0 && before(pending[0].time); pending = pending[1:] {
				d := pending[0]
				if !yield(Event{Template: a.template(d.nodes, a.ongoing(d.time, true)), Delayed: true, Time: d.time, origin: d.origin}) {
					return false
				}
			}
			return true
		}
		for row := range t.Rows() {
			e := a.event(row)
			if len(pending) > 0 && !release(func(time float64) bool { _, timed := row.Onset(); return timed && time < e.Time }) || !yield(e) {
				return
			}
		}
		release(func(float64) bool { return true })
	}
}

type assembler struct {
	Options
	table     *bids.Table
	timeline  timeline
	templates cache[templateKey, *Template]
}

type templateKey struct {
	pattern *bids.Pattern
	ongoing *stretch
	timed   bool
}

func (a *assembler) ongoing(time float64, timed bool) *stretch {
	if !a.Context || !timed {
		return nil
	}
	return a.timeline.at(time)
}

func (a *assembler) event(row bids.Row) Event {
	key, time, faulty := templateKey{pattern: row.Pattern}, 0.0, a.IsFaulty != nil && a.IsFaulty(a.table, row)
	if a.Context || a.ExpandDelays {
		time, key.timed = row.Onset()
		key.ongoing = a.ongoing(time, key.timed)
	}
	if faulty {
		return Event{Template: a.template(nil, nil), Row: row, Time: time, Faulty: true}
	}
	t := a.templates.values[key]
	if t == nil {
		nodes := row.Pattern.Nodes
		if a.ExpandDelays && key.timed {
			nodes = withoutDelayed(a.table.Validator(), nodes)
		}
		t = a.template(nodes, key.ongoing)
		t.Faults = row.Faults()
		a.templates.put(key, t, t.weight)
	}
	return Event{Template: t, Row: row, Time: time}
}

func (a *assembler) template(nodes []*annotation.Node, ongoing *stretch) *Template {
	v, t := a.table.Validator(), &Template{options: &a.Options, weight: 1}
	if t.Nodes = a.Transform(v, nodes); ongoing != nil {
		t.Nodes, t.weight = ongoing.addTo(v, t.Nodes), 1+len(ongoing.events)/eventsPerWeight
	}
	for n := range annotation.Tags(t.Nodes) {
		if n.HasPlaceholder() {
			t.slots = append(t.slots, n)
		}
	}
	return t
}
