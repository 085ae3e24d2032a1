package main

import "github.com/urfave/cli/v2"

func lookupBuilders() []builder {
	return []builder{
		{"explain", explainCommand},
	}
}

func analysisCommands() []*cli.Command {
	return []*cli.Command{assembleCommand(), searchCommand(), summaryCommand(), designCommand()}
}
