package bids

import (
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
)

// mostPlaces is how often one message is listed for one table.
const mostPlaces = 100

// A listing gathers the faults that lie in one table. It keeps only their lines
// in memory, so that memory follows the largest table and not the dataset. What it
// does not list, it counts.
type listing struct {
	everyPlace bool

	inTable    diag.List
	repeats    map[string]*repeat
	listed     map[diag.Severity]*repeat
	errorsSeen int
}

// A repeat tracks how often something was listed, and where in inTable last.
type repeat struct{ listed, last int }

func (l *listing) report(d diag.Diagnostic) {
	l.reportLazily(d.Message, d.Severity, func() diag.Diagnostic { return d })
}

// reportLazily lists a fault, or if its message has been listed often enough, counts it.
func (l *listing) reportLazily(message string, severity diag.Severity, fault func() diag.Diagnostic) {
	if r := l.repeats[message]; r != nil && r.listed >= mostPlaces && !l.everyPlace {
		l.countRow(r, severity).More++
		return
	}
	l.list(message, severity, fault)
}

// reportOnce lists a fault that is one however many rows have it, and counts those.
func (l *listing) reportOnce(key string, severity diag.Severity, fault func() diag.Diagnostic) {
	if r := l.repeats[key]; r != nil {
		l.countRow(r, severity)
		return
	}
	l.list(key, severity, fault)
}

func (l *listing) countRow(r *repeat, severity diag.Severity) *diag.Diagnostic {
	l.see(severity)
	last := &l.inTable[r.last]
	last.Count = max(last.Count, 1) + 1
	return last
}

func (l *listing) see(severity diag.Severity) {
	if severity == diag.Error {
		l.errorsSeen++
	}
}

func (l *listing) list(key string, severity diag.Severity, fault func() diag.Diagnostic) {
	l.see(severity)
	all := l.listed[severity]
	if all.listed > limit.TableFaults && !l.everyPlace {
		l.inTable[all.last].More++
		return
	}
	d := fault()
	if all.listed, all.last = all.listed+1, len(l.inTable); all.listed > limit.TableFaults && !l.everyPlace {
		d = limit.Exceeded(d.Span, "the number of "+string(severity)+"s in the table", "10,000").WithHelp("the rest are counted, but not listed")
		d.Severity = severity
	}
	r := l.repeats[key]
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
