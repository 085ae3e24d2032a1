package events

import (
	"iter"
	"runtime"
	"slices"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
)

// mostCellFaults bounds the errors that are kept for one table's HED column.
const mostCellFaults = 100

// eachTable calls work with the events of each table that carries HED, several
// at a time, and gives the results to use in the order of the tables. It returns
// the errors that leave some annotation in doubt.
func eachTable[T any](t Target, options Options, work func(*bids.Table, iter.Seq[Event]) T, use func(T)) (faults diag.List) {
	type outcome struct {
		result *T
		faults diag.List
	}
	done := 0
	// Results are used a batch at a time, so that memory does not follow the dataset.
	for batch := range slices.Chunk(t.Tables, 4*runtime.GOMAXPROCS(0)) {
		for _, o := range parallel.Map(batch, func(path string) (o outcome) {
			table, faults := t.Reader.Table(path)
			if o.faults = append(faults.Errors(), t.Reader.SidecarFaults(path).Errors()...); table == nil || !table.CarriesHED() {
				return o
			}
			result := work(table, func(yield func(Event) bool) {
				for e := range Of(table, options) {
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
		if done += len(batch); t.session.Progress != nil {
			t.session.Progress(done, len(t.Tables))
		}
	}
	if len(t.Tables) == 0 {
		t.session.notify(t.Target + " has no table of events")
	}
	return report.Distinct(faults)
}
