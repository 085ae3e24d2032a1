package main

import (
	"cmp"
	"iter"
	"runtime"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/assembly"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/report"
)

// openAll opens every target. It fails, having said why, if a schema cannot be loaded.
func (s *session) openAll(paths []string, format report.Format) ([]target, error) {
	var targets []target
	var faults diag.List
	for _, path := range bids.Targets(paths) {
		t, err := s.open(path)
		if err != nil {
			return nil, err
		}
		targets, faults = append(targets, t), append(faults, t.faults.Errors()...)
	}
	return targets, refuseAs(format, distinct(faults))
}

// openTargets opens the arguments of a command whose --format is text or json.
func openTargets(c *cli.Context) (report.Format, []target, error) {
	paths, usageErr := arguments(c, 1, -1)
	format, err := choice(c, "format", report.Text, report.JSON)
	if err = cmp.Or(usageErr, err); err != nil {
		return "", nil, err
	}
	s, err := newSession(c)
	if err != nil {
		return "", nil, err
	}
	targets, err := s.openAll(paths, format)
	return format, targets, err
}

// mostCellFaults bounds the errors that are kept for one table's HED column.
const mostCellFaults = 100

// eachTable calls work with the events of each table that carries HED, several
// at a time, and gives the results to use in the order of the tables. It returns
// the errors that leave some annotation in doubt.
func eachTable[T any](t target, options assembly.Options, work func(*bids.Table, iter.Seq[assembly.Event]) T, use func(T)) (faults diag.List) {
	type outcome struct {
		result *T
		faults diag.List
	}
	bar, done := newProgress(), 0
	defer bar.clear()
	// Results are used a batch at a time, so that memory does not follow the dataset.
	for batch := range slices.Chunk(t.Tables, 4*runtime.GOMAXPROCS(0)) {
		for _, o := range parallel.Map(batch, func(path string) (o outcome) {
			table, faults := t.reader.Table(path)
			if o.faults = append(faults.Errors(), t.reader.SidecarFaults(path).Errors()...); table == nil || !table.CarriesHED() {
				return o
			}
			result := work(table, func(yield func(assembly.Event) bool) {
				for e := range assembly.Events(table, options) {
					if len(e.Faults) > 0 && len(o.faults) < mostCellFaults {
						o.faults = append(o.faults, e.Faults...)
						e.Faults = nil
					}
					if !yield(e) {
						return
					}
				}
			})
			o.result = &result
			return o
		}) {
			if faults = append(faults, o.faults...); o.result != nil {
				use(*o.result)
			}
		}
		done += len(batch)
		bar.update(done, len(t.Tables))
	}
	if len(t.Tables) == 0 {
		notice(t.Target + " has no table of events")
	}
	return distinct(faults)
}
