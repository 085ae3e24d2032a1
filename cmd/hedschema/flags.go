package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/cmd/internal/settings"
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

// ignored returns what --ignore and the settings switch off.
func ignored(c *cli.Context) report.Ignored {
	s, _ := settingsOf(c) // openStore reports a fault
	return slices.Concat(report.Ignored(c.StringSlice("ignore")), s.Ignore)
}

// settingsOf returns the settings of the first argument that is a file or a folder,
// or else those of the working folder.
func settingsOf(c *cli.Context) (settings.Settings, error) {
	for _, arg := range c.Args().Slice() {
		if _, err := os.Lstat(arg); err == nil {
			return settings.Find(arg)
		}
	}
	return settings.Find(".")
}

func changedFlag() cli.Flag {
	return &cli.StringFlag{Name: "changed", Usage: "take only the files that are new or changed since the git revision `REV`"}
}

// selection returns the schemas that the arguments and --changed stand for.
func selection(c *cli.Context) (*repo.Selection, error) {
	args, err := arguments(c, 1, -1)
	if err != nil {
		return nil, err
	}
	if c.IsSet("changed") && c.String("changed") == "" {
		return nil, errors.New("--changed needs a git revision, such as main")
	}
	return repo.Select(c.Context, args, c.String("changed"))
}

func allFlag() cli.Flag {
	return switchFlag("all", "list every finding on a terminal, however many there are")
}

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

// openStore returns the store that the flags and the environment describe. It
// looks in homes too, and fails if the settings are faulty.
func openStore(c *cli.Context, homes ...string) (*store.Store, error) {
	if _, err := settingsOf(c); err != nil {
		return nil, err
	}
	return configureStore(c, homes...)
}

func configureStore(c *cli.Context, homes ...string) (*store.Store, error) {
	config := store.ConfigFromEnv()
	for _, dir := range c.StringSlice("schema-dir") {
		if info, err := os.Stat(dir); err != nil || !info.IsDir() {
			return nil, fmt.Errorf("--schema-dir %s is not a folder", dir)
		}
	}
	config.Dirs = slices.DeleteFunc(slices.Concat(c.StringSlice("schema-dir"), homes, config.Dirs), func(dir string) bool { return dir == "" })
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
