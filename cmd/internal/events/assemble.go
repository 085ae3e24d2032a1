package events

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/sheet"
)

// A Label is a column that says whether each event matches a query.
type Label struct {
	Name  string
	Query *Query
}

// ParseLabels reads texts of the form NAME=QUERY. The error is for one of another
// form, and the diagnostics are those of the queries.
func ParseLabels(texts []string) (labels []Label, faults diag.List, err error) {
	for _, text := range texts {
		name, query, found := strings.Cut(text, "=")
		if name = strings.TrimSpace(name); !found || name == "" {
			return nil, nil, fmt.Errorf("--label takes NAME=QUERY, not %q", text)
		}
		q, own := ParseQuery(diag.NewSource("--label "+name, query))
		labels, faults = append(labels, Label{name, q}), append(faults, own...)
	}
	return labels, faults, nil
}

// AssembleOptions says what table to make of the events.
type AssembleOptions struct {
	Options
	Format  Format   // TSV or JSON
	Columns []string // of the tables, to print too
	Labels  []Label
	// KeepGoing leaves out the annotation of a faulty row, in place of the whole table.
	KeepGoing bool
}

// An Assembly is the events of some targets, checked and ready to be printed.
type Assembly struct {
	targets []Target
	options AssembleOptions
	layout  layout
	// plain is a table that was named by itself and has no HED, whose rows are still wanted.
	plain *bids.Table
}

// Assemble validates the targets. The assembly is nil if there are errors that it
// may not pass over; the error is for what cannot be asked.
func Assemble(targets []Target, o AssembleOptions) (_ *Assembly, faults diag.List, err error) {
	for _, t := range targets {
		if slices.Contains(t.Sidecars, t.Target) {
			return nil, nil, fmt.Errorf("assemble takes tables and datasets, and %s is a sidecar; name it with --sidecar", t.Target)
		}
		if !t.Bare || isOneTable(t) {
			faults = append(faults, t.Reader.Validate(bids.ValidateOptions{Lenient: true, EveryPlace: o.KeepGoing}).Diagnostics.Errors()...)
		}
	}
	if faults = report.Distinct(faults); len(faults) > 0 && !o.KeepGoing {
		return nil, faults, nil
	}

	a := &Assembly{targets: targets, options: o, layout: layout{format: o.Format}}
	times := []string{"onset", "duration"}
	wanted := slices.Concat(times, o.Columns)
	tables := surveyOf(targets, wanted)
	if a.layout.file = len(targets) != 1 || !isOneTable(targets[0]); !a.layout.file && tables.tables == 0 {
		if a.plain, _ = targets[0].Reader.Table(targets[0].Target); a.plain != nil && a.plain.CarriesHED() {
			return nil, nil, fmt.Errorf(`%s is a sheet, with no events; "annotations convert" makes a sidecar of it`, targets[0].Target)
		} else if a.plain != nil {
			tables = surveyTables(wanted, a.plain)
		}
	}
	a.layout.sheet, a.layout.times = tables.worksheets, slices.DeleteFunc(times, func(name string) bool { return !tables.has[name] })
	for _, label := range o.Labels {
		a.layout.labels = append(a.layout.labels, label.Name)
	}
	if a.options.Escape = a.layout.escape(); len(faults) > 0 {
		a.options.IsFaulty = faultyRows(faults, tables.worksheets)
	}
	return a, faults, cmp.Or(tables.require(o.Columns), a.layout.choose(o.Columns))
}

func isOneTable(t Target) bool { return slices.Equal(t.Tables, []string{t.Target}) }

// faultyRows picks the rows that have an error of their own, and those blamed for
// one across rows. The worksheets of one workbook cannot be told apart by a span.
func faultyRows(faults diag.List, worksheets bool) func(*bids.Table, bids.Row) bool {
	type place struct {
		file string
		line int
	}
	placeOf := func(span diag.Span) place {
		line, _ := span.Position()
		return place{span.File(), line}
	}
	blamed := map[place]bool{}
	for _, f := range faults {
		blamed[placeOf(f.Span)] = true
	}
	return func(t *bids.Table, row bids.Row) bool {
		return t.IsFaulty(row) || (!worksheets || t.Sheet() == "") && blamed[placeOf(row.Span())]
	}
}

// Write prints a row for each event. It returns what [Assemble] has not reported,
// and the error of writing to w.
func (a *Assembly) Write(w io.Writer) (faults diag.List, _ error) {
	out := a.layout.open(w, "events")
	for _, t := range a.targets {
		var matchers []*Matcher
		for _, label := range a.options.Labels {
			m, warnings := label.Query.Bind(t.Validator, t.Validator.Schemas())
			matchers, faults = append(matchers, m), append(faults, warnings...)
		}
		start := func(table *bids.Table) printer { return a.printer(table, matchers, &faults) }
		found := out.printTables(t, a.options.Options, start)
		faults = append(faults, slices.DeleteFunc(found, func(d diag.Diagnostic) bool { return d.Severity == diag.Error })...)
		for _, m := range matchers {
			faults = append(faults, m.Undefined()...)
		}
		if a.plain != nil {
			t.session.notify(t.Target + " has no HED column, and no sidecar annotates its columns; name one with --sidecar")
			out.finish(start(a.plain), nil, Of(a.plain, a.options.Options))
		}
	}
	return report.Distinct(faults), out.close()
}

// printer adds to faults, when it is done, the limits that a query has reached.
func (a *Assembly) printer(table *bids.Table, matchers []*Matcher, faults *diag.List) printer {
	judges, labels := make([]judge, len(matchers)), make([]string, len(matchers))
	for i, m := range matchers {
		if judges[i].matcher = m; !a.options.Expand {
			judges[i].expander = table.Validator()
		}
	}
	return printer{
		print: func(text []byte, e Event) []byte {
			for i := range judges {
				switch {
				case !e.Faulty && judges[i].matches(e):
					labels[i] = "1"
				case e.Faulty || len(judges[i].faults) > 0:
					labels[i] = sheet.NotAvailable
				default:
					labels[i] = "0"
				}
			}
			return a.layout.append(text, table, e, labels)
		},
		done: func() {
			for i := range judges {
				*faults = append(*faults, judges[i].faults...)
				judges[i].matcher.Meet(table.Validator())
			}
		},
	}
}
