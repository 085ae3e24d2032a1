package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/migrate"
	"github.com/hedschema/hedschema/internal/report"
	"github.com/hedschema/hedschema/internal/rewrite"
	"github.com/hedschema/hedschema/internal/safewrite"
	"github.com/hedschema/hedschema/internal/vocabulary"
)

func migrateCommand() *cli.Command {
	return &cli.Command{
		Name: "migrate", Usage: "rewrite annotations for a new release", ArgsUsage: "OLD NEW DATA...",
		Description: examples("It rewrites what has one right answer, and reports what is left. HEDVersion is updated when nothing is.",
			"migrate 8.3.0 8.4.0 my-dataset -w",
			"migrate score_1.2.0 score_2.0.0 my-dataset --map-template map.tsv",
			"migrate score_1.2.0 score_2.0.0 my-dataset --map map.tsv -w"),
		Flags: withData(writeFlag(), reportFlag(),
			&cli.StringFlag{Name: "map", Usage: "take replacements from `FILE`, a TSV of old tag and replacement"},
			&cli.StringFlag{Name: "map-template", Usage: "write such a `FILE`, with suggestions, for what is left"}),
		Action: migrateData,
	}
}

// A migrationRun gathers the plans for every DATA, so that all are written or none.
type migrationRun struct {
	*trial
	mapping         migrate.Map
	changes         []rewrite.Change
	versions        []rewrite.Change // written last, so that an interrupted run is seen to be unfinished
	left, obstacles diag.List
	leftovers       []migrate.Leftover
}

func migrateData(c *cli.Context) error {
	t, err := newTrial(c)
	if err != nil {
		return err
	}
	run := &migrationRun{trial: t}
	if c.IsSet("map") {
		var faults diag.List
		if run.mapping, faults, err = migrate.ReadMap(c.String("map"), t.release); err != nil || faults.HasErrors() {
			return cmp.Or(err, refuseAs(t.format, faults))
		}
	}
	for _, path := range t.paths {
		if err := run.plan(path); err != nil {
			return err
		}
	}
	if len(run.obstacles) > 0 {
		notice("nothing was changed, since the rewrites would have these faults")
		return conclude(c, t.format, report.Report{Diagnostics: run.obstacles, Fold: true})
	}
	if err := run.writeTemplate(); err != nil {
		return err
	}
	if err := run.apply(); err != nil {
		return err
	}
	if t.format == report.Text && len(run.left) == 0 {
		return nil
	}
	if t.format == report.Text && !c.Bool("write") {
		return refuse(distinct(run.left)) // standard output stays a patch
	}
	return conclude(c, t.format, report.Report{Diagnostics: distinct(run.left), Fold: true})
}

func (run *migrationRun) plan(path string) error {
	s, faults, err := run.open(path)
	if run.left = append(run.left, faults...); s == nil {
		return err
	}
	header := run.release.After.Header
	_, declared, _ := vocabulary.Split(s.slot.Member.Value)
	if declared != run.release.Before.Header.ID() && declared.Version != "" && declared.Compare(header.ID()) > 0 {
		run.left.Add(diag.Warningf(diag.SchemaLoadFailed, s.slot.Member.Span, "%s was passed over: it is already at %s, which is later than NEW", path, declared))
		return nil
	}
	m := &migrate.Migration{
		Release: run.release, Namespace: s.slot.Namespace, Was: s.before.Validator, Now: s.after.Validator, Map: run.mapping,
		Declared: declared == header.ID() && declared != run.release.Before.Header.ID(),
	}
	p, err := m.Plan(s.Dataset, s.before, s.after)
	if err != nil {
		return err
	}
	for _, change := range p.Changes {
		if !slices.ContainsFunc(run.changes, func(c rewrite.Change) bool { return c.Path == change.Path }) {
			run.changes = append(run.changes, change)
		}
	}
	run.left, run.obstacles = append(run.left, p.Left...), append(run.obstacles, p.Caused...)
	run.leftovers = append(run.leftovers, m.Leftovers(p.Left)...)
	switch {
	case s.slot.Member.Value == "" || declared == header.ID():
	case len(p.Left) > 0:
		notice(path + ": HEDVersion stays as it is while errors are left; settle them with --map, which --map-template starts")
	case !s.isWhole():
		notice(path + " is only a part of its dataset, so HEDVersion stays as it is")
	default:
		versions, err := rewrite.Plan(s.slot.Update(header))
		run.versions = append(run.versions, versions...)
		return err
	}
	run.obstacles = append(run.obstacles, p.Unstable...)
	return nil
}

func (run *migrationRun) writeTemplate() error {
	path := run.String("map-template")
	if path == "" {
		return nil
	}
	if _, err := os.Lstat(path); err == nil && path != run.String("map") {
		return fmt.Errorf("%s already exists; to add to it, name it with --map too", path)
	}
	notice(fmt.Sprintf("%s has %s to review", path, report.Count(len(run.leftovers), "tag")))
	return safewrite.Write(safewrite.File{Path: path, Data: migrate.Template(run.mapping, run.leftovers)})
}

func (run *migrationRun) apply() error {
	changes := slices.Concat(run.changes, run.versions)
	if !run.Bool("write") {
		notice(report.Count(len(changes), "file") + " would change with -w")
		if run.format != report.Text {
			return nil
		}
		return applyChanges(run.Context, changes)
	}
	if err := migrate.RefuseLinks(changes); err != nil {
		return err
	}
	if err := applyChanges(run.Context, changes); err != nil {
		return err
	}
	notice("changed " + report.Count(len(changes), "file"))
	return nil
}
