package bids

import (
	"github.com/hedschema/hedschema/diag"
)

// A tally gathers diagnostics, and keeps each that lies in a sidecar once, with
// the number of rows that it touches.
type tally struct {
	faults diag.List
	once   map[place]int
}

// place identifies a diagnostic in a sidecar, whichever table brought it to light.
type place struct {
	file, message string
	offset        int
}

func placeOf(d diag.Diagnostic) place { return place{d.Span.File(), d.Message, d.Span.Start} }

// addOnce adds d, or adds its count to the one that is there.
func (t *tally) addOnce(d diag.Diagnostic) {
	if i, seen := t.once[placeOf(d)]; seen {
		t.faults[i].Count += d.Count
		return
	}
	if t.once == nil {
		t.once = map[place]int{}
	}
	t.once[placeOf(d)] = len(t.faults)
	t.faults.Add(d)
}

// addSidecars adds the faults of a dictionary. rows gives, by ID, how many rows of
// one table use each entry.
func (t *tally) addSidecars(d *dictionary, rows []int) {
	seen := map[place]bool{}
	for _, f := range d.faults {
		if f.entry != nil && rows != nil {
			f.Count = rows[f.entry.id]
		}
		if at := placeOf(f.Diagnostic); !seen[at] {
			seen[at] = true
			t.addOnce(f.Diagnostic)
		}
	}
}

func (t *tally) list() diag.List {
	t.faults.Sort()
	return t.faults
}
