package repo

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/ontology"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// An IDRange is the first and the last number that may be given out.
type IDRange struct{ First, Last int }

// ParseIDRange reads FIRST-LAST, in which each end is a number or a hedId.
func ParseIDRange(text string) (IDRange, error) {
	const largest = 9_999_999
	from, to, _ := strings.Cut(text, "-")
	first, firstErr := strconv.Atoi(strings.TrimPrefix(strings.TrimSpace(from), "HED_"))
	last, lastErr := strconv.Atoi(strings.TrimPrefix(strings.TrimSpace(to), "HED_"))
	if firstErr != nil || lastErr != nil || first > last || last > largest {
		return IDRange{}, fmt.Errorf("%q is not a range of hedIds such as 120000-139999", text)
	}
	return IDRange{first, last}, nil
}

// RangeOf returns the range that is given or, if that is nil, the library's own.
func RangeOf(ctx context.Context, d *store.Document, given *IDRange) (IDRange, error) {
	if given != nil {
		return *given, nil
	}
	library := d.Schema.Header.Library.Value
	d.Store().Refresh(ctx, schema.ID{Library: library})
	first, last, known := d.Store().IDRange(library)
	if !known {
		return IDRange{}, fmt.Errorf("no library_data.json gives a range of hedIds for %s; give --range FIRST-LAST", library)
	}
	return IDRange{first, last}, nil
}

// firstTag is where the tags start in a range that is divided.
const firstTag = 2001

// divided reports whether r is shared out among the kinds of entry as the standard
// schema's is (specification 8.3.2). It is not if it is small, nor if the schema
// numbers all its tags from the start of it.
func (r IDRange) divided(s *schema.Schema) bool {
	early, late := false, false
	for e := range s.All() {
		if number, ok := schema.ParseHedID(e.Value(schema.HedID)); ok && e.Kind == schema.KindTag && r.First <= number && number <= r.Last {
			early, late = early || number < r.First+firstTag, late || number >= r.First+firstTag
		}
	}
	return r.Last-r.First >= 2*firstTag && (late || !early)
}

// block returns the part of a divided range for entries like e.
func (r IDRange) block(e *schema.Entry) IDRange {
	at := func(offset, size int) IDRange { return IDRange{r.First + offset, r.First + offset + size - 1} }
	switch e.Kind {
	case schema.KindAttribute:
		return at(map[string]int{ontology.ObjectProperty: 100, ontology.DataProperty: 300, ontology.AnnotationProperty: 500}[ontology.PropertyType(e)], 200)
	case schema.KindProperty:
		return at(700, 200)
	case schema.KindValueClass:
		return at(1300, 100)
	case schema.KindUnitModifier:
		return at(1400, 100)
	case schema.KindUnitClass:
		return at(1500, 100)
	case schema.KindUnit:
		return at(1600, 100)
	default:
		return IDRange{r.First + firstTag, r.Last}
	}
}

// An IDPlan is what assigning hedIds would do.
type IDPlan struct {
	Edits           []diag.Edit
	Fresh, Restored int     // entries given a new hedId, and the one they had in a release
	Clashes         []Clash // the entries among them that had the hedId of another
	// Missing lists the releases that were not at hand, whose hedIds could not be
	// kept clear of. Unlisted is set if there may be more that nothing names.
	Missing  []schema.ID
	Unlisted bool
	// RetiredUnknown is set if no library_data.json says which hedIds are retired.
	RetiredUnknown bool
}

// AssignIDs plans a hedId for each of the document's own entries that has none, or
// has that of another. If any diagnostic is an error, the plan must not be carried out.
func AssignIDs(ctx context.Context, d *store.Document, r IDRange) (IDPlan, diag.List) {
	merged, faults := d.Merged(ctx)
	if faults.HasErrors() {
		return IDPlan{}, faults
	}
	if fault, found := obstacle(merged); found {
		return IDPlan{}, diag.List{fault}
	}
	entries := own(d.Schema, merged)
	rivals := rivals(entries, merged)
	if len(rivals) == 0 && !slices.ContainsFunc(entries, lacksID) {
		return IDPlan{}, nil
	}
	a := &assigner{held: map[int]bool{}, taken: map[int]bool{}, former: map[identity]int{}, described: map[int]string{}, next: map[IDRange]int{}}
	for e := range merged.All() {
		if number, ok := schema.ParseHedID(e.Value(schema.HedID)); ok {
			a.held[number], a.taken[number] = true, true
		}
	}
	d.Store().Refresh(ctx, schema.ID{Library: d.Schema.Header.Library.Value})
	a.readHistory(ctx, d)
	a.readRetired(d)
	losers := a.settle(rivals, entries)
	insert := inserter(d.Schema)
	divided := r.divided(merged)
	for _, e := range entries {
		if !lacksID(e) && losers[e] == nil {
			continue
		}
		block := r
		if divided {
			block = r.block(e)
		}
		number, ok := a.number(e, block)
		if !ok {
			return IDPlan{}, diag.List{diag.Errorf(diag.LimitExceeded, e.Span, "no hedId is left for the %s %s between %s and %s",
				e.Kind, e.ShortName(), schema.FormatHedID(block.First), schema.FormatHedID(block.Last)).WithHelp("give another --range")}
		}
		edits, err := insert(e, schema.FormatHedID(number))
		if err != nil {
			return IDPlan{}, diag.List{diag.Errorf(diag.ConversionRefused, e.Span, "%s has no place for a hedId: %v", e.ShortName(), err)}
		}
		if a.Edits = append(a.Edits, edits...); losers[e] != nil {
			a.Clashes = append(a.Clashes, Clash{e.ShortName(), losers[e].ShortName(), e.Value(schema.HedID), schema.FormatHedID(number)})
		}
	}
	return a.IDPlan, nil
}

