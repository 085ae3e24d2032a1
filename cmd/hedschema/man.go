package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

func manCommand() *cli.Command {
	return &cli.Command{
		Name: "man", Usage: "print the manual page", Description: examples("It is in roff.", "man | man -l -"),
		Action: func(*cli.Context) error { return printText(manPage(newApp(commands()))) },
	}
}

// manPage stands in for urfave/cli's page, which has no arguments or examples,
// and whose Markdown engine costs every run a millisecond unless it is built out.
func manPage(app *cli.App) string {
	var page strings.Builder
	fmt.Fprintf(&page, ".TH HEDSCHEMA 1 \"\" \"hedschema %s\"\n.nh\n.ad l\n", app.Version)
	fmt.Fprintf(&page, ".SH NAME\nhedschema \\- %s\n", roff(app.Usage))
	page.WriteString(".SH SYNOPSIS\n.B hedschema\nCOMMAND [FLAGS] [ARGUMENTS]\n")
	fmt.Fprintf(&page, ".SH DESCRIPTION\n%s\n.SH COMMANDS\n", roff(app.Description))
	describeCommands(&page, app.Name, app.Commands)
	page.WriteString(".SH EXIT STATUS\n")
	fmt.Fprintf(&page, ".TP\n%d\nThe input has errors, or a check failed.\n", exitFaults)
	fmt.Fprintf(&page, ".TP\n%d\nWrong usage, or a file could not be read or written.\n", exitTrouble)
	return page.String()
}

func describeCommands(page *strings.Builder, path string, commands []*cli.Command) {
	for _, c := range commands {
		name := path + " " + c.Name
		if len(c.Subcommands) > 0 {
			describeCommands(page, name, c.Subcommands)
			continue
		}
		text, lines, _ := strings.Cut(c.Description, examplesHeading)
		fmt.Fprintf(page, ".SS %s\n%s.\n%s\n", roff(strings.TrimSpace(name+" "+c.ArgsUsage)), roff(strings.ToUpper(c.Usage[:1])+c.Usage[1:]), roff(text))
		for _, f := range c.Flags {
			names, usage, _ := strings.Cut(f.String(), "\t")
			fmt.Fprintf(page, ".TP\n.B %s\n%s\n", roff(names), roff(usage))
		}
		fmt.Fprintf(page, ".PP\n.EX\n%s\n.EE\n", roff(lines))
	}
}

// roff keeps text from being read as requests, or set with typographic marks.
func roff(text string) string {
	return `\&` + strings.NewReplacer(`\`, `\e`, "-", `\-`, `"`, `\(dq`, "'", `\(aq`, "~", `\(ti`, "\n", "\n\\&").Replace(text)
}
