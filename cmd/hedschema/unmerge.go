package main

import (
	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/codec"
)

func unmergeCommand() *cli.Command {
	return &cli.Command{
		Name: "unmerge", Usage: "take a library out of a merged schema", ArgsUsage: "LIBRARY",
		Description: examples("The output is MediaWiki unless -o or --to says otherwise.",
			"unmerge HED_score_2.1.0.xml -o HED_score_2.1.0.mediawiki",
			"unmerge lang_1.1.0"),
		Flags:  withStore(outputFlag(), toFlag()),
		Action: unmerge,
	}
}

func unmerge(c *cli.Context) error {
	refs, err := arguments(c, 1, 1)
	if err != nil {
		return err
	}
	to, err := outputFormat(c, codec.Wiki)
	if err != nil {
		return err
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	return writeSchema(c, to, repo.Unmerge(c.Context, documents[0]))
}
