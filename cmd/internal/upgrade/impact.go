package upgrade

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/schema"
)

// A Release is the step from one whole schema to another.
type Release struct {
	Before, After *schema.Schema
	Diff          *diffver.Diff

	changes map[*schema.Entry][]diffver.Change // by the entry on either side
}

// NewRelease indexes the changes of a diff.
func NewRelease(d *diffver.Diff) *Release {
	before, after := d.Schemas()
	r := &Release{Before: before, After: after, Diff: d, changes: map[*schema.Entry][]diffver.Change{}}
	for _, c := range d.Changes {
		if e := cmp.Or(c.Old, c.New); e != nil && c.Level != diffver.Patch {
			r.changes[e] = append(r.changes[e], c)
		}
	}
	return r
}

// Changes returns what happened to an old entry, or that a new one was added.
func (r *Release) Changes(e *schema.Entry) []diffver.Change { return r.changes[e] }

// Advice returns the check for a tag, in one namespace, that is still valid but
// has other ancestors, or is no longer the tag that had its name.
func (r *Release) Advice(namespace string) func(*annotation.Node) (diag.Diagnostic, bool) {
	return func(n *annotation.Node) (diag.Diagnostic, bool) {
		if n.Namespace != namespace {
			return diag.Diagnostic{}, false
		}
		path := n.Entry.Path()
		was := r.Diff.Predecessor(r.After.Tag(path))
		if namesake := r.Before.Tag(n.Entry.Name); namesake != nil && namesake != was {
			return diag.Errorf(diag.TagInvalid, n.Span, "%s is now the name of another tag", n.Entry.Name), true
		}
		if was == nil || strings.EqualFold(was.Path(), path) {
			return diag.Diagnostic{}, false
		}
		return diag.Warningf(diag.TagMoved, n.Span, "%s has other ancestors, so searches find it differently", n.Entry.Name).
			WithNote(diag.Span{}, "it was "+was.Path()).WithNote(diag.Span{}, "it is now "+path), true
	}
}

// A Finding is a diagnostic that a change caused.
type Finding struct {
	diag.Diagnostic
	Change  string
	Dataset string
}

// Side is a dataset under one release, with the faults of its --definitions.
type Side struct {
	Reader    *bids.Reader
	Validator *annotation.Validator
	Faults    diag.List
}

// Check returns everything wrong on this side, at every place, and apart from that
// the faults that kept a file from being checked at all.
func (s Side) Check() (faults, unread diag.List) {
	result := s.Reader.Validate(bids.ValidateOptions{EveryPlace: true, Lenient: true})
	for _, d := range result.Unread {
		unread.Add(d.WithNote(diag.Span{}, "the annotations that depend on this file were not checked"))
	}
	return slices.Concat(s.Faults, result.Diagnostics), unread
}

// Assess returns what is wrong with a dataset after the release and was not before.
// It also returns why any file could not be checked, and how many errors the
// dataset had already.
func (r *Release) Assess(name string, before, after Side) (findings []Finding, unread diag.List, already int) {
	type place struct {
		file         string
		line, column int
		code         diag.Code // "" for any error
		sheet        string
	}
	at := func(d diag.Diagnostic, code diag.Code) place {
		line, column := d.Span.Position()
		return place{d.Span.File(), line, column, code, worksheetOf(d)}
	}
	known := map[place]bool{}
	old, unread := before.Check()
	current, _ := after.Check()
	for _, d := range old {
		if known[at(d, d.Code)] = true; d.Severity == diag.Error {
			known[at(d, "")] = true
		}
	}
	causes := map[string]*diffver.Change{}
	for _, d := range current {
		matters := d.Severity == diag.Error || d.Code == diag.TagMoved || d.Code == diag.ElementDeprecated || d.Code == diag.TagExtended
		if !matters || known[at(d, "")] || d.Severity == diag.Warning && known[at(d, d.Code)] {
			continue
		}
		if _, seen := causes[d.Message+d.Span.Text()]; !seen {
			causes[d.Message+d.Span.Text()] = r.cause(d, before.Validator)
		}
		f := Finding{Diagnostic: d, Change: "the release as a whole", Dataset: name}
		if c := causes[d.Message+d.Span.Text()]; c != nil {
			f.Change = c.String()
			f.Message += " (" + f.Change + ")"
			if c.Kind == diffver.Renamed && d.Severity == diag.Error {
				f.Help, f.Fix = `write "`+c.Name+`", as "hedschema migrate" does`, nil
			}
			f.Diagnostic = f.WithNote(cmp.Or(c.New, c.Old).Span, "the change is here")
		}
		if !strings.HasSuffix(d.Span.File(), ".json") {
			f.Count = max(f.Count, 1)
		}
		findings = append(findings, f)
	}
	return findings, unread, len(old.Errors()) - len(unread)
}

