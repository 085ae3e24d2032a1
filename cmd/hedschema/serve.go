package main

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/web"
	"github.com/hedschema/hedschema/schema"
)

func serveCommand() *cli.Command {
	return &cli.Command{
		Name: "serve", Usage: "preview a schema in a browser while you edit it", ArgsUsage: "SCHEMA",
		Description: examples("The page follows each save, lists the diagnostics, and has a box for trying annotations.",
			"serve draft.mediawiki",
			"serve draft.mediawiki --since draft.mediawiki@main --addr 127.0.0.1:9000"),
		Flags: withStore(sinceFlag(), &cli.StringFlag{
			Name: "addr", Value: "127.0.0.1:8433", Usage: "listen on the loopback address `HOST:PORT`", DefaultText: "127.0.0.1:8433, or any free port",
		}),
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
	var since *schema.Schema
	if len(documents) > 1 {
		if since, err = wholeSchema(c, documents[1]); err != nil {
			return err
		}
	}
	listener, err := web.Listen(c.String("addr"))
	if err != nil && !c.IsSet("addr") {
		listener, err = web.Listen("127.0.0.1:0")
	}
	if err != nil {
		return fmt.Errorf("--addr: %w", err)
	}
	ctx, stop := signal.NotifyContext(c.Context, os.Interrupt, syscall.SIGTERM)
	defer stop()
	server := web.New(ctx, documents[0], since)
	if err := printText(fmt.Sprintf("http://%s/\n", listener.Addr())); err != nil {
		return err
	}
	notice("serving " + c.Args().First() + "; Ctrl-C stops")
	return server.Serve(ctx, listener)
}
