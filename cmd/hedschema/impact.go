package main

import (
	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/impact"
	"github.com/hedschema/hedschema/internal/report"
)

func impactCommand() *cli.Command {
	return &cli.Command{
		Name: "impact", Usage: "find the annotations that a change of schema breaks", ArgsUsage: "OLD NEW DATA...",
		Description: examples("Errors are valid under OLD and not under NEW. Warnings still pass, but use a tag that is now\n"+
			"deprecated or has other ancestors. OLD and NEW stand in for the matching member of HEDVersion.",
			"impact 8.3.0 8.4.0 my-dataset", "impact lib.mediawiki@main lib.mediawiki datasets/*"),
		Flags:  withData(strictFlag(), reportFlag()),
		Action: assessImpact,
	}
}

func assessImpact(c *cli.Context) error {
	t, err := newTrial(c)
	if err != nil {
		return err
	}
	r := report.Report{Fold: true, Unit: "event"}
	var findings []impact.Finding
	var assessed []string
	for _, path := range t.paths {
		s, faults, err := t.open(path)
		if err != nil {
			return err
		}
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
			r.Skipped = append(r.Skipped, path+": left out "+report.Count(already, "error")+" that it has under OLD too")
		}
	}
	for _, f := range findings {
		r.Diagnostics.Add(f.Diagnostic)
	}
	r.Diagnostics, r.Totals = distinct(r.Diagnostics), impact.Totals(findings, assessed)
	return conclude(c, t.format, r)
}
