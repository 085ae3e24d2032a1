package main

import (
	"github.com/urfave/cli/v2"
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
	t, format, err := newTrial(c)
	if err != nil {
		return err
	}
	r, err := t.Impact(c.Context)
	if err != nil {
		return err
	}
	return conclude(c, format, r)
}
