package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/report"
)

func explainCommand() *cli.Command {
	return &cli.Command{
		Name: "explain", Usage: "give the rule behind a diagnostic's code", ArgsUsage: "[CODE]",
		Description: examples("It knows the codes of specification 3.2.0 too. With no code it lists them all.", "explain SCHEMA_LIBRARY_INVALID"),
		Flags:       withStore(),
		Action:      explainCode,
	}
}

func explainCode(c *cli.Context) error {
	args, err := arguments(c, 0, 1)
	if err != nil {
		return err
	}
	if len(args) == 0 {
		var out strings.Builder
		for _, r := range report.Explanations() {
			fmt.Fprintf(&out, "%-31s %s\n", r.Code, r.Summary)
		}
		return printText(out.String())
	}
	rule, found := report.Explain(args[0])
	if !found {
		return unknown("code", args[0], report.Codes(), []string{"hedschema", "explain"})
	}
	return printText(rule.Text())
}
