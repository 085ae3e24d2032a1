package main

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/store"
)

// withStore returns flags followed by those that every command takes.
func withStore(flags ...cli.Flag) []cli.Flag {
	return append(flags,
		&cli.StringSliceFlag{Name: "schema-dir", Usage: "look for schema versions in `DIR` first, as HEDSCHEMA_PATH does"},
		&cli.BoolFlag{Name: "offline", Usage: "never download a schema", DisableDefaultText: true},
		&cli.StringSliceFlag{
			Name: "ignore", Usage: "switch off the warnings of a `CODE` or a rule; an error cannot be",
			Action: func(_ *cli.Context, names []string) error { return report.Ignored(names).Check() },
		},
	)
}

func ignored(c *cli.Context) report.Ignored { return c.StringSlice("ignore") }

func switchFlag(name, usage string, aliases ...string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, Aliases: aliases, DisableDefaultText: true}
}

func outputFlag() cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `OUT`, not to standard output"}
}

func writeFlag() cli.Flag {
	return switchFlag("write", "change the files, instead of showing a diff", "w")
}

func strictFlag() cli.Flag { return switchFlag("strict", "exit 1 on warnings too") }

func specFlag() cli.Flag {
	return &cli.StringFlag{Name: "spec", Usage: "apply the rules and codes of specification `3.2.0`, not today's"}
}

func formatFlag(formats ...string) cli.Flag {
	return &cli.StringFlag{Name: "format", Value: formats[0], Usage: "print as `FORMAT`: " + strings.Join(formats, ", ")}
}

// reportFlag is the --format of a command that reports diagnostics.
func reportFlag() cli.Flag { return formatFlag("text", "json", "sarif", "github") }

func reportFormat(c *cli.Context) (report.Format, error) {
	return choice(c, "format", report.Text, report.JSON, report.SARIF, report.GitHub)
}

// openStore returns the store that the flags and the environment describe.
func openStore(c *cli.Context) (*store.Store, error) {
	config := store.ConfigFromEnv()
	for _, dir := range c.StringSlice("schema-dir") {
		if info, err := os.Stat(dir); err != nil || !info.IsDir() {
			return nil, fmt.Errorf("--schema-dir %s is not a folder", dir)
		}
	}
	config.Dirs = append(c.StringSlice("schema-dir"), config.Dirs...)
	config.Offline = config.Offline || c.Bool("offline")
	config.Notify, config.Reading = notice, inputsOf(c).Add
	var err error
	if config.Spec, err = choice(c, "spec", diag.SpecCurrent, diag.Spec320); err != nil {
		return nil, err
	}
	return store.New(config), nil
}

// openDocuments reads the schemas that refs name.
func openDocuments(c *cli.Context, refs ...string) ([]*store.Document, error) {
	s, err := openStore(c)
	if err != nil {
		return nil, err
	}
	return openIn(c, s, refs...)
}

// openIn is like openDocuments with a given store. It reads in parallel.
func openIn(c *cli.Context, s *store.Store, refs ...string) ([]*store.Document, error) {
	documents := make([]*store.Document, len(refs))
	positions := make([]int, len(refs))
	for i := range positions {
		positions[i] = i
	}
	return documents, cmp.Or(parallel.Map(positions, func(i int) (err error) {
		documents[i], err = s.Open(c.Context, refs[i])
		return err
	})...)
}

const examplesHeading = "\n\nExamples:\n"

// examples returns help text followed by example command lines.
func examples(text string, lines ...string) string {
	return text + examplesHeading + "  hedschema " + strings.Join(lines, "\n  hedschema ")
}
