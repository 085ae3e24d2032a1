package main

import (
	"cmp"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/cmd/internal/upgrade"
	"github.com/hedschema/hedschema/store"
)

func repartnerCommand() *cli.Command {
	return &cli.Command{
		Name: "repartner", Usage: "move a library to another standard partner", ArgsUsage: "LIBRARY --with VERSION",
		Description: examples("It reports what is in the way, and the release that the move needs. -w changes withStandard\nif nothing is in the way; the library's own version is left to you.",
			"repartner score_1.2.0 --with 8.3.0", "repartner HED_driving_1.0.0.mediawiki --with 8.4.0 -w"),
		Flags:  withStore(&cli.StringFlag{Name: "with", Usage: "the `VERSION` of the new partner"}, writeFlag(), strictFlag(), reportFlag()),
		Action: changePartner,
	}
}

func changePartner(c *cli.Context) error {
	refs, usageErr := arguments(c, 1, 1)
	reportAs, formatErr := reportFormat(c)
	partner, err := partnerVersion(c.String("with"))
	if err = cmp.Or(usageErr, formatErr, err); err != nil {
		return err
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	move := upgrade.Repartner(c.Context, documents[0], partner)
	if !move.Obstacles.HasErrors() && (c.Bool("write") || reportAs == report.Text) {
		if err := editPartner(c, documents[0], refs[0], move); err != nil {
			return err
		}
	}
	r := report.Report{Diagnostics: move.Obstacles}
	if move.Required != "" {
		r.Release = &report.Release{Required: string(move.Required), NextVersion: move.NextVersion}
	}
	return conclude(c, reportAs, r)
}

func editPartner(c *cli.Context, d *store.Document, ref string, move upgrade.Move) error {
	switch {
	case !c.Bool("write") && (d.Path != ref || !d.Schema.Header.IsUnmerged()):
		return nil // the diff of a merged file would be that of two standard schemas
	case d.Path != ref:
		return fmt.Errorf("-w edits a file in place, and %s is not one", ref)
	}
	changes, faults, err := move.Changes(c.Context, d)
	faults = repo.Output{From: d}.Irreversible(ignored(c).Filter(faults), ref)
	if err = cmp.Or(err, refuse(c, faults)); err != nil {
		return err
	}
	return applyChanges(c, changes)
}
