package main

import (
	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/codec"
)

func mergeCommand() *cli.Command {
	return &cli.Command{
		Name: "merge", Usage: "join libraries with their standard partner", ArgsUsage: "LIBRARY...",
		Description: examples("Several libraries are combined as one merge group, each entry keeping its own inLibrary.\nThe output is XML unless -o or --to says otherwise.",
			"merge HED_score_2.1.0.mediawiki -o HED_score_2.1.0.xml",
			"merge HED_driving_1.1.0.mediawiki lang_1.1.0 -o combined.xml"),
		Flags:  withStore(outputFlag(), toFlag()),
		Action: mergeLibraries,
	}
}

func mergeLibraries(c *cli.Context) error {
	refs, err := arguments(c, 1, -1)
	if err != nil {
		return err
	}
	to, err := outputFormat(c, codec.XML)
	if err != nil {
		return err
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	return writeSchema(c, to, repo.Merge(c.Context, documents...))
}