func obstacle(merged *schema.Schema) (diag.Diagnostic, bool) {
	switch h := merged.Header; {
	case len(h.Members()) > 1:
		return diag.Errorf(diag.SchemaLibraryInvalid, h.Library.Span, "a vocabulary combined from several libraries has no range of hedIds").
			WithHelp("assign them in each library's own file"), true
	case merged.SecondGeneration || merged.Traits(schema.HedID).Definition == nil:
		return diag.Errorf(diag.SchemaAttributeInvalid, h.Span, "this schema does not define the attribute hedId").
			WithHelp("it came with standard schema 8.3.0"), true
	}
	return diag.Diagnostic{}, false
}

func lacksID(e *schema.Entry) bool { return !e.Has(schema.HedID) }

// own returns the entries of the file that should have a hedId, in its order. Those
// that only stand for the partner's, as a unit class may, do not survive merging.
func own(written, merged *schema.Schema) (entries []*schema.Entry) {
	own := map[diag.Span]bool{}
	for e := range merged.All() {
		own[e.Span] = !merged.FromPartner(e)
	}
	for e := range written.All() {
		if own[e.Span] && !e.Kind.IsReference() {
			entries = append(entries, e)
		}
	}
	return entries
}

// An identity is what makes an entry the same one in two releases.
type identity struct {
	kind schema.Kind
	key  string
}

type assigner struct {
	IDPlan
	held      map[int]bool // in the schema now, or retired
	taken     map[int]bool // held, or in any release
	former    map[identity]int
	described map[int]string // the description of each hedId's last holder
	next      map[IDRange]int
}

// readHistory notes the hedIds of every release, the latest having the last word.
func (a *assigner) readHistory(ctx context.Context, d *store.Document) {
	own := d.Schema.Header.ID()
	releases, complete := d.Store().Releases(own.Library)
	a.Unlisted = !complete
	firstWithIDs := schema.ID{Version: "8.3.0"}
	for _, id := range slices.DeleteFunc(releases, func(id schema.ID) bool { return id.Library == "" && id.Compare(firstWithIDs) < 0 }) {
		release := d.Store().Version(ctx, id).Schema
		if release == nil {
			if id != own {
				a.Missing = append(a.Missing, id)
			}
			continue
		}
		for e := range release.All() {
			if number, ok := schema.ParseHedID(e.Value(schema.HedID)); ok && !release.FromPartner(e) {
				a.taken[number], a.former[identity{e.Kind, e.Key()}] = true, number
				a.described[number] = e.Description
			}
		}
	}
}

// readRetired keeps the retired hedIds from every entry, even from one that has
// the name of their last holder (A.1.4.7).
func (a *assigner) readRetired(d *store.Document) {
	retired, known := d.Store().RetiredIDs(d.Schema.Header.Library.Value)
	a.RetiredUnknown = !known
	for id := range retired {
		if number, ok := schema.ParseHedID(id); ok {
			a.held[number], a.taken[number] = true, true
		}
	}
}

// number returns the hedId that e once had, or else the one after the highest that
// its block has ever had. Gaps are not filled: they are the marks of removed entries.
func (a *assigner) number(e *schema.Entry, block IDRange) (int, bool) {
	if number, had := a.former[identity{e.Kind, e.Key()}]; had && !a.held[number] {
		a.held[number], a.Restored = true, a.Restored+1
		return number, true
	}
	number, started := a.next[block]
	if !started {
		number = block.First
		for taken := range a.taken {
			if taken <= block.Last {
				number = max(number, taken+1)
			}
		}
	}
	a.next[block], a.Fresh = number+1, a.Fresh+1
	return number, number <= block.Last
}
