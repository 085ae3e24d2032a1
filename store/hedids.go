package store

import (
	"slices"
	"strconv"

	"github.com/hedschema/hedschema/internal/jsontree"
)

// IDRange returns the first and last hedId number that a library may use, from
// library_data.json or else from the Working Group's published assignments.
func (s *Store) IDRange(library string) (first, last int, ok bool) {
	s = s.usable()
	for _, root := range s.roots() {
		if r := s.catalogIn(root, rangesName).Get(library).Get("id_range").Elements(); len(r) == 2 {
			first, firstErr := strconv.Atoi(r[0].Text)
			last, lastErr := strconv.Atoi(r[1].Text)
			if firstErr == nil && lastErr == nil && r[0].Kind == jsontree.Number && r[1].Kind == jsontree.Number {
				return first, last, true
			}
		}
	}
	if library == "" {
		return 10_000, 39_999, true
	}
	const firstLibrary, perLibrary = 40_000, 20_000
	i := slices.Index([]string{"score", "lang", "slam", "mouse"}, library)
	if i < 0 {
		return 0, 0, false
	}
	return firstLibrary + i*perLibrary, firstLibrary + (i+1)*perLibrary - 1, true
}

// RetiredIDs maps each retired hedId of a library to the first version without its
// entry, or to "" if that is not recorded. It reads every library_data.json at hand,
// since a retirement is never undone, and is not ok if none has the library.
func (s *Store) RetiredIDs(library string) (removedIn map[string]string, ok bool) {
	s = s.usable()
	removedIn = map[string]string{}
	for _, root := range slices.Backward(s.roots()) {
		data := s.catalogIn(root, rangesName).Get(library)
		ok = ok || data != nil
		for _, id := range data.Get("retired_ids").Members() {
			removedIn[id.Key] = id.StringAt("removed_in")
		}
	}
	return removedIn, ok
}
