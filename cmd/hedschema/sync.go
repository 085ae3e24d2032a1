package main

import (
	"cmp"
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/store"
)

func syncCommand() *cli.Command {
	return &cli.Command{
		Name: "sync", Usage: "keep the formats of a release in step", ArgsUsage: "SCHEMA|DIR...",
		Description: examples("The siblings of a file have its canonical name, in a hed-schemas layout or in the same folder.\n"+
			"With neither -w nor --check it prints the diff that -w would make. A folder is only checked.",
			"sync library_schemas/driving/hedwiki/HED_driving_1.1.0.mediawiki -w", "sync library_schemas --check"),
		Flags: withStore(writeFlag(), switchFlag("check", "report what differs in a sibling, a missing format and a stale copy"),
			changedFlag(), allFlag(), strictFlag(), reportFlag()),
		Action: syncFormats,
	}
}

func syncFormats(c *cli.Context) error {
	sel, usageErr := selection(c)
	reportAs, formatErr := reportFormat(c)
	s, err := openStore(c)
	if err = cmp.Or(usageErr, formatErr, err, exclusive(c, "write", "check")); err != nil {
		return err
	}
	references, named, err := repo.SyncReferences(c.Context, s, sel)
	switch {
	case err != nil:
		return err
	case c.Bool("write") && !named:
		return errors.New("-w needs the one file of each release that the others are to be made from")
	case c.Bool("write") || named && !c.Bool("check") && reportAs == report.Text:
		return regenerateSiblings(c, s, sel, references, reportAs)
	}
	return conclude(c, reportAs, repo.CheckSync(c.Context, s, sel, references))
}

func regenerateSiblings(c *cli.Context, s *store.Store, sel *repo.Selection, paths []string, reportAs report.Format) error {
	documents, err := openIn(c, s, paths...)
	if err != nil {
		return err
	}
	plan, err := repo.PlanSync(c.Context, sel, documents)
	if err == nil && !plan.Faults.HasErrors() {
		if err = applyChanges(c, plan.Changes); err == nil && c.Bool("write") {
			for _, path := range plan.Stale {
				notice("wrote " + path)
			}
		}
	}
	switch {
	case err != nil:
		return err
	case reportAs == report.Text:
		return refuse(c, plan.Faults)
	}
	return conclude(c, reportAs, report.Report{Diagnostics: plan.Faults})
}
