package events

// mostWeight bounds the memory for a table in which every row differs. A template
// weighs 1, and 1 more for so many events in its context.
const (
	mostWeight      = 4096
	eventsPerWeight = 8
)

// A cache is a map that is emptied when its values weigh too much. The zero value is ready.
type cache[K comparable, V any] struct {
	values map[K]V
	weight int
}

func (c *cache[K, V]) put(key K, value V, weight int) {
	if c.values == nil || c.weight+weight > mostWeight {
		c.values, c.weight = map[K]V{}, 0
	}
	c.values[key], c.weight = value, c.weight+weight
}

// A Memo keeps a result for each template. The zero value is ready.
type Memo[T any] struct{ results cache[*Template, T] }

// Get returns the result for e's template, computing it the first time.
func (m *Memo[T]) Get(e Event, compute func() T) T {
	result, found := m.results.values[e.Template]
	if !found {
		result = compute()
		m.results.put(e.Template, result, e.weight)
	}
	return result
}
