package upgrade

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// A Leftover is an old tag that needs the user's decision.
type Leftover struct{ Tag, Suggestion, Note string }

// Leftovers returns the tags that some errors are about, each with a suggestion.
func (m *Migration) Leftovers(errors diag.List) (all []Leftover) {
	names := suggest.New(m.After.Names(schema.KindTag))
	for _, d := range errors {
		tags := TagsAt(d, m.Was)
		if len(tags) == 0 || tags[0].Namespace != m.Namespace {
			continue
		}
		n := tags[0]
		old := m.Before.Tag(n.Entry.Path())
		left := Leftover{Tag: strings.TrimSuffix(n.Entry.Name+"/"+n.Value, "/"), Note: d.Message}
		if old != nil && m.Diff.Successor(old) == nil {
			left = Leftover{old.Name, m.heir(old, names), "it was " + old.Path() + ": " + old.Description}
		}
		if old != nil && !slices.ContainsFunc(all, func(l Leftover) bool { return l.Tag == left.Tag }) {
			all = append(all, left)
		}
	}
	return all
}

// heir guesses what a removed tag became: a likely rename, a near name, or else
// the nearest ancestor that is left.
func (m *Migration) heir(old *schema.Entry, names *suggest.Index) string {
	changes, guess := m.Changes(old), ""
	if i := slices.IndexFunc(changes, func(c diffver.Change) bool { return c.Kind == diffver.Removed }); i >= 0 {
		guess = changes[i].LikelyRename
	}
	guess = cmp.Or(guess, names.Nearest(old.Name))
	for above := old.Parent; guess == "" && above != nil; above = above.Parent {
		if now := m.Diff.Successor(above); now != nil {
			guess = now.Name
		}
	}
	return guess
}
