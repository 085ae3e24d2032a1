package diffver

import (
	"strings"

	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// A pairing says which entry of the new release each old one became.
type pairing struct {
	forward, backward map[*schema.Entry]*schema.Entry
	// byPath is set for second-generation schemas, whose names repeat.
	byPath bool
}

func (p pairing) join(was, now *schema.Entry) {
	if was != nil && now != nil && p.forward[was] == nil && p.backward[now] == nil {
		p.forward[was], p.backward[now] = now, was
	}
}

// A likeness is what two entries must share to be paired in one pass.
type likeness struct {
	text    func(*schema.Entry) string // "" if the entry cannot be paired so
	inPlace bool                       // their parents are a pair too
}

// pair matches entries by hedId, else by name. A placeholder follows its parent.
func pair(before, after *schema.Schema) pairing {
	p := pairing{map[*schema.Entry]*schema.Entry{}, map[*schema.Entry]*schema.Entry{}, before.SecondGeneration || after.SecondGeneration}
	id := func(e *schema.Entry) string { return e.Value(schema.HedID) }
	name := func(e *schema.Entry) string { return strings.ToLower(e.Name + e.ID) }
	both := func(e *schema.Entry) string {
		if id(e) == "" {
			return ""
		}
		return id(e) + e.Key()
	}
	// Each pass takes what the last left. The first keeps a hedId that was copied
	// by mistake from making a rename, and the third keeps duplicate names apart.
	passes := []likeness{{text: both}, {text: id}, {text: name, inPlace: true}, {text: (*schema.Entry).Key}}
	if p.byPath {
		passes = passes[2:3]
	}
	for _, like := range passes {
		p.joinAlike(before, after, like)
	}
	for was := range before.Entries(schema.KindTag) {
		if now := p.forward[was]; now != nil {
			p.join(was.Placeholder(), now.Placeholder())
		}
	}
	return p
}

// joinAlike pairs the entries that are still single and alike, parents first.
func (p pairing) joinAlike(before, after *schema.Schema, like likeness) {
	type key struct {
		kind      schema.Kind
		text      string
		oldParent *schema.Entry
	}
	waiting := map[key][]*schema.Entry{}
	for e := range before.All() {
		if p.forward[e] != nil || e.IsPlaceholder() {
			continue
		}
		k := key{kind: e.Kind, text: like.text(e)}
		if like.inPlace {
			k.oldParent = e.Parent
		}
		if k.text != "" {
			waiting[k] = append(waiting[k], e)
		}
	}
	if len(waiting) == 0 {
		return
	}
	for e := range after.All() {
		if p.backward[e] != nil || e.IsPlaceholder() {
			continue
		}
		k := key{kind: e.Kind, text: like.text(e)}
		if like.inPlace && e.Parent != nil {
			if k.oldParent = p.backward[e.Parent]; k.oldParent == nil {
				continue
			}
		}
		if candidates := waiting[k]; len(candidates) > 0 {
			p.join(bestOf(candidates, e), e)
			waiting[k] = dropJoined(candidates, p)
		}
	}
}

// bestOf prefers, among the first few candidates, one spelt exactly like e:
// the modifiers m and M have one name in lower case.
func bestOf(candidates []*schema.Entry, e *schema.Entry) *schema.Entry {
	for _, candidate := range candidates[:min(len(candidates), 4)] {
		if candidate.Name == e.Name {
			return candidate
		}
	}
	if candidates[0].Key() != e.Key() && strings.EqualFold(candidates[0].Name, e.Name) && !e.Has(schema.HedID) {
		return nil
	}
	return candidates[0]
}

func dropJoined(candidates []*schema.Entry, p pairing) []*schema.Entry {
	for i, candidate := range candidates[:min(len(candidates), 4)] {
		if p.forward[candidate] != nil {
			copy(candidates[1:i+1], candidates[:i])
			return candidates[1:]
		}
	}
	return candidates
}

// guessRenames points each removal at an addition that has its description, its
// children or nearly its name.
func guessRenames(changes []Change, p pairing) {
	type key struct {
		kind        schema.Kind
		description string
	}
	described, named := map[key][]*schema.Entry{}, map[schema.Kind][]string{}
	for _, c := range changes {
		if c.Kind == Added && !c.New.IsPlaceholder() {
			k := key{c.New.Kind, c.New.Description}
			described[k], named[k.kind] = append(described[k], c.New), append(named[k.kind], c.New.ShortName())
		}
	}
	indexes := map[schema.Kind]*suggest.Index{}
	for i := range changes {
		c := &changes[i]
		if c.Kind != Removed || c.Old.IsPlaceholder() || c.derived {
			continue
		}
		if same := described[key{c.Old.Kind, c.Old.Description}]; len(same) == 1 && c.Old.Description != "" {
			c.LikelyRename = same[0].ShortName()
		} else if heir := heirOf(c.Old, p); heir != nil {
			c.LikelyRename = heir.ShortName()
		} else {
			if indexes[c.Old.Kind] == nil {
				indexes[c.Old.Kind] = suggest.New(named[c.Old.Kind])
			}
			c.LikelyRename = indexes[c.Old.Kind].Within(c.Name, min(2, len(c.Name)/5))
		}
	}
}

// heirOf returns the new entry that has all that is left of an old one's children.
func heirOf(old *schema.Entry, p pairing) (heir *schema.Entry) {
	for _, child := range old.Children {
		if now := p.forward[child]; now != nil {
			if now.Parent == nil || p.backward[now.Parent] != nil || heir != nil && heir != now.Parent {
				return nil
			}
			heir = now.Parent
		}
	}
	return heir
}
