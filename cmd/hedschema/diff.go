package main

import (
	"cmp"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diffver"
)

func diffCommand() *cli.Command {
	return &cli.Command{
		Name: "diff", Usage: "classify the changes between two releases", ArgsUsage: "OLD NEW",
		Description: examples("Each change gets a level, and a witness if it breaks an annotation that was valid.",
			"diff 8.3.0 8.4.0",
			"diff score_2.0.0 score_2.1.0 --library-only --format markdown",
			"diff lib.mediawiki@main lib.mediawiki --check"),
		Flags: withStore(formatFlag("text", "markdown", "json"), outputFlag(),
			switchFlag("check", "exit 1 if the version is too small a step for the changes, or goes backwards"),
			switchFlag("library-only", "leave out what the standard partner brought"),
			switchFlag("all", "list every change, instead of folding those that are alike")),
		Action: diffReleases,
	}
}

func diffReleases(c *cli.Context) error {
	refs, usageErr := arguments(c, 2, 2)
	format, err := choice(c, "format", "text", "markdown", "json")
	if err = cmp.Or(usageErr, err); err != nil {
		return err
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	d, faults := repo.Compare(c.Context, documents[0], documents[1], diffver.Options{LibraryOnly: c.Bool("library-only")})
	if d == nil {
		return refuseAs(c, report.Format(format), faults)
	}
	layout := diffver.Layout{Color: useColor(os.Stdout) && !c.IsSet("output"), Unfold: c.Bool("all")}
	switch format {
	case "json":
		err = emitJSON(c, d)
	case "markdown":
		err = emit(c, []byte(d.Markdown(layout)))
	default:
		err = emit(c, []byte(d.Text(layout)))
	}
	if err != nil || !c.Bool("check") {
		return err
	}
	reasons := d.Check()
	for _, warning := range d.Warnings {
		if format != "text" {
			notice("warning: " + warning)
		}
	}
	for _, reason := range reasons {
		notice(reason)
	}
	if len(reasons) > 0 {
		return errFaults
	}
	return nil
}
