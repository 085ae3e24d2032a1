// Package slab hands out small values from shared blocks, which saves a reader
// an allocation for each of the thousands of entries in a schema.
package slab

// Blocks double in length between these bounds, so that a small file stays cheap.
const firstBlock, largestBlock = 64, 512

// Block returns n zero values, for a caller that is about to fill them.
func Block[T any](n int) []T {
	block := make([]T, n)
	prefault(block)
	return block
}

// A Slab allocates values of one type. The zero value is ready to use.
type Slab[T any] struct {
	free        []T
	blockLength int
}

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
		s.blockLength = min(max(2*s.blockLength, firstBlock), largestBlock)
		s.free = Block[T](max(n, s.blockLength))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}
