package main

import (
	"github.com/urfave/cli/v2"
)

// A builder makes the command of a name.
type builder struct {
	name  string
	build func() *cli.Command
}

// A group is the commands for one kind of reader.
type group struct {
	heading  string
	builders []builder
}

// groups has the order and the headings of the README's table.
func groups() []group {
	return []group{
		{"For authors of a schema", []builder{
			{"init", initCommand}, {"validate", validateCommand}, {"fmt", fmtCommand}, {"merge", mergeCommand},
			{"unmerge", unmergeCommand}, {"convert", convertCommand}, {"render", renderCommand}, {"serve", serveCommand},
		}},
		{"For annotators and analysts", []builder{
			{"find", findCommand}, {"show", showCommand}, {"annotations", annotationsCommand}, {"migrate", migrateCommand},
		}},
		{"For maintainers of a repository", []builder{
			{"diff", diffCommand}, {"impact", impactCommand}, {"repartner", repartnerCommand},
			{"ids", idsCommand}, {"sync", syncCommand}, {"release", releaseCommand},
		}},
		{"For everyone", []builder{
			{"explain", explainCommand}, {"schemas", schemasCommand}, {"lsp", lspCommand},
			{"completion", completionCommand}, {"man", manCommand},
		}},
	}
}

// commands returns every command.
func commands() (all []*cli.Command) {
	for _, g := range groups() {
		for _, b := range g.builders {
			command := b.build()
			command.Category = g.heading
			all = append(all, command)
		}
	}
	return all
}

// helpTemplate lists the commands by group. urfave/cli's own would sort the headings.
const helpTemplate = `{{.Name}} {{.Version}}: {{.Usage}}

Usage: {{.Name}} COMMAND [FLAGS] [ARGUMENTS]
{{$heading := ""}}{{range .VisibleCommands}}{{if .Category}}{{if ne .Category $heading}}{{$heading = .Category}}
{{$heading}}:
{{end}}   {{printf "%-12s" .Name}} {{.Usage}}
{{end}}{{end}}
{{.Description}}

"{{.Name}} COMMAND --help" gives a command's flags and examples, and "{{.Name}} --version" the version.
For Go programmers: "go doc github.com/hedschema/hedschema/checks".
`

// commandsFor returns enough commands to run args, which shortens the start.
func commandsFor(args []string) []*cli.Command {
	for _, g := range groups() {
		for _, b := range g.builders {
			if len(args) > 1 && args[1] == b.name {
				return []*cli.Command{b.build()}
			}
		}
	}
	return commands()
}
