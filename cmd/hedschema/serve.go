package main

import (
	"fmt"
	"net"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/web"
)

func serveCommand() *cli.Command {
	return &cli.Command{
		Name: "serve", Usage: "preview a schema in a browser while you edit it", ArgsUsage: "SCHEMA",
		Description: examples("The page follows each save, lists the diagnostics, and has a box for trying annotations.",
			"serve draft.mediawiki",
			"serve draft.mediawiki --since draft.mediawiki@main --addr 127.0.0.1:9000"),
		Flags:  withStore(sinceFlag(), switchFlag("library-only", "show of the partner just the path down to each root"), addrFlag("127.0.0.1:8433")),
		Action: serve,
	}
}

func serve(c *cli.Context) error {
	documents, err := openWithSince(c)
	if err != nil {
		return err
	}
	// A draft may be in any state, but a version that cannot be had will not mend.
	if d := documents[0]; d.Schema == nil && d.Path == "" {
		return refuse(c, d.Faults)
	}
	options := web.Options{LibraryOnly: c.Bool("library-only")}
	if d := documents[0]; options.LibraryOnly && len(d.Faults) == 0 && d.Schema.Header.Library.Value == "" {
		return fmt.Errorf("--library-only: %s is a standard schema, so it has no library to show by itself", d.Schema.Header.ID())
	}
	if len(documents) > 1 {
		if options.Since, err = wholeSchema(c, documents[1]); err != nil {
			return err
		}
	}
	listener, err := listen(c)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM)
	defer stop()
	server := web.New(ctx, documents[0], options)
	if err := printText(fmt.Sprintf("http://%s/\n", listener.Addr())); err != nil {
		return err
	}
	notice("serving " + c.Args().First() + "; Ctrl-C stops")
	return web.Serve(ctx, listener, server)
}

func addrFlag(usual string) cli.Flag {
	return &cli.StringFlag{Name: "addr", Value: usual, Usage: "listen on the loopback address `HOST:PORT`", DefaultText: usual + ", or any free port"}
}

func listen(c *cli.Context) (net.Listener, error) {
	listener, err := web.Listen(c.String("addr"))
	if err != nil && !c.IsSet("addr") {
		listener, err = web.Listen("127.0.0.1:0")
	}
	if err != nil {
		return nil, fmt.Errorf("--addr: %w", err)
	}
	return listener, nil
}
