// Package suggest finds the name that a misspelt word was meant to be.
package suggest

import (
	"hash/maphash"
	"math/bits"
	"slices"
	"sort"
	"strings"

	"github.com/agext/levenshtein"
)

const (
	// scanLimit is the most names that are compared one by one. Larger sets
	// are indexed, which finds single slips only but takes constant time.
	scanLimit = 4096
	// longestWord bounds the quadratic work of an edit distance.
	longestWord = 100
	// bucketLimit bounds the names looked at for one shortened form.
	bucketLimit = 16
	indexBits   = 24
)

// An Index answers many questions about one set of names. It is safe for
// concurrent use.
type Index struct {
	names   []string
	lower   []string
	letters []uint64
	// shortened holds, sorted, a hash of each name with one byte left out, and
	// in its low bits the name's position.
	shortened []uint64
	seed      maphash.Seed
}

// New indexes names. Of equally near names, one with the word's very letters wins,
// as after a doubled or swapped letter, and else the earlier.
func New(names []string) *Index {
	x := &Index{names: names, seed: maphash.MakeSeed()}
	for i, name := range names {
		lower := strings.ToLower(name)
		x.lower, x.letters = append(x.lower, lower), append(x.letters, letterSet(lower))
		if len(names) > scanLimit && len(lower) <= longestWord {
			for _, key := range x.keys(lower) {
				x.shortened = append(x.shortened, key|uint64(i))
			}
		}
	}
	slices.Sort(x.shortened)
	return x
}

// Nearest returns the one of names that is nearest to word, or "".
func Nearest(word string, names []string) string { return New(names).Nearest(word) }

// Nearest returns the name nearest to word, ignoring case, or "" if none is
// near enough to be a likely slip.
func (x *Index) Nearest(word string) string {
	if len(word) > longestWord {
		return ""
	}
	word = strings.ToLower(word)
	return x.Within(word, min(3, (len(word)+3)/4))
}

// Within returns the name nearest to word if it is at most so many edits away.
func (x *Index) Within(word string, edits int) string {
	word = strings.ToLower(word)
	best, letters := -1, letterSet(word)
	bound, anagram := edits, false
	try := func(i int) {
		name, edits := x.lower[i], bound
		if best >= 0 && (anagram || x.letters[i] != letters) {
			edits-- // only a nearer name can win
		}
		if max(len(name)-len(word), len(word)-len(name)) > edits ||
			bits.OnesCount64(letters&^x.letters[i]) > edits || bits.OnesCount64(x.letters[i]&^letters) > edits {
			return
		}
		if d := distance(word, name, edits); d <= edits {
			best, bound, anagram = i, d, x.letters[i] == letters
		}
	}
	if x.shortened == nil {
		for i := range x.lower {
			try(i)
		}
	} else if len(word) <= longestWord {
		for _, i := range x.candidates(word) {
			try(i)
		}
	}
	if best < 0 {
		return ""
	}
	return x.names[best]
}

// distance is the edit distance, with two swapped letters as one edit.
func distance(a, b string, bound int) int {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	switch {
	case len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]:
		return 1
	case len(a) <= 1 && len(b) <= 1:
		return max(len(a), len(b))
	case bound < 2:
		return 2
	}
	return levenshtein.Distance(a, b, nil)
}

func (x *Index) candidates(word string) []int {
	var found []int
	for _, key := range x.keys(word) {
		first := sort.Search(len(x.shortened), func(i int) bool { return x.shortened[i] >= key })
		for _, entry := range x.shortened[first:min(first+bucketLimit, len(x.shortened))] {
			if entry>>indexBits == key>>indexBits {
				found = append(found, int(entry&(1<<indexBits-1)))
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// keys hashes word, and each form of it that lacks one byte.
func (x *Index) keys(word string) []uint64 {
	keys, form := make([]uint64, 0, len(word)+1), make([]byte, 0, longestWord)
	for i := range len(word) + 1 {
		form = append(append(form[:0], word[:i]...), word[min(i+1, len(word)):]...)
		keys = append(keys, maphash.Bytes(x.seed, form)>>indexBits<<indexBits)
	}
	return keys
}

func letterSet(word string) (set uint64) {
	for i := range len(word) {
		set |= 1 << (word[i] & 63)
	}
	return set
}
