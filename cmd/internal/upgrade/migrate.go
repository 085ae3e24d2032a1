package upgrade

import (
	"context"
	"slices"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
)

// A Run gathers the migrations of all the data, so that all are written or none.
type Run struct {
	Left      diag.List // what the release breaks and the changes do not mend
	Obstacles diag.List // faults that the changes would have; with any, none may be made
	Notices   []string

	trial     *Trial
	mapping   Map
	changes   []edit.Change
	versions  []edit.Change
	leftovers []Leftover
}

// Migrate plans the rewrites, with the replacements in the file mapPath if that is
// not "". The run is nil if the map has errors.
func (t *Trial) Migrate(ctx context.Context, mapPath string) (*Run, diag.List, error) {
	run := &Run{trial: t}
	if mapPath != "" {
		mapping, faults, err := ReadMap(mapPath, t.release)
		if run.mapping = mapping; err != nil || faults.HasErrors() {
			return nil, faults, err
		}
	}
	for _, path := range t.paths {
		if err := run.plan(ctx, path); err != nil {
			return nil, nil, err
		}
	}
	run.Left = report.Distinct(run.Left)
	return run, nil, nil
}

// Changes returns the rewrites. HEDVersion comes last, so that a run that was
// killed is seen to be unfinished.
func (run *Run) Changes() []edit.Change { return slices.Concat(run.changes, run.versions) }

// MapTemplate returns a map for the user to review, and how many tags it adds.
func (run *Run) MapTemplate() ([]byte, int) {
	return mapTemplate(run.mapping, run.leftovers), len(run.leftovers)
}

func (run *Run) notice(message string) { run.Notices = append(run.Notices, message) }

func (run *Run) plan(ctx context.Context, path string) error {
	s, faults, err := run.trial.open(ctx, path)
	if run.Left = append(run.Left, faults...); s == nil {
		return err
	}
	header := run.trial.release.After.Header
	_, declared, _ := events.SplitVersion(s.slot.Member.Value)
	if declared != run.trial.release.Before.Header.ID() && declared.Version != "" && declared.Compare(header.ID()) > 0 {
		run.Left.Add(diag.Warningf(diag.SchemaLoadFailed, s.slot.Member.Span, "%s was passed over: it is already at %s, which is later than NEW", path, declared))
		return nil
	}
	m := &Migration{
		Release: run.trial.release, Namespace: s.slot.Namespace, Was: s.before.Validator, Now: s.after.Validator, Map: run.mapping,
		Declared: declared == header.ID() && declared != run.trial.release.Before.Header.ID(),
	}
	p, err := m.Plan(s.Dataset, s.before, s.after)
	if err != nil {
		return err
	}
	for _, change := range p.Changes {
		if !slices.ContainsFunc(run.changes, func(c edit.Change) bool { return c.Path == change.Path }) {
			run.changes = append(run.changes, change)
		}
	}
	run.Left, run.Obstacles = append(run.Left, p.Left...), append(run.Obstacles, p.Caused...)
	run.leftovers = append(run.leftovers, m.Leftovers(p.Left)...)
	switch {
	case s.slot.Member.Value == "" || declared == header.ID():
	case len(p.Left) > 0:
		run.notice(path + ": HEDVersion stays as it is while errors are left; settle them with --map, which --map-template starts")
	case !s.isWhole():
		run.notice(path + " is only a part of its dataset, so HEDVersion stays as it is")
	default:
		versions, err := edit.Plan(s.slot.Update(header))
		run.versions = append(run.versions, versions...)
		return err
	}
	run.Obstacles = append(run.Obstacles, p.Unstable...)
	return nil
}
