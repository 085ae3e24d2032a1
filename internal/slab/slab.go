// Package slab hands out small values from shared blocks, which saves a reader
// an allocation for each of the thousands of entries in a schema.
package slab

const blockSize = 256

// A Slab allocates values of one type. The zero value is ready to use.
type Slab[T any] struct{ free []T }

// New returns a pointer to a zero T.
func (s *Slab[T]) New() *T { return &s.take(1)[0] }

// Clone returns a copy of values with no spare capacity, or nil if it is empty.
func (s *Slab[T]) Clone(values []T) []T {
	if len(values) == 0 {
		return nil
	}
	clone := s.take(len(values))
	copy(clone, values)
	return clone
}

func (s *Slab[T]) take(n int) []T {
	if n > len(s.free) {
		s.free = make([]T, max(n, blockSize))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}
