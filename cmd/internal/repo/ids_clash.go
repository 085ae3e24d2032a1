package repo

import (
	"slices"

	"github.com/hedschema/hedschema/schema"
)

// A Clash is an entry that gives up a hedId to another, as when two branches
// each took the next free one.
type Clash struct{ Entry, Keeper, Old, New string }

// rivals returns, by number, the entries that share a hedId: the partner's first,
// then the file's own in its order.
func rivals(own []*schema.Entry, merged *schema.Schema) map[int][]*schema.Entry {
	partners := slices.DeleteFunc(slices.Collect(merged.All()), func(e *schema.Entry) bool { return !merged.FromPartner(e) })
	holders, shared := map[int][]*schema.Entry{}, map[int][]*schema.Entry{}
	for i, e := range append(partners, own...) {
		if number, ok := schema.ParseHedID(e.Value(schema.HedID)); ok {
			if holders[number] = append(holders[number], e); len(holders[number]) > 1 && i >= len(partners) {
				shared[number] = holders[number]
			}
		}
	}
	return shared
}

// settle maps each entry that must give up its hedId to the one that keeps it. An
// entry that was released with a hedId never loses it.
func (a *assigner) settle(rivals map[int][]*schema.Entry, own []*schema.Entry) map[*schema.Entry]*schema.Entry {
	losers := map[*schema.Entry]*schema.Entry{}
	for number, entries := range rivals {
		hadIt := func(e *schema.Entry) bool {
			former, had := a.former[identity{e.Kind, e.Key()}]
			return had && former == number || !slices.Contains(own, e)
		}
		keeper := slices.IndexFunc(entries, hadIt)
		if keeper < 0 { // its holder may have been renamed
			keeper = max(slices.IndexFunc(entries, func(e *schema.Entry) bool { return e.Description != "" && e.Description == a.described[number] }), 0)
		}
		for i, e := range entries {
			if i != keeper && !hadIt(e) {
				losers[e] = entries[keeper]
			}
		}
	}
	return losers
}
