package main

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/internal/suggest"
)

// flagsFirst moves a command's flags ahead of its arguments, since urfave/cli
// stops reading flags at the first argument. It also catches unknown commands
// and flags, to suggest the right one.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	path, rest, choices := args[:1:1], args[1:], app.Commands
	var command *cli.Command
	var early []string // flags given before the command's name
	for len(choices) > 0 && len(rest) > 0 {
		if n := storeFlagLength(rest); n > 0 {
			early, rest = append(early, rest[:n]...), rest[n:]
			continue
		}
		if slices.Contains([]string{"help", "h", "-h", "--help", "-v", "--version"}, rest[0]) {
			return append(path, rest...), nil
		}
		i := slices.IndexFunc(choices, func(c *cli.Command) bool { return c.HasName(rest[0]) })
		if i < 0 {
			return nil, unknown("command", rest[0], commandNames(choices), path)
		}
		command, choices = choices[i], choices[i].Subcommands
		path, rest = append(path, rest[0]), rest[1:]
	}
	if len(choices) > 0 {
		return nil, fmt.Errorf("name a command: %s\n%s", strings.Join(commandNames(choices), ", "), seeHelp(path))
	}
	command.HideHelpCommand = true // "help" is as good a file name as any
	command.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return fmt.Errorf("%w\n%s", err, seeHelp(path)) }
	sorted, err := sortArguments(command, path, append(early, rest...))
	if at := slices.Index(sorted, "--") + 1; runtime.GOOS == "windows" && at > 0 {
		sorted = append(sorted[:at:at], expandWildcards(command.ArgsUsage, sorted[at:])...)
	}
	return sorted, err
}

// storeFlagLength returns how many of args make up a leading flag that every
// command takes.
func storeFlagLength(args []string) int {
	switch {
	case args[0] == "--offline", strings.HasPrefix(args[0], "--schema-dir="), strings.HasPrefix(args[0], "--ignore="):
		return 1
	case (args[0] == "--schema-dir" || args[0] == "--ignore") && len(args) > 1:
		return 2
	}
	return 0
}

func sortArguments(command *cli.Command, path, args []string) ([]string, error) {
	var names []string
	for _, f := range command.Flags {
		names = append(names, "--"+f.Names()[0])
	}
	sorted, positional := slices.Clone(path), []string{"--"}
	for i := 0; i < len(args); i++ {
		arg := args[i]
		name, _, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		at := slices.IndexFunc(command.Flags, func(f cli.Flag) bool { return slices.Contains(f.Names(), name) })
		switch {
		case arg == "--":
			return slices.Concat(sorted, positional, args[i+1:]), nil
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			positional = append(positional, arg)
		case name == "h" || name == "help":
			return append(path, "--help"), nil
		case at < 0:
			return nil, unknown("flag", arg, names, path)
		default:
			sorted = append(sorted, arg)
			if _, isBool := command.Flags[at].(*cli.BoolFlag); isBool || hasValue {
				continue
			}
			if i++; i == len(args) {
				return nil, fmt.Errorf("%s needs a value\n%s", arg, seeHelp(path))
			}
			sorted = append(sorted, args[i])
		}
	}
	return append(sorted, positional...), nil
}

func commandNames(commands []*cli.Command) []string {
	var names []string
	for _, c := range commands {
		if !c.Hidden {
			names = append(names, c.Name)
		}
	}
	return names
}

func unknown(what, given string, known, path []string) error {
	if guess := suggest.Nearest(given, known); guess != "" {
		return fmt.Errorf("unknown %s %q; did you mean %q?", what, given, guess)
	}
	return fmt.Errorf("unknown %s %q\n%s", what, given, seeHelp(path))
}

func seeHelp(path []string) string {
	return fmt.Sprintf("see %q", strings.Join(slices.Concat([]string{"hedschema"}, path[1:], []string{"--help"}), " "))
}

// arguments returns the command's arguments if there are at least least and,
// unless most is negative, at most most.
func arguments(c *cli.Context, least, most int) ([]string, error) {
	if n := c.NArg(); n < least || most >= 0 && n > most {
		return nil, fmt.Errorf("usage: %s %s\nsee \"%[1]s --help\"", c.Command.HelpName, c.Command.ArgsUsage)
	}
	return c.Args().Slice(), nil
}

// choice returns a flag's value if it is one of those allowed.
func choice[T ~string](c *cli.Context, name string, allowed ...T) (T, error) {
	value := T(c.String(name))
	if slices.Contains(allowed, value) {
		return value, nil
	}
	var names []string
	for _, a := range allowed {
		if a != "" {
			names = append(names, string(a))
		}
	}
	return "", fmt.Errorf("--%s takes %s, not %q", name, strings.Join(names, ", "), value)
}

// exclusive refuses two flags that contradict each other.
func exclusive(c *cli.Context, a, b string) error {
	if c.IsSet(a) && c.IsSet(b) {
		return fmt.Errorf("--%s and --%s cannot be used together", a, b)
	}
	return nil
}
