package events

import (
	"iter"
	"strconv"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/table"
)

func designOptions() Options {
	return Options{Expand: true, Context: true, FromStart: true}
}

// RecoverDesign returns the condition variables of the targets, with the errors
// that leave some annotation in doubt.
func RecoverDesign(targets []Target) (Design, diag.List) {
	var tally Tally
	var faults diag.List
	for _, t := range targets {
		faults = append(faults, eachTable(t, designOptions(), func(table *bids.Table, events iter.Seq[Event]) *Tally {
			var own Tally
			for _, settings := range eventSettings(t, table, events) {
				own.Count(settings, 1)
			}
			return &own
		}, tally.Add)...)
	}
	return tally.Design(), report.Distinct(faults)
}

// eventSettings leaves out a dataset's tables of participants and the like, whose
// rows are no events. A table that is named by itself is always taken.
func eventSettings(t Target, table *bids.Table, events iter.Seq[Event]) iter.Seq2[Event, []Setting] {
	if !table.HasColumn("onset") && t.Tables[0] != t.Target {
		return func(func(Event, []Setting) bool) {}
	}
	return Settings(table.Validator(), events)
}

// Matrix returns a TSV with a row for each event and a column for each variable.
func (d Design) Matrix(targets []Target) []byte {
	out := []byte("file\tline\tonset")
	for _, v := range d.Variables {
		out = append(append(out, '\t'), table.QuoteInert(v.Name)...)
	}
	out = append(out, '\n')
	for _, t := range targets {
		eachTable(t, designOptions(), func(source *bids.Table, events iter.Seq[Event]) (rows []byte) {
			for e, settings := range eventSettings(t, source, events) {
				line, _ := e.Row.Span().Position()
				onset := e.Cell("onset")
				if _, isNumber := e.Row.Onset(); !isNumber {
					onset = table.QuoteInert(onset)
				}
				rows = append(rows, table.QuoteInert(e.Row.Span().File())+"\t"+strconv.Itoa(line)+"\t"+onset...)
				for _, level := range d.Row(settings) {
					rows = append(append(rows, '\t'), table.QuoteInert(level)...)
				}
				rows = append(rows, '\n')
			}
			return rows
		}, func(rows []byte) { out = append(out, rows...) })
	}
	return out
}
