package repo

import (
	"fmt"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/store"
)

// A repair is the outcome of --fix for one schema. Nothing is written yet.
type repair struct {
	result  checks.Result // of the repaired text
	fixed   diag.List
	changes []edit.Change
}

// repairAll makes certain fixes until none is left, since one may bring the next
// fault to light. Fixes that undo each other stop at the first text that comes
// round again, so a second run changes nothing.
func repairAll(d *store.Document, validate func(*store.Document) checks.Result) (r repair, err error) {
	u := newUnsaved(d)
	fixedBy := map[fingerprint]int{} // how many fixes had led to each text
	for {
		r.result = validate(u.Document)
		state := u.fingerprint()
		if count, seen := fixedBy[state]; seen {
			r.fixed = r.fixed[:count]
			break
		}
		fixedBy[state] = len(r.fixed)
		fixed, edits := edit.CertainFixes(r.result.Diagnostics, d.Path)
		if len(edits) == 0 {
			break
		}
		if err := u.apply(edits); err != nil {
			return repair{}, err
		}
		if u.swollen() {
			return repair{}, fmt.Errorf("the fixes for %s do not come to an end, so none was made; please report it, with the input", d.Path)
		}
		r.fixed = append(r.fixed, fixed...)
	}
	r.changes, err = u.changes()
	return r, err
}

// swollen reports whether a file has grown by more than repairs can explain.
func (u *unsaved) swollen() bool {
	const factor, slack = 32, 4096 // in UTF-32, with a closing tag for every few letters
	for path, data := range u.data {
		if len(data) > factor*len(u.saved[path].Text)+slack {
			return true
		}
	}
	return false
}
