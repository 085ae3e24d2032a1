package main

import (
	"path/filepath"
	"slices"
	"strings"
)

// expandWildcards does for a command's arguments what a Unix shell does and those of
// Windows do not. The command's usage tells the arguments that are no paths.
func expandWildcards(usage string, args []string) (expanded []string) {
	first, _, _ := strings.Cut(strings.TrimLeft(usage, "["), " ")
	for i, arg := range args {
		isText := first == "WORDS..." || i == 0 && slices.Contains([]string{"QUERY", "NAME"}, first)
		var matches []string
		if !isText && strings.ContainsAny(arg, "*?") {
			// Brackets are plain characters in a Windows name. A pattern that
			// matches nothing is left for the command to report.
			matches, _ = filepath.Glob(strings.ReplaceAll(arg, "[", "[[]"))
		}
		hidden := func(path string) bool { return filepath.Base(path)[0] == '.' && filepath.Base(arg)[0] != '.' }
		if matches = slices.DeleteFunc(matches, hidden); len(matches) == 0 {
			matches = []string{arg}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}
