package bids

import (
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
)

// mostPlaces is how often one message is listed for one table.
const mostPlaces = 100

// A listing gathers the faults that lie in one table. It keeps only their lines
// in memory, so that memory follows the largest table and not the dataset.
type listing struct {
	everyPlace bool

	inTable          diag.List
	repeats          map[string]*repeat
	errors, warnings int // listed
}

// A repeat tracks one message.
type repeat struct{ listed, last int }

// full reports whether there are so many errors that checking should stop.
func (l *listing) full() bool { return l.errors > limit.TableFaults }

func (l *listing) report(d diag.Diagnostic) {
	l.reportUpTo(mostPlaces, d.Message, d.Severity, func() diag.Diagnostic { return d })
}

// reportUpTo lists a fault, or if its key has been listed most times, counts it.
func (l *listing) reportUpTo(most int, key string, severity diag.Severity, fault func() diag.Diagnostic) {
	r := l.repeats[key]
	if r != nil && r.listed >= most && (!l.everyPlace || most == 1) {
		l.inTable[r.last].Count = max(l.inTable[r.last].Count, 1) + 1
		return
	}
	listed := &l.errors
	if severity == diag.Warning {
		listed = &l.warnings
	}
	if *listed > limit.TableFaults {
		return
	}
	d := fault()
	if !l.everyPlace {
		if *listed++; *listed > limit.TableFaults {
			d = limit.Exceeded(d.Span, "the number of "+string(severity)+"s in the table", "10,000").WithHelp("no more are listed")
			d.Severity = severity
		}
	}
	if r == nil {
		r = &repeat{}
		l.repeats[key] = r
	}
	file := d.Span.Source
	d.Fix = nil // its edits would keep the file
	r.listed, r.last = r.listed+1, len(l.inTable)
	l.inTable.Add(relocate(d, func(span diag.Span) diag.Span {
		if span.Source == file {
			return span.Excerpt()
		}
		return span
	}))
}
