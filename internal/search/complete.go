package search

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/schema"
)

// The ways in which a tag may answer what has been typed, worst first.
const (
	byMeaning = iota + 1
	byLetters // the name holds them somewhere
	byWords   // each word starts one of the name's
	byStart
	byWholeName
)

// Complete returns at most limit tags for a name that is being typed, best
// first: names that start with prefix, names with words that do, names that
// hold it, and then what Find makes of it. A deprecated name comes after the
// other names. An empty prefix gives the tags in the schema's order.
func (x *Index) Complete(prefix string, limit int) []Match {
	if limit <= 0 {
		return nil
	}
	tags, typed, words := x.names().tags, squash(prefix), split(prefix)
	if typed == "" && strings.TrimSpace(prefix) != "" {
		return nil
	}
	var found []candidate
	for id := range tags {
		if way := tags[id].completes(typed, words); way > 0 {
			found = append(found, candidate{tag: id, score: tags[id].completionScore(way, typed)})
		}
	}
	slices.SortFunc(found, byScore)

	var matches []Match
	listed := map[*schema.Entry]bool{}
	for _, c := range found[:min(limit, len(found))] {
		matches = append(matches, Match{tags[c.tag].Entry, c.score})
		listed[tags[c.tag].Entry] = true
	}
	if len(matches) < limit {
		for i, m := range x.Find(prefix, limit) {
			if len(matches) < limit && !listed[m.Entry] {
				matches = append(matches, Match{m.Entry, byMeaning / float64(i+2)})
			}
		}
	}
	return matches
}

// completes returns the best way in which t's name answers what was typed, or 0.
func (t *tag) completes(typed string, words []string) int {
	const fewestLetters = 3 // fewer lie inside too many names
	switch {
	case t.squashed == typed:
		return byWholeName
	case strings.HasPrefix(t.squashed, typed):
		return byStart
	case slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(t.squashed, word) }):
		return 0
	}
	startsNone := func(word string) bool {
		return !slices.ContainsFunc(t.words, func(o string) bool { return strings.HasPrefix(o, word) })
	}
	switch {
	case !slices.ContainsFunc(words, startsNone):
		return byWords
	case len(typed) >= fewestLetters && strings.Contains(t.squashed, typed):
		return byLetters
	}
	return 0
}

// completionScore orders by way, and then by how much of the name is typed.
func (t *tag) completionScore(way int, typed string) float64 {
	score := float64(way) + float64(len(typed))/float64(len(typed)+len(t.squashed)+1)
	if t.deprecated && way != byWholeName {
		return byMeaning + score/(byWholeName+1)
	}
	return score
}
