package search

import (
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/hedschema/hedschema/internal/suggest"
)

// The usual constants of BM25, by which a word in a description is weighed.
const (
	saturation = 1.2
	lengthBias = 0.75
)

// How far a reading of a word is trusted, beside the word as written.
const (
	formalTrust = 0.6
	kinTrust    = 0.5
	slipTrust   = 0.5
)

// mostWords bounds the work spent on one question.
const mostWords = 100

// text is the part of the index that Find needs beyond the names.
type text struct {
	*names
	described map[string][]mention
	sorted    []string // every stem
	words     func() *suggest.Index
}

// A mention is a stem's weight in the description of a tag.
type mention struct {
	tag    int
	weight float64
}

func indexText(n *names) *text {
	t := &text{names: n, described: map[string][]mention{}}
	stems, lengths, total := maps.Clone(n.stems), make([]float64, len(n.tags)), 1.0
	for id, tag := range n.tags {
		description := tag.Description
		if value := tag.Placeholder(); value != nil {
			description += " " + value.Description
		}
		for _, word := range split(description) {
			if isFiller(word) || !strings.ContainsFunc(word, unicode.IsLetter) {
				continue
			}
			key := stems.stem(word)
			mentions := t.described[key]
			if len(mentions) == 0 || mentions[len(mentions)-1].tag != id {
				mentions = append(mentions, mention{tag: id})
				t.described[key] = mentions
			}
			mentions[len(mentions)-1].weight++
			lengths[id]++
			total++
		}
	}

	average := total / float64(len(n.tags))
	for _, mentions := range t.described {
		for i, m := range mentions {
			damping := saturation * (1 - lengthBias + lengthBias*lengths[m.tag]/average)
			mentions[i].weight = m.weight * (saturation + 1) / (m.weight + damping)
		}
	}
	t.sorted = slices.Compact(slices.Sorted(maps.Values(stems)))
	t.words = sync.OnceValue(func() *suggest.Index { return t.spellings(stems) })
	return t
}

// spellings indexes the words, with those of names first so that they win ties.
func (t *text) spellings(stems stemmer) *suggest.Index {
	var named, described []string
	for _, word := range slices.Sorted(maps.Keys(stems)) {
		switch {
		case isFiller(word) || strings.ContainsFunc(word, unicode.IsDigit):
		case t.holders[stems[word]] != nil:
			named = append(named, word)
		default:
			described = append(described, word)
		}
	}
	return suggest.New(append(named, described...))
}

func (t *text) knows(stem string) bool { return t.holders[stem] != nil || t.described[stem] != nil }

// rarity is BM25's inverse document frequency.
func (t *text) rarity(stem string) float64 {
	uses := float64(max(len(t.holders[stem]), len(t.described[stem])))
	return math.Log(1 + (float64(len(t.tags))-uses+0.5)/(uses+0.5))
}

// A term is a stem to look for.
type term struct {
	stem  string
	trust float64
}

// A question is what was asked, in the schema's stems.
type question struct {
	words  []string // as written
	terms  []term
	length int // in words, fillers aside
}

func (q *question) indexOf(stem string) int {
	return slices.IndexFunc(q.terms, func(t term) bool { return t.stem == stem })
}

func (q *question) add(stem string, trust float64) {
	if i := q.indexOf(stem); i >= 0 {
		q.terms[i].trust = max(q.terms[i].trust, trust)
	} else {
		q.terms = append(q.terms, term{stem, trust})
	}
}

func (t *text) read(asked string) *question {
	words := split(asked)
	words = words[:min(len(words), mostWords)]
	q := &question{words: words}
	for i, word := range words {
		if i > 0 && !isFiller(words[i-1]) {
			if joined := stem(words[i-1] + word); len(word) > 2 && t.holders[joined] != nil {
				q.add(joined, 1) // "touch screen"
			}
		}
		if !isFiller(word) && len(word) <= longestWord {
			q.length++
			t.readWord(q, word)
		}
	}
	return q
}

// readWord adds to q each stem of the schema that word may stand for.
func (t *text) readWord(q *question, word string) {
	try := func(trust float64, stems ...string) {
		for _, stem := range stems {
			if t.knows(stem) {
				q.add(stem, trust)
			}
		}
	}
	own := stem(word)
	try(1, own)
	for _, formal := range t.formal[own] {
		try(formalTrust, stem(formal))
	}
	try(kinTrust, t.kin(own)...)
	if t.knows(own) || t.formal[own] != nil || strings.ContainsFunc(word, unicode.IsDigit) {
		return
	}

	if parts := t.compound(word); parts != nil {
		try(1, parts...)
	} else if near := t.words().Within(word, likelySlips(word)); near != "" && near[0] == word[0] {
		// A word with another first letter is seldom a slip, and often another word.
		try(slipTrust, stem(near))
	}
}

// compound returns the stems of the two words of names that make up word, as
// in "keypress", or nil.
func (n *names) compound(word string) []string {
	const shortest = 3
	for i := shortest; i <= len(word)-shortest; i++ {
		first, second := n.stems[word[:i]], stem(word[i:])
		negated := word[:i] == "non" || word[:i] == "not"
		if n.holders[first] != nil && n.holders[second] != nil && !negated {
			return []string{first, second}
		}
	}
	return nil
}

// likelySlips is how many edits may lie between a word and what was meant. A
// short word is one edit from too many others.
func likelySlips(word string) int {
	switch {
	case len(word) < 4:
		return 0
	case len(word) < 10:
		return 1
	}
	return 2
}

// kin returns the stems that differ from one by a short ending. The stemmer
// keeps such words apart: "experi" of experiment, "experiment" of experimental.
func (t *text) kin(stem string) []string {
	const shortest, longestEnding, mostNeighbours = 5, 4, 50
	if len(stem) < shortest || strings.ContainsFunc(stem, unicode.IsDigit) {
		return nil
	}
	var kin []string
	for end := max(shortest, len(stem)-longestEnding); end < len(stem); end++ {
		kin = append(kin, stem[:end])
	}
	first, _ := slices.BinarySearch(t.sorted, stem)
	for _, longer := range t.sorted[first:min(first+mostNeighbours, len(t.sorted))] {
		if strings.HasPrefix(longer, stem) && len(longer) <= len(stem)+longestEnding {
			kin = append(kin, longer)
		}
	}
	return kin
}
