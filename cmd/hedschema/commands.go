package main

import (
	"slices"

	"github.com/urfave/cli/v2"
)

// A builder makes the command of a name.
type builder struct {
	name  string
	build func() *cli.Command
}

func builders() []builder {
	return slices.Concat(repositoryBuilders(), lookupBuilders(), []builder{
		{"fmt", fmtCommand},
		{"convert", convertCommand},
		{"merge", mergeCommand},
		{"unmerge", unmergeCommand},
		{"ids", idsCommand},
		{"diff", diffCommand},
		{"render", renderCommand},
		{"serve", serveCommand},
		{"impact", impactCommand},
		{"migrate", migrateCommand},
		{"repartner", repartnerCommand},
		{"schemas", schemasCommand},
		{"init", initCommand},
		{"annotations", annotationsCommand},
		{"lsp", lspCommand},
		{"completion", completionCommand},
		{"man", manCommand},
	})
}

// commands returns every command.
func commands() []*cli.Command {
	var all []*cli.Command
	for _, b := range builders() {
		all = append(all, b.build())
	}
	return all
}

// commandsFor returns enough commands to run args, which shortens the start.
func commandsFor(args []string) []*cli.Command {
	for _, b := range builders() {
		if len(args) > 1 && args[1] == b.name {
			return []*cli.Command{b.build()}
		}
	}
	return commands()
}
