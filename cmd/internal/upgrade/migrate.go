package upgrade

import (
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// A Run gathers the migrations of all the data, so that all are written or none.
type Run struct {
	// Left is what the release breaks and the changes do not mend, with warnings of
	// what was passed over.
	Left      diag.List
	Obstacles diag.List // faults that the changes would have; with any, none may be made
	Notices   []string

	trial     *Trial
	mapping   *mapFile
	changes   []edit.Change
	versions  []edit.Change
	leftovers []Leftover
}

// Migrate plans the rewrites, with the replacements in the file mapPath if that is
// not "". The run is nil if the map has errors.
func (t *Trial) Migrate(ctx context.Context, mapPath string) (*Run, diag.List, error) {
	run := &Run{trial: t, mapping: &mapFile{}}
	if mapPath != "" {
		mapping, faults, err := readMapFile(mapPath, t.release)
		if run.mapping = mapping; err != nil || faults.HasErrors() {
			return nil, faults, err
		}
	}
	datasets, skipped, err := t.Datasets(t.paths, false)
	if err != nil {
		return nil, nil, err
	}
	for _, dataset := range datasets {
		skipped = append(skipped, dataset.Skipped()...)
		if err := run.adoptInheritors(dataset); err != nil {
			return nil, nil, err
		}
		if err := run.plan(ctx, dataset); err != nil {
			return nil, nil, err
		}
	}
	for _, line := range skipped {
		run.notice("skipped " + line)
	}
	run.Left = report.Distinct(append(run.Left, run.mapping.unused()...))
	return run, nil, nil
}

// adoptInheritors adds to a dataset the files of each derivative that has no
// description of its own, since a new HEDVersion will hold for those too.
func (run *Run) adoptInheritors(dataset *bids.Dataset) error {
	if _, _, outside := dataset.Versions(); outside != nil || dataset.Root != dataset.Target {
		return nil // what is inside it is migrated by itself
	}
	inside, _, err := run.trial.Datasets(dataset.Nested, true)
	for _, inner := range inside {
		if inner.Root == dataset.Root && inner.CarriesHED() {
			dataset.Sidecars, dataset.Tables = append(dataset.Sidecars, inner.Sidecars...), append(dataset.Tables, inner.Tables...)
			run.notice(inner.Target + " has files with no description of their own, so those are migrated with " + dataset.Target)
		}
	}
	return err
}

// Changes returns the rewrites. HEDVersion comes last, so that a run that was
// killed is seen to be unfinished.
func (run *Run) Changes() []edit.Change { return slices.Concat(run.changes, run.versions) }

// MapTemplate returns the changes that put the tags which are left into the map at
// path, for the user to review, and how many those are. Only the map that the run
// has read may exist there; all that it holds is kept.
func (run *Run) MapTemplate(path string) ([]edit.Change, int, error) {
	old, err := os.Stat(path)
	if err != nil {
		return []edit.Change{edit.Output(path, mapTemplate(run.mapping.Map, run.leftovers))}, len(run.leftovers), nil
	}
	if read, err := os.Stat(run.mapping.path); err != nil || !os.SameFile(old, read) {
		return nil, 0, fmt.Errorf("%s already exists; to add to it, name it with --map too", path)
	}
	changes, err := run.mapping.extend(run.leftovers)
	return changes, len(run.leftovers), err
}

func (run *Run) notice(message string) { run.Notices = append(run.Notices, message) }

// declared returns the release that a subject's HEDVersion names, if it names one.
// It is not ok unless that is OLD or NEW: under any other, a name may mean another tag.
func (run *Run) declared(s *subject) (id schema.ID, ok bool) {
	older, newer := run.trial.release.Before.Header.ID(), run.trial.release.After.Header.ID()
	_, id, _ = events.SplitVersion(s.slot.Member.Value)
	switch span := s.slot.Member.Span; {
	case id.Version == "" || id == older || id == newer:
		return id, true
	case id.Compare(newer) > 0:
		run.Left.Add(diag.Warningf(diag.SchemaLoadFailed, span, "%s was passed over: it is already at %s, which is later than NEW", s.Target, id))
	default:
		run.Left.Add(diag.Errorf(diag.SchemaLoadFailed, span, "%s was not changed: it is at %s, not at %s", s.Target, id, older).
			WithHelp(fmt.Sprintf("give %s as OLD", id)))
	}
	return id, false
}

func (run *Run) plan(ctx context.Context, dataset *bids.Dataset) error {
	if len(dataset.Tables)+len(dataset.Sidecars) == 0 && len(dataset.Nested) > 0 {
		return nil // a folder of datasets
	}
	s, faults := run.trial.open(ctx, dataset, false)
	if run.Left = append(run.Left, faults...); s == nil {
		return nil
	}
	declared, ok := run.declared(s)
	if !ok {
		return nil
	}
	release := run.trial.release
	header := release.After.Header
	m := &Migration{
		Release: release, Namespace: s.slot.Namespace, Was: s.before.Validator, Now: s.after.Validator, Map: run.mapping.Map,
		Declared: declared == header.ID() && declared != release.Before.Header.ID(), used: &run.mapping.used,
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
	run.Left, run.Obstacles = slices.Concat(run.Left, p.Left, p.Doubts), append(run.Obstacles, p.Caused...)
	run.leftovers = append(run.leftovers, m.Leftovers(p.Left)...)
	switch {
	case s.slot.Member.Value == "" || declared == header.ID():
	case len(p.Left) > 0:
		run.notice(s.Target + ": HEDVersion stays as it is while errors are left; settle them with --map, which --map-template starts")
	case !s.isWhole():
		run.notice(s.Target + " is only a part of its dataset, so HEDVersion stays as it is")
	default:
		versions, err := edit.Plan(s.slot.Update(header))
		run.versions = append(run.versions, versions...)
		return err
	}
	run.Obstacles = append(run.Obstacles, p.Unstable...)
	return nil
}
