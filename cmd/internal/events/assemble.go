package events

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/table"
)

// Assemble returns a table's rows with their whole annotations, as TSV, or the
// errors that leave them in doubt.
func (s *Session) Assemble(ctx context.Context, path string, options Options) ([]byte, diag.List, error) {
	t, err := s.Open(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	if !slices.Equal(t.Tables, []string{t.Target}) {
		return nil, nil, fmt.Errorf("assemble takes one table, which %s is not", path)
	}
	if t.Reader != nil {
		t.Faults = append(t.Faults, t.Reader.Validate(bids.ValidateOptions{Lenient: true}).Diagnostics...)
	}
	if t.Faults.HasErrors() {
		return nil, t.Faults.Errors(), nil
	}
	return assembleTable(t, options), nil, nil
}

func assembleTable(t Target, options Options) []byte {
	events, _ := t.Reader.Table(t.Target)
	if events == nil { // an empty file
		return []byte("HED\n")
	}
	if !events.CarriesHED() {
		t.session.notify(t.Target + " has no HED column, and no sidecar annotates its columns; name one with --sidecar")
	}
	columns := slices.DeleteFunc([]string{"onset", "duration"}, func(name string) bool { return !events.HasColumn(name) })
	var out []byte
	for _, name := range columns {
		out = append(append(out, name...), '\t')
	}
	out = append(out, "HED\n"...)
	for e := range Of(events, options) {
		for _, name := range columns {
			out = append(append(out, table.Quote(e.Cell(name))...), '\t')
		}
		out = append(append(out, cmp.Or(e.Text(), "n/a")...), '\n')
	}
	return out
}
