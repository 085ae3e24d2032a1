package main

import (
	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/format"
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
	to, err := outputFormat(c, format.Wiki)
	if err != nil {
		return err
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	s, faults := documents[0].Unmerged(c.Context)
	if !faults.HasErrors() && !s.Header.IsUnmerged() {
		faults.Add(diag.Warningf(diag.SchemaLibraryInvalid, s.Header.Span, "%s has no withStandard, so there is nothing to take out; it is written as it is", s.Header.ID()))
	}
	return writeSchema(c, to, documents[0], s, faults)
}
