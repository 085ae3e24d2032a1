package main

import (
	"cmp"
	"errors"
	"os"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/lsp"
	"github.com/hedschema/hedschema/diag"
)

func lspCommand() *cli.Command {
	return &cli.Command{
		Name: "lsp", Usage: "run the language server, for an editor",
		Description: examples("It serves schemas and BIDS sidecars on standard input and output.\ndocs/editors.md has the settings for Neovim, Helix, Emacs and VS Code.",
			"lsp", "lsp --lint --schema-dir ~/hed-schemas"),
		Flags: withStore(
			switchFlag("lint", "add advice on style"), specFlag(),
			switchFlag("stdio", "change nothing; some editors always pass it"),
			&cli.StringFlag{Name: "clientProcessId", Usage: "change nothing; some editors pass their `ID`, but the server ends with its input"}),
		Action: serveEditor,
	}
}

func serveEditor(c *cli.Context) error {
	_, usageErr := arguments(c, 0, 0)
	s, err := configureStore(c) // a fault in the settings is shown in the editor
	if err = cmp.Or(usageErr, err); err != nil {
		return err
	}
	if term.IsTerminal(int(os.Stdin.Fd())) {
		notice("this command is for an editor to start; press Ctrl-C to leave")
	}
	rules := checks.Options{Spec: diag.Spec(c.String("spec")), Lint: c.Bool("lint")}
	err = lsp.Serve(c.Context, os.Stdin, os.Stdout, lsp.Options{Store: s, Checks: rules, Ignore: c.StringSlice("ignore"), Version: version()})
	if errors.Is(err, lsp.ErrNoShutdown) {
		return errFaults
	}
	return err
}
