package main

import (
	"cmp"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/lookup"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
)

func showCommand() *cli.Command {
	return &cli.Command{
		Name: "show", Usage: "say what a tag, unit, class or attribute is, and what it takes", ArgsUsage: "NAME",
		Description: examples("A tag may be in short or long form, in any case. A unit may have a modifier.",
			"show Weight", "show ms --schema 8.4.0", "show Headway --schema driving_1.1.0 --format json"),
		Flags:  withVocabulary(),
		Action: show,
	}
}

func show(c *cli.Context) error {
	words, usageErr := arguments(c, 1, -1) // a few names, such as "degree Celsius", have blanks
	format, err := choice(c, "format", report.Text, report.JSON)
	if err = cmp.Or(usageErr, err); err != nil {
		return err
	}
	vocabulary, err := openVocabulary(c, format)
	if err != nil {
		return err
	}
	entries, faults := vocabulary.Show(diag.NewSource("name", strings.Join(words, " ")))
	if err := refuseAs(c, format, faults); err != nil {
		return err
	}
	if format == report.JSON {
		return emitInertJSON(c, map[string]lookup.Entries{"entries": entries})
	}
	return printText(entries.Text())
}

// withVocabulary returns flags followed by those that show and find share.
func withVocabulary(flags ...cli.Flag) []cli.Flag {
	return withStore(append(flags,
		&cli.StringSliceFlag{Name: "schema", Usage: "look in `SCHEMA` (default: that of the dataset in the current folder, else the newest standard)"},
		formatFlag("text", "json"),
	)...)
}

// openVocabulary fails, having said why, if a schema cannot be loaded.
func openVocabulary(c *cli.Context, format report.Format) (*lookup.Vocabulary, error) {
	s, err := newSession(c)
	if err != nil {
		return nil, err
	}
	schemas, faults := s.SchemasNear(c.Context, ".")
	return lookup.New(schemas), refuseAs(c, format, faults)
}
