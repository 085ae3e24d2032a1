package events

import (
	"io"
	"iter"
	"strconv"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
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
			if holdsEvents(t, table) {
				own.Count(table.Validator(), events)
			}
			return &own
		}, tally.Add)...)
	}
	return tally.Design(), report.Distinct(faults)
}

// holdsEvents is false of a dataset's tables of participants and the like. A table
// that is named by itself is always taken.
func holdsEvents(t Target, table *bids.Table) bool {
	return table.HasColumn("onset") || t.Tables[0] == t.Target
}

// WriteMatrix prints a TSV with a row for each event and a column for each variable.
func (d Design) WriteMatrix(w io.Writer, targets []Target) error {
	header := []string{"file", "line", "onset"}
	for _, v := range d.Variables {
		header = append(header, v.Name)
	}
	out := newTSV(w, header)
	for _, t := range targets {
		// RecoverDesign has given the faults.
		out.printTables(t, designOptions(), func(table *bids.Table) printer {
			if !holdsEvents(t, table) {
				return printer{}
			}
			reader := settingReader{validator: table.Validator()}
			var memo Memo[[]byte]
			return printer{print: func(text []byte, e Event) []byte {
				line, _ := e.Place().Position()
				text = appendCells(text, e.Place().File(), strconv.Itoa(line), e.Cell("onset"))
				if settings, shared := reader.of(e); shared {
					text = append(text, memo.Get(e, func() []byte { return appendCells(nil, d.Row(settings)...) })...)
				} else {
					text = appendCells(text, d.Row(settings)...)
				}
				return endRow(text)
			}}
		})
	}
	return out.close()
}
