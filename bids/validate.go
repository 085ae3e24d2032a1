package bids

import (
	"maps"
	"slices"
	"sync/atomic"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
)

// A Result is the outcome of validating a dataset.
type Result struct {
	// Diagnostics are in order of file and place. One in a sidecar appears once,
	// with the number of rows that it touches as its Count.
	Diagnostics diag.List
	// Unread holds those of them that kept a file from being checked.
	Unread      diag.List
	Files, Rows int
}

// ValidateOptions adjusts [Reader.Validate].
type ValidateOptions struct {
	// EveryPlace lifts the limit of 100 places for one message in one table,
	// past which the last place is given a Count.
	EveryPlace bool
	// Lenient reads a malformed table as it would a clean one, wherever there is
	// only one reading: padded names and values, empty lines, missing last cells.
	Lenient bool
	// Progress, if set, is called after each table, from any goroutine.
	Progress func(done, total int)
}

// Validate checks every sidecar and table, the tables in parallel.
func (r *Reader) Validate(options ValidateOptions) Result {
	var done atomic.Int64
	checked := parallel.Map(r.dataset.Tables, func(path string) tableResult {
		result := r.validateTable(path, options)
		if options.Progress != nil {
			options.Progress(int(done.Add(1)), len(r.dataset.Tables))
		}
		return result
	})
	all, applied := tally{faults: slices.Clone(r.dataset.faults)}, map[string]bool{}
	result := Result{Unread: slices.Clone(r.dataset.faults)}
	for i, t := range checked {
		all.faults = append(all.faults, t.inTable...)
		for _, d := range t.inSidecars {
			all.addOnce(d)
		}
		for _, path := range r.SidecarsOf(r.dataset.Tables[i]) {
			applied[path] = true
		}
		result.Rows, result.Unread = result.Rows+t.rows, append(result.Unread, t.unread...)
	}
	for _, path := range r.dataset.Sidecars {
		if !applied[path] {
			applied[path] = true
			all.addSidecars(r.dictionary(path), nil)
		}
	}
	for _, path := range slices.Sorted(maps.Keys(applied)) {
		if s := r.sidecar(path); s.root == nil {
			result.Unread = append(result.Unread, s.faults.Errors()...)
		}
	}
	result.Diagnostics, result.Files = all.list(), len(checked)+len(applied)
	return result
}

type tableResult struct {
	inTable, inSidecars, unread diag.List
	rows                        int
}

func (r *Reader) validateTable(path string, options ValidateOptions) tableResult {
	d := r.dictionary(path)
	c := &tableChecker{
		listing:   listing{everyPlace: options.EveryPlace, repeats: map[string]*repeat{}},
		strict:    !options.Lenient && r.validator.Spec != diag.Spec320,
		rowsUsing: make([]int, len(d.entries)+1),
	}
	file, faults := r.dataset.readTable(path)
	for _, f := range faults {
		c.report(f)
	}
	readable := false
	if file != nil {
		c.Table = r.bind(file, path)
		readable = c.checkShape()
	}
	var unread diag.List
	if !readable {
		unread = c.inTable.Errors()
	}
	// Without its sidecar, a table's every Def and column would be blamed.
	if readable && c.CarriesHED() && !d.broken {
		c.check()
	}
	var sidecars tally
	sidecars.addSidecars(d, c.rowsUsing)
	for _, f := range c.inSidecars.faults {
		if _, known := sidecars.once[placeOf(f)]; !known {
			sidecars.addOnce(f)
		}
	}
	return tableResult{c.inTable, sidecars.faults, unread, c.rows}
}
