package events

import (
	"encoding/binary"
	"iter"

	"github.com/hedschema/hedschema/annotation"
)

// A Tally counts events by their settings. The zero value is ready.
type Tally struct {
	// A combination is kept as the numbers of its settings, since a thousand open
	// Onsets make a thousand combinations of up to a thousand each.
	settings []Setting
	numbers  map[Setting]uint64
	events   map[string]*int
	key      []byte
}

// counter returns the count of the events that have exactly these settings.
func (t *Tally) counter(settings []Setting) *int {
	if t.events == nil {
		t.numbers, t.events = map[Setting]uint64{}, map[string]*int{}
	}
	t.key = t.key[:0]
	for _, s := range settings {
		number, known := t.numbers[s]
		if !known {
			number = uint64(len(t.settings))
			t.settings, t.numbers[s] = append(t.settings, s), number
		}
		t.key = binary.AppendUvarint(t.key, number)
	}
	count := t.events[string(t.key)]
	if count == nil {
		count = new(int)
		t.events[string(t.key)] = count
	}
	return count
}

// Count adds the events of a table.
func (t *Tally) Count(v *annotation.Validator, events iter.Seq[Event]) {
	reader := settingReader{validator: v}
	var memo Memo[*int]
	for e := range events {
		if settings, shared := reader.of(e); shared {
			*memo.Get(e, func() *int { return t.counter(settings) })++
		} else {
			*t.counter(settings)++
		}
	}
}

// Add takes in another tally.
func (t *Tally) Add(other *Tally) {
	for settings, count := range other.cells() {
		*t.counter(settings) += count
	}
}

// cells yields each combination with its count. The slice is reused.
func (t *Tally) cells() iter.Seq2[[]Setting, int] {
	return func(yield func([]Setting, int) bool) {
		var settings []Setting
		for key, count := range t.events {
			settings = settings[:0]
			for rest := []byte(key); len(rest) > 0; {
				number, size := binary.Uvarint(rest)
				settings, rest = append(settings, t.settings[number]), rest[size:]
			}
			if !yield(settings, *count) {
				return
			}
		}
	}
}
