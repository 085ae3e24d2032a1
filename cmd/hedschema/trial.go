package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/cmd/internal/upgrade"
)

// newTrial reads the arguments OLD NEW DATA... It fails, having said why, if the
// two schemas cannot be compared.
func newTrial(c *cli.Context) (*upgrade.Trial, report.Format, error) {
	args, usageErr := arguments(c, 3, -1)
	format, err := reportFormat(c)
	if err = cmp.Or(usageErr, err); err != nil {
		return nil, "", err
	}
	s, err := newSession(c)
	if err != nil {
		return nil, "", err
	}
	documents, err := openIn(c, s.Store, args[:2]...)
	if err != nil {
		return nil, "", err
	}
	t, faults := upgrade.NewTrial(c.Context, s, documents[0], documents[1], args[2:])
	if t == nil {
		return nil, "", conclude(c, format, report.Report{Diagnostics: faults})
	}
	return t, format, nil
}
