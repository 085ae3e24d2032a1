package main

import "github.com/urfave/cli/v2"

func taggingCommands() []*cli.Command {
	return []*cli.Command{templateCommand()}
}
