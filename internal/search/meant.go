package search

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/schema"
)

// mostHolders is how many names may share a word that still points at one of them.
const mostHolders = 500

// Meant returns the tag that someone who wrote word most likely meant, or nil.
// A name with the same words, or a synonym, is likelier than one that merely
// looks alike. It reads no description, and its time hardly grows with the schema.
func (x *Index) Meant(word string) *schema.Entry {
	if len(word) > longestWord {
		return nil
	}
	if e := x.named(word); e != nil {
		return e
	}
	words := split(word)
	if len(words) == 0 {
		return nil
	}

	n := x.names()
	var stems []string
	for _, word := range words {
		stems = append(stems, stem(word))
	}
	holder, extra := n.holderOf(stems)
	if !slices.ContainsFunc(words, func(word string) bool { return !isFiller(word) }) {
		holder = nil
	}
	// Several words that nearly spell a name are that name, even if a longer one holds them.
	if holder != nil && (extra == 0 || len(words) == 1) {
		return holder
	}
	for _, formal := range n.formal[strings.Join(stems, " ")] {
		if synonym := x.schema.Tag(formal); synonym != nil {
			return synonym
		}
	}
	if near := x.spellings().Nearest(word); near != "" {
		return x.schema.Tag(near)
	}
	return holder
}

// holderOf returns the best tag with all of stems in its name, or nil, and how
// many other words the name has.
func (n *names) holderOf(stems []string) (holder *schema.Entry, extra int) {
	rarest := n.holders[stems[0]]
	for _, stem := range stems[1:] {
		if holders := n.holders[stem]; len(holders) < len(rarest) {
			rarest = holders
		}
	}
	if len(rarest) > mostHolders {
		return nil, 0
	}

	var least []int
	for _, id := range rarest {
		t := &n.tags[id]
		if slices.ContainsFunc(stems, func(stem string) bool { return !slices.Contains(t.stems, stem) }) {
			continue
		}
		others := max(0, len(t.stems)-len(stems))
		// An English compound is a case of its last word: an Experimental-trial is a trial.
		otherHead := t.stems[len(t.stems)-1] != stems[len(stems)-1]
		cost := []int{penalty(t.deprecated), others, penalty(otherHead), n.depth(id)}
		if holder == nil || slices.Compare(cost, least) < 0 {
			holder, extra, least = t.Entry, others, cost
		}
	}
	return holder, extra
}

func (n *names) depth(id int) (depth int) {
	for ; id >= 0; id = n.tags[id].parent {
		depth++
	}
	return depth
}

func penalty(fault bool) int {
	if fault {
		return 1
	}
	return 0
}