// worksheetOf returns what a message says of its worksheet, if its workbook has several.
func worksheetOf(d diag.Diagnostic) string {
	_, sheet, _ := strings.Cut(d.Message, " (worksheet ")
	return sheet
}

// Impact reports the annotations that the release breaks.
func (t *Trial) Impact(ctx context.Context) (report.Report, error) {
	r := report.Report{Fold: true, Unit: "event"}
	var findings []Finding
	var assessed []string
	datasets, _, err := t.Datasets(t.paths, true)
	if err != nil {
		return r, err
	}
	for _, dataset := range datasets {
		path := dataset.Target
		if r.Skipped = append(r.Skipped, dataset.Skipped()...); !dataset.CarriesHED() && !declaresHED(dataset) {
			if len(dataset.Nested) == 0 || len(dataset.Tables) > 0 {
				r.Skipped = append(r.Skipped, path+": no HED")
			}
			continue
		}
		s, faults := t.open(ctx, dataset, true)
		if r.Diagnostics = append(r.Diagnostics, faults...); s == nil {
			continue
		}
		found, unread, already := t.release.Assess(path, s.before, s.after)
		findings, assessed = append(findings, found...), append(assessed, path)
		for _, d := range unread {
			d.Severity = diag.Warning // the release is not to blame
			r.Diagnostics.Add(d)
		}
		if already > 0 {
			r.Skipped = append(r.Skipped, path+": left out "+phrase.Count(already, "error")+" that it has under OLD too")
		}
	}
	for _, f := range findings {
		r.Diagnostics.Add(f.Diagnostic)
	}
	r.Diagnostics, r.Totals = report.Distinct(r.Diagnostics), Totals(findings, assessed)
	return r, nil
}

// declaresHED reports whether a dataset has a HEDVersion, and so may have HED in
// files that cannot be read.
func declaresHED(dataset *bids.Dataset) bool {
	versions, _, _ := dataset.Versions()
	return len(versions) > 0 && len(dataset.Tables)+len(dataset.Sidecars) > 0
}

// Totals adds findings up by change, and by each of datasets.
func Totals(findings []Finding, datasets []string) (totals []report.Total) {
	byChange, byDataset := map[string]*report.Total{}, map[string]*report.Total{}
	for _, name := range datasets {
		byDataset[name] = &report.Total{By: "dataset", Name: name}
	}
	for _, f := range findings {
		byChange[f.Change] = cmp.Or(byChange[f.Change], &report.Total{By: "change", Name: f.Change})
		for _, t := range []*report.Total{byChange[f.Change], byDataset[f.Dataset]} {
			if t.Events += f.Count; f.Severity == diag.Error {
				t.Errors++
			} else {
				t.Warnings++
			}
		}
	}
	for _, group := range []map[string]*report.Total{byChange, byDataset} {
		for _, t := range slices.SortedFunc(maps.Values(group), func(a, b *report.Total) int {
			return cmp.Or(min(b.Errors, 1)-min(a.Errors, 1), b.Events-a.Events, strings.Compare(a.Name, b.Name))
		}) {
			totals = append(totals, *t)
		}
	}
	return totals
}
