package events

import (
	"cmp"
	"io"
	"slices"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/table"
)

// SearchOptions adjusts [Search].
type SearchOptions struct {
	Context bool
	Format  Format   // Text, JSON or TSV
	Columns []string // of the tables, to print too
}

// A SearchResult sums up a search.
type SearchResult struct {
	Found, Events int
	Faults        diag.List
}

// Search prints the events of the targets that match a query, as they are found.
// The error is for a column that cannot be printed, or that of writing to w.
func Search(w io.Writer, q *Query, targets []Target, o SearchOptions) (result SearchResult, _ error) {
	l := layout{format: o.Format, file: true, line: true, times: []string{"onset"}}
	if o.Format == TSV {
		l.times = append(l.times, "duration")
	}
	var tables survey
	if len(o.Columns) > 0 || o.Format != JSON && slices.ContainsFunc(targets, hasWorkbook) {
		tables = surveyOf(targets, o.Columns)
	}
	l.sheet = tables.worksheets
	if err := cmp.Or(tables.require(o.Columns), l.choose(o.Columns)); err != nil {
		return result, err
	}

	out, options := l.open(w, "matches"), Options{Expand: true, Context: o.Context, Escape: l.escape()}
	for _, t := range targets {
		m, warnings := q.Bind(t.Validator, t.Validator.Schemas())
		var limits diag.List
		faults := out.printTables(t, options, func(table *bids.Table) printer {
			j, found, events := &judge{matcher: m}, 0, 0
			return printer{
				print: func(text []byte, e Event) []byte {
					if events++; !j.matches(e) {
						return text
					}
					found++
					return l.append(text, table, e, nil)
				},
				done: func() {
					m.Meet(table.Validator())
					result.Found, result.Events, limits = result.Found+found, result.Events+events, append(limits, j.faults...)
				},
			}
		})
		result.Faults = slices.Concat(result.Faults, warnings, m.Undefined(), faults, limits)
	}
	result.Faults = report.Distinct(result.Faults)
	return result, out.close()
}

func hasWorkbook(t Target) bool { return slices.ContainsFunc(t.Tables, table.IsWorkbook) }

// A judge matches one query against the events of one table.
type judge struct {
	matcher *Matcher
	// expander, if set, expands the definitions that the events still have.
	expander *annotation.Validator
	memo     Memo[verdict]
	faults   diag.List // the limit, once it is reached; nothing matches after that
}

type verdict struct{ found, readsValues bool }

func (j *judge) matches(e Event) bool {
	if len(j.faults) > 0 {
		return false
	}
	v := j.memo.Get(e, func() (v verdict) {
		nodes := j.expand(e.Nodes)
		for n := range annotation.Tags(nodes) {
			v.readsValues = v.readsValues || n.HasPlaceholder() && j.matcher.Reads(n)
		}
		v.found = !v.readsValues && j.match(nodes)
		return v
	})
	return v.found || v.readsValues && j.match(j.expand(e.Filled()))
}

func (j *judge) expand(nodes []*annotation.Node) []*annotation.Node {
	if j.expander == nil {
		return nodes
	}
	return j.expander.Expand(nodes)
}

func (j *judge) match(nodes []*annotation.Node) bool {
	found, err := j.matcher.Match(nodes)
	if err != nil {
		j.faults.Add(diag.Errorf(diag.LimitExceeded, diag.Span{}, "%v", err))
	}
	return found && err == nil
}
