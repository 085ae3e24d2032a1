package search

import (
	"cmp"
	"slices"
)

// The weight of a word by where a tag has it.
const (
	inName        = 0.6
	inWholeName   = 1.8 // more, as the question covers all of the name
	inDescription = 0.4
	inPath        = 0.2
)

const (
	// answeredShare is what a word still counts once a better tag has answered it.
	answeredShare = 0.5
	// commonGain favours the tags that the schema recommends.
	commonGain      = 1.3
	deprecatedShare = 0.3
)

// variedPlaces is how many of the first places are shared out among the words.
const variedPlaces = 20

// A candidate is a tag with the evidence for it.
type candidate struct {
	tag     int
	parts   []part
	company float64 // what the schema's structure adds
	score   float64
}

// A part is what one term of the question contributes.
type part struct {
	term   int
	weight float64
	named  bool // by the tag's name, not only by its description or path
}

// Find returns at most limit tags for a word, a name or a sentence, best first.
// A tag that the words name exactly leads. A sentence also brings the tags that
// the schema says should accompany those it mentions.
func (x *Index) Find(words string, limit int) []Match {
	if limit <= 0 {
		return nil
	}
	t, s := x.text(), x.structure()
	q := t.read(words)
	found := t.candidates(q)
	for i := range found {
		found[i].weigh(t.names, s)
	}
	if q.length > 1 {
		found = s.accompany(found, q)
	}
	rank(found, q, limit)

	matches := make([]Match, 0, min(limit, len(found))+1)
	for _, c := range found[:min(limit, len(found))] {
		matches = append(matches, Match{t.tags[c.tag].Entry, c.score})
	}
	matches = x.exactFirst(matches, words)
	return matches[:min(limit, len(matches))]
}

func (x *Index) exactFirst(matches []Match, words string) []Match {
	exact := x.named(words)
	if exact == nil {
		tags, squashed := x.names().tags, squash(words)
		i := slices.IndexFunc(tags, func(t tag) bool { return t.squashed == squashed })
		if i < 0 || squashed == "" {
			return matches
		}
		exact = tags[i].Entry
	}
	score := 1.0
	if len(matches) > 0 {
		score += matches[0].Score
	}
	matches = slices.DeleteFunc(matches, func(m Match) bool { return m.Entry == exact })
	return slices.Insert(matches, 0, Match{exact, score})
}

// candidates returns the tags that have a term in their name or description.
func (t *text) candidates(q *question) []candidate {
	var found []candidate
	places := map[int]int{}
	credit := func(tag int, p part) {
		place, ok := places[tag]
		if !ok {
			place, places[tag] = len(found), len(found)
			found = append(found, candidate{tag: tag})
		}
		found[place].parts = append(found[place].parts, p)
	}

	weights := make([]float64, len(q.terms))
	for i, term := range q.terms {
		weights[i] = term.trust * t.rarity(term.stem)
		for _, id := range t.holders[term.stem] {
			covered := q.covers(&t.tags[id])
			credit(id, part{i, weights[i] * (inName + inWholeName*covered*covered), true})
		}
		for _, m := range t.described[term.stem] {
			credit(m.tag, part{i, weights[i] * inDescription * m.weight, false})
		}
	}

	// A path only supports a tag: alone it would bring in whole subtrees.
	for i := range found {
		for j, term := range q.terms {
			if t.hasAbove(found[i].tag, term.stem) {
				found[i].parts = append(found[i].parts, part{j, weights[j] * inPath, false})
			}
		}
	}
	return found
}

func (n *names) hasAbove(id int, stem string) bool {
	for id = n.tags[id].parent; id >= 0; id = n.tags[id].parent {
		if slices.Contains(n.tags[id].stems, stem) {
			return true
		}
	}
	return false
}

// covers returns the share of a tag's name that q holds, from 0 to 1.
func (q *question) covers(t *tag) float64 {
	const (
		fillerWeight = 0.4
		headWeight   = 1.2 // a Computer-screen is a screen; a Screen-window is not
		otherForm    = 0.9 // "time" is less surely Timed
	)
	held, whole := 0.0, 0.0
	for i, word := range t.words {
		weight := 1.0
		if isFiller(word) {
			weight = fillerWeight
		} else if i == len(t.words)-1 {
			weight = headWeight
		}
		whole += weight
		if slices.Contains(q.words, word) {
			held += weight
		} else if j := q.indexOf(t.stems[i]); j >= 0 {
			held += weight * otherForm * (1 + q.terms[j].trust) / 2
		}
	}
	return held / whole
}

// weigh scales the evidence by what the schema says of the tag, and sums it.
func (c *candidate) weigh(n *names, s *structure) {
	gain := 1.0
	if n.tags[c.tag].deprecated {
		gain = deprecatedShare
	} else if s.common[c.tag] {
		gain = commonGain
	}
	for i := range c.parts {
		c.parts[i].weight *= gain
		c.score += c.parts[i].weight
	}
}

func byScore(a, b candidate) int {
	return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.tag, b.tag))
}

// rank puts the best candidates first. A word counts for less each time a tag
// has answered it, so that "blue square" is not answered by ten blues.
func rank(found []candidate, q *question, limit int) {
	left := slices.Repeat([]float64{1}, len(q.terms))
	rest := found
	for range min(limit, variedPlaces, len(found)) {
		best := 0
		for i := range rest {
			c := &rest[i]
			c.score = c.company
			for _, p := range c.parts {
				c.score += p.weight * left[p.term]
			}
			if byScore(*c, rest[best]) < 0 {
				best = i
			}
		}
		rest[0], rest[best] = rest[best], rest[0]
		for _, p := range rest[0].parts {
			if p.named && q.length > 1 {
				left[p.term] *= answeredShare
			}
		}
		rest = rest[1:]
	}
	if limit > variedPlaces {
		slices.SortFunc(rest, byScore)
	}
}
