package search

import (
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/schema"
)

// How much of the best match's score a tag gets for the company that it keeps.
const (
	kindShare    = 0.8
	partnerShare = 0.7
	relatedShare = 0.3
)

// usualLikelihood is that of a much used kind of event, before any evidence.
const usualLikelihood = 0.3

const (
	// witnesses is how many of the best matches say what a sentence is about.
	witnesses = 6
	// witnessTrust and wordTrust are how surely one match, or one shared word, does so.
	witnessTrust = 0.7
	wordTrust    = 0.8
	// sentenceLength is the number of words from which company counts in full.
	sentenceLength = 4
)

// structure is what a schema says about which tags go together.
type structure struct {
	*names
	suggested, related map[int][]int
	kinds              []kind
	// common marks the kinds of event, what they ask for, and the reserved tags.
	common map[int]bool
}

// A kind is a child of Event. Every event should be tagged with one, yet a
// description of an event seldom names it.
type kind struct {
	tag   int
	signs []int   // a match at or under one of these tags speaks for the kind
	cited []int   // the tags that its description names
	menus [][]int // the children of each tag that it suggests
}

func readStructure(s *schema.Schema, n *names) *structure {
	st := &structure{names: n, suggested: map[int][]int{}, related: map[int][]int{}, common: map[int]bool{}}
	ids := make(map[*schema.Entry]int, len(n.tags))
	for id, t := range n.tags {
		ids[t.Entry] = id
	}
	resolve := func(forms []string) (found []int) {
		for _, form := range forms {
			if id, ok := ids[s.Tag(form)]; ok && !n.tags[id].deprecated {
				found = append(found, id)
			}
		}
		return found
	}
	for id, t := range n.tags {
		if suggested := resolve(t.Values(schema.SuggestedTag)); suggested != nil {
			st.suggested[id] = suggested
		}
		if related := resolve(t.Values(schema.RelatedTag)); related != nil {
			st.related[id] = related
		}
		if t.Has(schema.Reserved) || t.Has(schema.TopLevelTagGroup) {
			st.common[id] = true
		}
	}

	if event, ok := ids[s.Tag("Event")]; ok {
		for _, id := range n.children(event) {
			st.addKind(id, resolve(citations(n.tags[id].Description)))
		}
	}
	return st
}

// citations returns the words of a description that are spelt like tags.
func citations(description string) (forms []string) {
	for word := range strings.FieldsSeq(description) {
		if strings.ContainsAny(word, "/-") {
			forms = append(forms, strings.TrimFunc(word, isSeparator))
		}
	}
	return forms
}

// children returns the children of a tag that are not deprecated.
func (n *names) children(id int) (children []int) {
	for child := id + 1; child < n.tags[id].end; child = n.tags[child].end {
		if !n.tags[child].deprecated {
			children = append(children, child)
		}
	}
	return children
}

func (s *structure) addKind(id int, cited []int) {
	const mostKinds = 20 // more are a vocabulary of their own, not a choice that every event makes
	if len(s.kinds) == mostKinds {
		return
	}
	k := kind{tag: id, cited: cited, signs: slices.Concat([]int{id}, cited)}
	for _, suggested := range s.suggested[id] {
		menu := s.children(suggested)
		if !slices.ContainsFunc(menu, func(id int) bool { return s.tags[id].end == id+1 }) {
			continue // headings, not choices: nearly anything lies under them
		}
		k.menus = append(k.menus, menu)
		k.signs = append(k.signs, suggested)
		for _, choice := range menu {
			s.common[choice] = true
		}
	}
	for _, common := range append(cited, id) {
		s.common[common] = true
	}

	for other, t := range s.tags {
		// Action speaks for Agent-action, and Object, which suggests
		// Sensory-presentation too, for Sensory-event.
		namesake := t.parent < 0 && other != s.tags[id].parent && len(t.stems) == 1 && slices.Contains(s.tags[id].stems, t.stems[0])
		sharesAdvice := t.parent != s.tags[id].parent && slices.ContainsFunc(s.suggested[other], func(a int) bool { return slices.Contains(s.suggested[id], a) })
		if namesake || sharesAdvice {
			k.signs = append(k.signs, other)
		}
	}
	s.kinds = append(s.kinds, k)
}

// A topic is what the best matches for a sentence have in common. Each value is
// a share of the best score.
type topic struct {
	tags  map[int]float64    // the matches and their ancestors
	stems map[string]float64 // the words of the question and of those tags' names
}

// accompany adds the tags that belong in an annotation with those found.
func (s *structure) accompany(found []candidate, q *question) []candidate {
	if len(found) == 0 {
		return nil
	}
	rank(found, q, witnesses)
	best := found[0].score
	about := topic{map[int]float64{}, map[string]float64{}}
	company := map[int]float64{}
	offer := func(tag int, share float64) { company[tag] = max(company[tag], share) }

	for _, term := range q.terms {
		about.stems[term.stem] = term.trust
	}
	for _, c := range found[:min(witnesses, len(found))] {
		share := c.score / best
		for id := c.tag; id >= 0; id = s.tags[id].parent {
			about.tags[id] = either(about.tags[id], share*witnessTrust)
			for _, stem := range s.tags[id].stems {
				about.stems[stem] = max(about.stems[stem], share*witnessTrust)
			}
		}
		for _, other := range slices.Concat(s.related[c.tag], s.suggested[c.tag]) {
			offer(other, share*relatedShare)
		}
	}

	for _, k := range s.kinds {
		likely := k.likelihood(about)
		offer(k.tag, likely*kindShare)
		for _, cited := range k.cited {
			offer(cited, likely*partnerShare)
		}
		for _, menu := range k.menus {
			if choice, fit := s.choose(menu, k, about); fit > 0 {
				offer(choice, likely*fit*partnerShare)
			}
		}
	}

	// Two words are more often a name than the account of an event.
	scale := best * min(1, float64(q.length-1)/(sentenceLength-1))
	for i, c := range found {
		found[i].company = scale * company[c.tag]
		delete(company, c.tag)
	}
	for _, id := range slices.Sorted(maps.Keys(company)) {
		if company[id] > 0 {
			found = append(found, candidate{tag: id, company: scale * company[id]})
		}
	}
	return found
}

// either combines two independent pieces of evidence, each from 0 to 1.
func either(a, b float64) float64 { return a + b - a*b }

// likelihood says how well the kind fits a topic, from 0 to 1.
func (k kind) likelihood(about topic) float64 {
	likely := 0.0
	if len(k.menus) > 1 {
		likely = usualLikelihood // the schema spends its advice on the kinds that are used most
	}
	for _, sign := range k.signs {
		likely = either(likely, about.tags[sign])
	}
	return likely
}

// choose returns the tag of a menu that best fits a topic, and how well.
func (s *structure) choose(menu []int, k kind, about topic) (choice int, fit float64) {
	size := 0
	for _, id := range menu {
		size += s.tags[id].end - id
	}
	description := strings.ToLower(s.tags[k.tag].Description)
	for _, id := range menu {
		t := &s.tags[id]
		// With no word to go by, the choice that the schema details most is likeliest.
		own := either(about.tags[id], float64(t.end-id-1)/float64(size))
		if strings.Contains(description, strings.ReplaceAll(strings.ToLower(t.Name), "-", " ")) {
			own = 1
		}
		for _, stem := range t.stems {
			if !slices.Contains(s.tags[t.parent].stems, stem) {
				own = either(own, about.stems[stem]*wordTrust)
			}
		}
		if own > fit {
			choice, fit = id, own
		}
	}
	return choice, fit
}
