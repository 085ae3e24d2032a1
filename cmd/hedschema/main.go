// Hedschema is a workbench for HED vocabularies: it validates, merges, converts,
// compares and draws schemas, and checks annotations against them.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/internal/safewrite"
)

// The exit codes.
const (
	exitFaults      = 1 // the input has errors, or a check failed
	exitTrouble     = 2 // wrong usage, or a file could not be read or written
	exitInterrupted = 130
)

// errFaults ends a command whose findings have been printed.
var errFaults = errors.New("the input has errors")

// releaseVersion is set by the linker in a release build.
var releaseVersion string

func main() {
	prepareConsole()
	os.Exit(run(context.Background(), os.Args))
}

func run(ctx context.Context, args []string) (status int) {
	defer func() {
		if cause := recover(); cause != nil {
			notice(fmt.Sprintf("internal error: %v; please report it, with the input", cause))
			status = exitTrouble
		}
	}()
	app := newApp(commandsFor(args))
	args, err := flagsFirst(app, args)
	if err == nil {
		err = app.RunContext(context.WithValue(ctx, inputsKey{}, &edit.Inputs{}), args)
	}
	switch {
	case err == nil:
		return 0
	case errors.Is(err, errFaults):
		return exitFaults
	}
	for line := range strings.Lines(err.Error()) {
		notice(strings.TrimSpace(line))
	}
	if errors.Is(err, safewrite.ErrInterrupted) {
		return exitInterrupted
	}
	return exitTrouble
}

func newApp(commands []*cli.Command) *cli.App {
	return &cli.App{
		Name:                      "hedschema",
		Usage:                     "write, check, merge and publish HED vocabularies",
		Description:               "A SCHEMA is a file, a TSV folder, - for standard input, a version (8.4.0, score_2.1.0)\nor FILE@REV for a file at a git revision. Flags may come before or after arguments.",
		Version:                   version(),
		Commands:                  commands,
		CustomAppHelpTemplate:     helpTemplate,
		DisableSliceFlagSeparator: true, // HED strings hold commas
		ExitErrHandler:            func(*cli.Context, error) {},
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && releaseVersion == "" && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	if releaseVersion == "" {
		return "0.1.0-dev"
	}
	return releaseVersion
}

// notice prints a line that is no result on standard error.
func notice(message string) {
	fmt.Fprintln(os.Stderr, "hedschema:", phrase.Visible(message))
}
