package main

import (
	"cmp"
	"iter"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/assembly"
	"github.com/hedschema/hedschema/internal/report"
	"github.com/hedschema/hedschema/internal/usage"
	"github.com/hedschema/hedschema/internal/vocabulary"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

func summaryCommand() *cli.Command {
	return &cli.Command{
		Name: "summary", Usage: "count the tags in use, the unused ones and the extensions", ArgsUsage: "TARGET...",
		Description: examples("Counts are of events, with definitions expanded, and roll up the tree.", "annotations summary examples/driving-study"),
		Flags:       withData(formatFlag("text", "json"), outputFlag()),
		Action:      summarize,
	}
}

func summarize(c *cli.Context) error {
	format, targets, err := openTargets(c)
	if err != nil {
		return err
	}
	counter, faults := countTags(targets)
	var schemas []*schema.Schema
	for _, t := range targets {
		schemas = append(schemas, t.validator.Schemas()...)
	}
	if format == report.JSON {
		return cmp.Or(emitJSON(c, counter.Summary(schemas)), refuse(faults))
	}
	return cmp.Or(emit(c, []byte(counter.Summary(schemas).Text())), refuse(faults))
}

func countTags(targets []target) (counter usage.Counter, faults diag.List) {
	for _, t := range targets {
		count := func(_ *bids.Table, events iter.Seq[assembly.Event]) *usage.Counter { return usage.Count(events) }
		faults = append(faults, eachTable(t, assembly.Options{Expand: true}, count, counter.Add)...)
	}
	return counter, distinct(faults)
}

// tagUsage returns how many events in the data at paths have each tag of whole or
// one below it. whole is the merged form of d, which stands in for the matching
// member of each dataset's HEDVersion. Faults in the data go to standard error.
func tagUsage(c *cli.Context, d *store.Document, whole *schema.Schema, paths []string) (map[*schema.Entry]int, error) {
	s := &session{Context: c, store: d.Store()}
	var targets []target
	for _, path := range bids.Targets(paths) {
		dataset, err := bids.Open(path, "")
		if err != nil {
			return nil, err
		}
		documents := []*store.Document{d}
		if versions, _, _ := dataset.Versions(); len(versions) > 0 {
			documents = vocabulary.FromVersions(c.Context, s.store, versions)
			if slot, found := vocabulary.FindSlot(versions, whole.Header); found {
				documents = slot.With(c.Context, s.store, d)
			}
		}
		t := s.bind(dataset, documents, annotation.Options{})
		if err := refuse(t.faults.Errors()); err != nil {
			return nil, err
		}
		targets = append(targets, t)
	}
	counter, faults := countTags(targets)
	// A picture of the tags that could be read is still of use.
	for i := range faults {
		faults[i].Severity = diag.Warning
	}
	return counter.Totals(whole), refuse(faults)
}
