package lookup

import (
	"slices"

	"github.com/hedschema/hedschema/internal/search"
	"github.com/hedschema/hedschema/schema"
)

// A Match is a tag that was found. Its name and path start with its namespace.
type Match struct {
	Name        string `json:"name"`
	Path        string `json:"path"`
	Description string `json:"description"`
	TakesValue  bool   `json:"takesValue,omitempty"`
	Deprecated  bool   `json:"deprecated,omitempty"`

	Entry *schema.Entry `json:"-"`
}

// Matches is an answer, best first. It is never nil.
type Matches []Match

// Find returns at most limit tags for a word or a sentence. A namespace at the
// start, as in "sc:seizure", leaves out the others.
func (v *Vocabulary) Find(words string, limit int) Matches {
	return v.ranked(words, limit, (*search.Index).Find)
}

// Complete is like [Vocabulary.Find] for a name that is being typed.
func (v *Vocabulary) Complete(typed string, limit int) Matches {
	return v.ranked(typed, limit, (*search.Index).Complete)
}

// ranked merges the answers of the namespaces by score, keeping the order of each.
func (v *Vocabulary) ranked(text string, limit int, ask func(*search.Index, string, int) []search.Match) Matches {
	namespaces, text := v.scope(text)
	answers := make([][]search.Match, len(namespaces))
	for i, ns := range namespaces {
		answers[i] = slices.DeleteFunc(ask(ns.index, text, limit), func(m search.Match) bool { return ns.repeats(m.Entry, namespaces[:i]) })
	}
	matches := Matches{}
	for len(matches) < limit {
		best := -1
		for i, answer := range answers {
			if len(answer) > 0 && (best < 0 || answer[0].Score > answers[best][0].Score) {
				best = i
			}
		}
		if best < 0 {
			break
		}
		ns, e := namespaces[best], answers[best][0].Entry
		answers[best] = answers[best][1:]
		matches = append(matches, Match{
			Name: ns.name(e), Path: ns.path(e), Description: e.Description, Entry: e,
			TakesValue: e.Placeholder() != nil, Deprecated: e.Has(schema.DeprecatedFrom),
		})
	}
	return matches
}
