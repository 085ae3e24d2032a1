package main

import (
	"cmp"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/web/tagging"
)

func tagCommand() *cli.Command {
	return &cli.Command{
		Name: "tag", Usage: "annotate a dataset in a browser, and save its sidecar", ArgsUsage: "TARGET",
		Description: examples("Open the address that it prints. A sidecar is created if there is none, and the page follows each save of a draft schema.",
			"annotations tag my-study",
			"annotations tag my-study --schema draft.mediawiki",
			"annotations tag events.tsv --schema 8.4.0"),
		Flags:  withData(addrFlag("127.0.0.1:8434")),
		Action: tagInBrowser,
	}
}

func tagInBrowser(c *cli.Context) error {
	paths, err := arguments(c, 1, 1)
	if err != nil {
		return err
	}
	session, err := newSession(c)
	if err != nil {
		return err
	}
	server, faults, err := tagging.New(c.Context, session, paths[0])
	if err := cmp.Or(err, refuse(c, faults)); err != nil || server == nil {
		return cmp.Or(err, errFaults)
	}
	listener, err := listen(c)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM)
	defer stop()
	fmt.Fprintln(os.Stderr, server.Address(listener))
	notice("open that address to annotate " + paths[0] + "; Ctrl-C stops")
	return server.Serve(ctx, listener)
}
