package events

import (
	"fmt"
	"iter"
	"runtime"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
)

// mostCellFaults bounds the errors that are kept for one table's HED column.
const mostCellFaults = 100

// eachTable calls work with the events of each table that carries HED, several
// at a time, and gives the results to use in the order of the tables. It returns
// the errors that leave some annotation in doubt, and warns of what would
// otherwise just not be found.
func eachTable[T any](t Target, options Options, work func(*bids.Table, iter.Seq[Event]) T, use func(T)) diag.List {
	type outcome struct {
		results []T
		faults  diag.List
		bare    []string
	}
	var bare []string
	faults, done, read := t.Dataset.Faults(), 0, 0
	// Results are used a batch at a time, so that memory does not follow the dataset.
	for batch := range slices.Chunk(t.Tables, 4*runtime.GOMAXPROCS(0)) {
		for _, o := range parallel.Map(batch, func(path string) (o outcome) {
			tables, faults := t.Reader.AllTables(path)
			o.faults = slices.Concat(faults, sidecarFaults(t.Reader, path, len(tables) > 0))
			if !faults.HasErrors() {
				o.bare = leftOut(path, tables)
			}
			for _, table := range tables {
				o.results = append(o.results, work(table, withFaults(Of(table, options), &o.faults)))
				o.faults = append(o.faults, table.Findings()...)
			}
			return o
		}) {
			faults, read = append(faults, o.faults...), read+len(o.results)
			bare = append(bare, o.bare...)
			for _, result := range o.results {
				use(result)
			}
		}
		if done += len(batch); t.session.Progress != nil {
			t.session.Progress(done, len(t.Tables))
		}
	}
	if read == 0 && len(t.Nested) == 0 && !faults.HasErrors() {
		t.session.notify(t.Target + " has no table with HED")
	} else if read > 0 && len(bare) > 0 {
		t.session.notify("left out, for having no HED: " + someOf(bare))
	}
	if t.Bare {
		faults = asWarnings(faults)
	}
	return report.Distinct(faults)
}

// leftOut names what in a file has events but no HED, and so would be missed unseen.
func leftOut(path string, usable []*bids.Table) (names []string) {
	if len(usable) == 0 {
		if strings.HasSuffix(path, "events.tsv") {
			return []string{path}
		}
		return nil
	}
	for _, name := range usable[0].BareSheets() {
		names = append(names, fmt.Sprintf("%s (worksheet %q)", path, name))
	}
	return names
}

// sidecarFaults returns the faults of a table's sidecars that bear on its events:
// not advice on tags, nor a slip in a file that has nothing to do with HED.
func sidecarFaults(r *bids.Reader, path string, carriesHED bool) diag.List {
	faults := r.SidecarFaults(path)
	return slices.DeleteFunc(faults, func(d diag.Diagnostic) bool {
		if d.Severity == diag.Error {
			return !carriesHED && !r.ExpectsHED(path)
		}
		nothingThere := d.Code == diag.AnnotationMissing || d.Code == diag.SidecarInvalid && d.Span.Start == d.Span.End
		return d.Code != diag.AnnotationUnused && (!nothingThere || !carriesHED && !r.ExpectsHED(path))
	})
}

// withFaults yields events, and gathers the errors in their HED cells.
func withFaults(events iter.Seq[Event], faults *diag.List) iter.Seq[Event] {
	return func(yield func(Event) bool) {
		kept := 0
		for e := range events {
			if len(e.Faults) > 0 && kept < mostCellFaults {
				*faults, kept = append(*faults, e.Faults...), kept+len(e.Faults)
				e.Faults = nil
			}
			if !yield(e) {
				return
			}
		}
	}
}
