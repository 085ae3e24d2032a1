package rules

import (
	"cmp"
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// idRecords is what library_data.json says of one library.
type idRecords struct {
	first, last int
	hasRange    bool
	retired     map[string]string // the version that removed each
}

func (p *pass) idRecordsOf(library string) (r idRecords) {
	var listed bool
	r.first, r.last, r.hasRange = p.in.History.IDRange(library)
	r.retired, listed = p.in.History.RetiredIDs(library)
	switch {
	case !r.hasRange:
		p.skip("the range of hedIds", "no library_data.json gives one for "+library)
	case !listed:
		p.skip("the check for retired hedIds", "no library_data.json at hand lists "+cmp.Or(library, "the standard schema"))
	}
	return r
}

// predates reports whether e's release came before its hedId was retired, as
// 8.4.0 did for that of uV.
func (p *pass) predates(e *schema.Entry, removedIn string) bool {
	current := p.release(e)
	if removal, ok := schema.ParseID(schema.ID{Library: current.Library, Version: removedIn}.String()); ok {
		return current.Compare(removal) < 0
	}
	// The entry can only have been removed by a later release.
	return slices.ContainsFunc(p.history(current.Library).releases, func(id schema.ID) bool { return id.Compare(current) > 0 })
}

// checkHedIDs holds each hedId to its form, its library's range and retired
// hedIds, uniqueness and what the last release said (A.1.4.7).
func checkHedIDs(p *pass) {
	records := map[string]idRecords{}
	holders := p.partnerIDs()
	var sound []*schema.Entry
	for _, e := range p.own {
		a := e.Attribute(schema.HedID)
		if a == nil || a.Value == "" {
			continue
		}
		library := p.release(e).Library
		r, found := records[library]
		if !found {
			r = p.idRecordsOf(library)
			records[library] = r
		}
		removedIn, retired := r.retired[a.Value]
		number, wellFormed := schema.ParseHedID(a.Value)
		switch other := holders[a.Value]; {
		case !wellFormed:
			p.faults.Add(diag.Errorf(p.valueCode(), a.Span(), "hedId %q is not HED_ and seven digits", a.Value))
		case r.hasRange && (number < r.first || number > r.last):
			p.faults.Add(diag.Errorf(p.valueCode(), a.Span(), "hedId %s is outside this schema's range, %s to %s", a.Value, schema.FormatHedID(r.first), schema.FormatHedID(r.last)))
		case retired && !p.predates(e, removedIn):
			p.faults.Add(diag.Errorf(p.valueCode(), a.Span(), "hedId %s is retired, and must not be used again", a.Value).
				WithHelp(`delete it, and "hedschema ids" will assign a free one`))
		case other != nil:
			sound = p.reportSharedID(other, e, sound)
		default:
			holders[a.Value], sound = e, append(sound, e)
		}
	}
	p.checkStableIDs(sound)
}

// partnerIDs maps each of the author's hedIds to the partner's entry that has it, or nil.
func (p *pass) partnerIDs() map[string]*schema.Entry {
	holders := make(map[string]*schema.Entry, len(p.own))
	for _, e := range p.own {
		holders[e.Value(schema.HedID)] = nil
	}
	for e := range p.schema.All() {
		id := e.Value(schema.HedID)
		if _, claimed := holders[id]; claimed && p.schema.FromPartner(e) && !p.owns(e) {
			holders[id] = e
		}
	}
	return holders
}

// reportSharedID blames whichever of two entries has no claim to their hedId: the
// one that lacked it in the last release, else the later. It returns sound with
// the other one in it.
func (p *pass) reportSharedID(holder, claimant *schema.Entry, sound []*schema.Entry) []*schema.Entry {
	id := claimant.Value(schema.HedID)
	had := func(e *schema.Entry) bool {
		was := p.previous().counterpart(e)
		return was != nil && was.Value(schema.HedID) == id
	}
	if p.owns(holder) && !had(holder) && (had(claimant) || claimant.Span.Start < holder.Span.Start) {
		if i := slices.Index(sound, holder); i >= 0 {
			holder, claimant, sound[i] = claimant, holder, claimant
		}
	}
	p.faults.Add(diag.Errorf(p.valueCode(), claimant.Attribute(schema.HedID).Span(), "hedId %s already belongs to %s", id, holder.ShortName()).
		WithNote(holder.Span, holder.ShortName()+" is here").WithHelp(`delete it, and "hedschema ids" will assign a free one`))
	return sound
}

// checkStableIDs compares with the last release. It is given the entries whose
// hedIds have no other fault.
func (p *pass) checkStableIDs(sound []*schema.Entry) {
	previous := p.previous()
	if previous.missing != "" {
		p.skip("the stability of hedIds", previous.missing)
	}
	// An entry that took its hedId to a new name has left the old name free.
	renamed := map[string]bool{}
	for _, e := range sound {
		if previous.schema != nil && previous.counterpart(e) == nil {
			renamed[e.Value(schema.HedID)] = true
		}
	}
	for _, e := range sound {
		a := e.Attribute(schema.HedID)
		if was := previous.counterpart(e); was != nil && was.Has(schema.HedID) && was.Value(schema.HedID) != a.Value && !renamed[was.Value(schema.HedID)] {
			p.faults.Add(diag.Errorf(p.valueCode(), a.Span(), "the hedId of %s was %s in %s, and must not change", e.ShortName(), was.Value(schema.HedID), previous.id).
				WithSuggestion(was.Value(schema.HedID)))
		}
	}
}

// lintLostIDs advises of an entry that had a hedId in the last release.
func lintLostIDs(p *pass) {
	previous := p.previous()
	for _, e := range p.own {
		if was := previous.counterpart(e); was != nil && was.Has(schema.HedID) && !e.Has(schema.HedID) && !e.Damaged {
			p.faults.Add(diag.Warningf(diag.StyleWarning, e.Span, "%s has lost the hedId %s that it had in %s", e.ShortName(), was.Value(schema.HedID), previous.id))
		}
	}
}

// previousRelease is the last release before the schema being checked.
type previousRelease struct {
	id      schema.ID
	schema  *schema.Schema // nil if there is none, or it is not at hand
	missing string         // why it is not at hand
}

// counterpart returns the library's own entry of that name in the release.
func (r previousRelease) counterpart(e *schema.Entry) *schema.Entry {
	if r.schema == nil {
		return nil
	}
	if was := r.schema.Lookup(e.Kind, e.ShortName()); was != nil && !r.schema.FromPartner(was) {
		return was
	}
	return nil
}

// isFirstVersion reports whether id is one that a schema's history starts with.
func isFirstVersion(id schema.ID) bool {
	return slices.Contains([]string{"0.0.1", "0.1.0", "1.0.0"}, id.Version)
}

// LastRelease returns the release that the hedIds of s are compared with, or nil.
// A caller whose History is slow can use it to start loading early.
func LastRelease(s *schema.Schema, h History) *schema.Schema {
	if s == nil || h == nil {
		return nil
	}
	return findPrevious(h, s).schema
}

// findPrevious loads the last release, if s has hedIds to compare with it.
func findPrevious(from History, s *schema.Schema) previousRelease {
	current, valid := schema.ParseID(s.Header.ID().String())
	if !valid || !usesAttribute(s, schema.HedID) {
		return previousRelease{}
	}
	releases, complete := from.Releases(current.Library)
	before, _ := slices.BinarySearchFunc(releases, current, schema.ID.Compare)
	switch {
	case before > 0:
	case complete || isFirstVersion(current):
		return previousRelease{}
	default:
		return previousRelease{missing: "no earlier release is at hand"}
	}
	r := previousRelease{id: releases[before-1]}
	if r.schema = from.Release(r.id); r.schema == nil {
		r.missing = "the last release, " + r.id.String() + ", is not at hand"
	} else {
		r.schema.Lookup(schema.KindTag, "") // builds the index while the caller is busy
	}
	return r
}
