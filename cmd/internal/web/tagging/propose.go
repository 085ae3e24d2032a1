package tagging

import (
	"slices"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/schema"
)

const mostProposals = 8

// proposals are tags that an annotation does not have yet.
type proposals struct {
	Found     []offer `json:"found"`     // by the words of its name and description
	Suggested []offer `json:"suggested"` // by the tags that it has
}

func (v *vocabulary) propose(words, hed string) proposals {
	p := proposals{Found: []offer{}, Suggested: []offer{}}
	chosen := slices.DeleteFunc(v.tags(hed), func(tag *annotation.Node) bool { return tag.Entry == nil })
	isWanted := func(e *schema.Entry) bool {
		implied := slices.ContainsFunc(chosen, func(tag *annotation.Node) bool { return tag.Entry == e || tag.Entry.Under(e) })
		return !implied && !e.Has(schema.DeprecatedFrom)
	}

	for _, namespace := range v.namespaces {
		for _, match := range v.indexes[namespace].Find(words, mostProposals+len(chosen)) {
			if o := offerOf(namespace, match.Entry); isWanted(match.Entry) {
				o.score = match.Score
				p.Found = append(p.Found, o)
			}
		}
	}
	if len(v.namespaces) > 1 {
		sortByScore(p.Found)
	}
	p.Found = p.Found[:min(len(p.Found), mostProposals)]

	seen := map[*schema.Entry]bool{}
	for _, tag := range chosen {
		s := v.validator.Schema(tag.Namespace)
		names := tag.Entry.Values(schema.SuggestedTag)
		for _, inherited := range s.Inherited(tag.Entry) {
			if inherited.Name == schema.SuggestedTag {
				names = append(names, inherited.Value)
			}
		}
		for _, name := range names {
			if e := s.Tag(name); e != nil && !seen[e] && isWanted(e) {
				// A suggestion that has tags below it asks for a choice among them.
				o := offerOf(tag.Namespace, e)
				o.Open = len(e.Children) > 0 && e.Placeholder() == nil
				seen[e], p.Suggested = true, append(p.Suggested, o)
			}
		}
	}
	return p
}
