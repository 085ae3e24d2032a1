package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/codec"
)

func convertCommand() *cli.Command {
	return &cli.Command{
		Name: "convert", Usage: "write a schema in another format", ArgsUsage: "SCHEMA",
		Description: examples("A partnered library is written as hed-schemas publishes it: XML merged, the other formats unmerged.\nFor tsv, OUT is a folder; owl is Turtle.",
			"convert HED_driving_1.1.0.mediawiki -o HED_driving_1.1.0.xml",
			"convert score_2.1.0 --to wiki --merged",
			"convert HED_driving_1.1.0.mediawiki --to tsv -o hedtsv/HED_driving_1.1.0"),
		Flags: withStore(outputFlag(), toFlag(),
			switchFlag("merged", "include the library's partner"), switchFlag("unmerged", "leave the library's partner out")),
		Action: convert,
	}
}

func toFlag() cli.Flag {
	return &cli.StringFlag{Name: "to", Usage: "write `FORMAT`: " + codec.Names() + " (default: by the extension of OUT)"}
}

func convert(c *cli.Context) error {
	refs, err := arguments(c, 1, 1)
	if err = cmp.Or(err, exclusive(c, "merged", "unmerged")); err != nil {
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
	merged := c.Bool("merged") || to.PublishedMerged() && !c.Bool("unmerged")
	return writeSchema(c, to, repo.Convert(c.Context, documents[0], merged))
}

// outputFormat returns the format that --to or -o asks for, or else fallback.
func outputFormat(c *cli.Context, fallback codec.Format) (codec.Format, error) {
	if c.IsSet("to") {
		return codec.Parse(c.String("to"))
	}
	path := outputPath(c)
	if path == "" {
		return fallback, nil
	}
	if f, ok := codec.ByExtension(path); ok {
		return f, nil
	}
	if os.IsPathSeparator(path[len(path)-1]) || codec.IsFolder(path) {
		return codec.TSV, nil
	}
	return "", fmt.Errorf("cannot tell the format from the name %s; give --to", path)
}

// writeSchema writes a schema where -o says, unless there were errors in making it.
func writeSchema(c *cli.Context, to codec.Format, o repo.Output) error {
	path := outputPath(c)
	if to.IsFolder() && path == "" {
		return errors.New("a schema in TSV is a folder; name it with -o")
	}
	files, faults := o.Files(c.Context, to, path)
	if err := refuse(c, o.Irreversible(ignored(c).Filter(faults), path)); err != nil {
		return err
	}
	if path == "" {
		return emit(c, files[0].Data)
	}
	for _, file := range files {
		if err := inputsOf(c).Check(file.Path, o.InPlace()); err != nil {
			return err
		}
	}
	changes, err := repo.Saving(to, files)
	if err != nil {
		return err
	}
	return edit.Commit(c.Context, changes...)
}
