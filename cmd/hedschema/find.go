package main

import (
	"cmp"
	"errors"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/lookup"
	"github.com/hedschema/hedschema/cmd/internal/report"
)

func findCommand() *cli.Command {
	return &cli.Command{
		Name: "find", Usage: "find the tags for a word or a sentence", ArgsUsage: "WORDS...",
		Description: examples("It searches names, paths and descriptions, best first. Finding nothing is exit 0.",
			"find button press", `find "A red circle appears on the screen" --limit 20`, "find seizures --schema score_2.1.0"),
		Flags:  withVocabulary(&cli.IntFlag{Name: "limit", Value: 10, Usage: "list at most `N` tags"}),
		Action: find,
	}
}

func find(c *cli.Context) error {
	words, usageErr := arguments(c, 1, -1)
	format, err := choice(c, "format", report.Text, report.JSON)
	if err = cmp.Or(usageErr, err); err != nil {
		return err
	}
	if c.Int("limit") < 1 {
		return errors.New("--limit takes a number from 1 up")
	}
	vocabulary, err := openVocabulary(c, format)
	if err != nil {
		return err
	}
	matches := vocabulary.Find(strings.Join(words, " "), c.Int("limit"))
	if format == report.JSON {
		return emitInertJSON(c, map[string]lookup.Matches{"matches": matches})
	}
	if len(matches) == 0 {
		notice("no tag matches; try other words, or a library with --schema")
	}
	return printText(matches.Text())
}
