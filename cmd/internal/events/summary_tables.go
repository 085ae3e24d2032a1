package events

import (
	"context"
	"iter"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// Summarize counts the tags in use, with the errors that leave some annotation in doubt.
func Summarize(targets []Target) (Summary, diag.List) {
	counter, faults := countTargets(targets)
	var schemas []*schema.Schema
	for _, t := range targets {
		schemas = append(schemas, t.Validator.Schemas()...)
	}
	return counter.Summary(schemas), faults
}

func countTargets(targets []Target) (counter Counter, faults diag.List) {
	for _, t := range targets {
		count := func(_ *bids.Table, events iter.Seq[Event]) *Counter { return countTags(events) }
		faults = append(faults, eachTable(t, Options{Expand: true}, count, counter.Add)...)
	}
	return counter, report.Distinct(faults)
}

// Usage returns how many events in the data at paths have each tag of whole or one
// below it. whole is the merged form of d, which stands in for the matching member
// of each dataset's HEDVersion. Only a schema that cannot be loaded is an error.
func (s *Session) Usage(ctx context.Context, d *store.Document, whole *schema.Schema, paths []string) (map[*schema.Entry]int, diag.List, error) {
	var targets []Target
	for _, path := range bids.Targets(paths) {
		dataset, err := s.Dataset(path)
		if err != nil {
			return nil, nil, err
		}
		documents := []*store.Document{d}
		if versions, _, _ := dataset.Versions(); len(versions) > 0 {
			documents = FromVersions(ctx, s.Store, versions)
			if slot, found := FindSlot(versions, whole.Header); found {
				documents = slot.With(ctx, s.Store, d)
			}
		}
		t := s.Bind(ctx, dataset, documents, annotation.Options{})
		if t.Faults.HasErrors() {
			return nil, t.Faults.Errors(), nil
		}
		targets = append(targets, t)
	}
	counter, faults := countTargets(targets)
	// A picture of the tags that could be read is still of use.
	for i := range faults {
		faults[i].Severity = diag.Warning
	}
	return counter.Totals(whole), faults, nil
}
