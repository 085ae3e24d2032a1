package main

import (
	"bytes"
	"cmp"
	"errors"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/store"
)

func diffCommand() *cli.Command {
	return &cli.Command{
		Name: "diff", Usage: "classify the changes between two releases", ArgsUsage: "[OLD] NEW",
		Description: examples("Each change gets a level, and a witness if it breaks an annotation that was valid.\n"+
			"Without OLD it is the last release. With --changed the arguments are folders, and each changed schema is compared so.",
			"diff 8.3.0 8.4.0",
			"diff score_2.0.0 score_2.1.0 --library-only --format markdown",
			"diff library_schemas/score/prerelease/HED_score_2.2.0.mediawiki --check",
			"diff . --changed main --check --format markdown"),
		Flags: withStore(formatFlag("text", "markdown", "json"), outputFlag(), changedFlag(),
			switchFlag("check", "exit 1 if the version is too small a step for the changes, or goes backwards"),
			switchFlag("library-only", "leave out what the standard partner brought"),
			switchFlag("all", "list every change, instead of folding those that are alike")),
		Action: diffReleases,
	}
}

func diffReleases(c *cli.Context) error {
	format, err := choice(c, "format", "text", "markdown", "json")
	if err != nil {
		return err
	}
	if c.IsSet("changed") {
		return diffChanged(c, format)
	}
	refs, err := arguments(c, 1, 2)
	if err != nil {
		return err
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	r := repo.Review(c.Context, documents, diffOptions(c), c.Bool("check"))
	if r.Diff == nil {
		return refuseAs(c, report.Format(format), r.Faults)
	}
	if format == "json" {
		err = emitJSON(c, r.Diff)
	} else {
		err = emit(c, describeDiff(c, format, r.Diff))
	}
	return cmp.Or(err, gate(c, format, r))
}

// diffChanged compares each schema that a branch touched with its last release.
func diffChanged(c *cli.Context, format string) error {
	if format == "json" {
		return errors.New("--changed gives text or markdown, since JSON is of one schema")
	}
	sel, err := selection(c)
	if err != nil {
		return err
	}
	refs, err := sel.Versions()
	if err != nil {
		return err
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	var sections [][]byte
	var failure error
	for _, d := range documents {
		r := repo.Review(c.Context, []*store.Document{d}, diffOptions(c), c.Bool("check"))
		if failure = cmp.Or(failure, gate(c, format, r)); r.Diff != nil {
			sections = append(sections, describeDiff(c, format, r.Diff))
		} else {
			sections = append(sections, []byte("A changed schema has errors, so it is not compared.\n"))
		}
	}
	if len(sections) == 0 {
		sections = append(sections, []byte("No schema has changed.\n"))
	}
	return cmp.Or(emit(c, bytes.Join(sections, []byte("\n"))), failure)
}

func diffOptions(c *cli.Context) diffver.Options {
	return diffver.Options{LibraryOnly: c.Bool("library-only")}
}

func describeDiff(c *cli.Context, format string, d *diffver.Diff) []byte {
	layout := diffver.Layout{Color: useColor(os.Stdout) && !c.IsSet("output"), Unfold: c.Bool("all")}
	if format == "markdown" {
		return repo.Summary(d, layout, c.Bool("library-only"))
	}
	return []byte(d.Text(layout))
}

// gate fails if a review could not be made or, under --check, if the version does not fit.
func gate(c *cli.Context, format string, r repo.Reviewed) error {
	if err := refuse(c, r.Faults); err != nil || !c.Bool("check") {
		return err
	}
	if r.Judged != r.Diff && r.Judged.Old != "" {
		notice("both are drafts of one version, so that is checked against the last release, " + r.Judged.Old)
	}
	for _, warning := range r.Diff.Warnings {
		if format != "text" {
			notice("warning: " + warning)
		}
	}
	reasons := r.Judged.Check()
	for _, reason := range reasons {
		notice(reason)
	}
	if len(reasons) > 0 {
		return errFaults
	}
	return nil
}
