package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name: "completion", Usage: "print a completion script for a shell", ArgsUsage: "bash|zsh|fish|powershell",
		Description: examples("The release archives have these scripts too.", "completion bash > ~/.local/share/bash-completion/completions/hedschema"),
		Action:      printCompletion,
	}
}

// eachCompletion returns a line for each command path, given the words that can
// follow it: subcommands, or else flags.
func eachCompletion(path string, commands []*cli.Command, line string) string {
	lines := fmt.Sprintf(line, path, strings.Join(commandNames(commands), " "))
	for _, c := range commands {
		below := strings.TrimSpace(path + " " + c.Name)
		if len(c.Subcommands) > 0 {
			lines += eachCompletion(below, c.Subcommands, line)
			continue
		}
		flags := []string{"--help"}
		for _, f := range c.Flags {
			flags = append(flags, "--"+f.Names()[0])
		}
		lines += fmt.Sprintf(line, below, strings.Join(flags, " "))
	}
	return lines
}

const bashCompletion = `_hedschema_words() {
  case "$1" in
%s  esac
}
_hedschema() {
  local current=${COMP_WORDS[COMP_CWORD]} command= words next i
  words=$(_hedschema_words "")
  for ((i = 1; i < COMP_CWORD; i++)); do
    next=$(_hedschema_words "${command:+$command }${COMP_WORDS[i]}")
    [[ -n $next ]] && command=${command:+$command }${COMP_WORDS[i]} words=$next
  done
  # Arguments are left to the shell's completion of file names.
  [[ $words == -* && $current != -* ]] || COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _hedschema hedschema
`

const zshCompletion = `#compdef hedschema
local -A choices=(
%s)
local command=- word
for word in ${words[2,CURRENT-1]}; do
  (( ${+choices[${command%% } $word]} )) && command="${command%% } $word"
done
if [[ $choices[$command] == -* && $PREFIX != -* ]]; then _files; else compadd -- ${=choices[$command]}; fi
`

const powershellCompletion = `Register-ArgumentCompleter -Native -CommandName hedschema -ScriptBlock {
  param($current, $line)
  $choices = @{
%s  }
  $command = ''
  foreach ($word in $line.CommandElements | Select-Object -Skip 1) {
    if ("$word" -ne $current -and $choices.ContainsKey("$command $word".Trim())) { $command = "$command $word".Trim() }
  }
  $choices[$command].Split(' ') | Where-Object { $_ -like "$current*" -and ($current -like '-*' -or $_ -notlike '-*') }
}
`

func printCompletion(c *cli.Context) error {
	args, err := arguments(c, 1, 1)
	if err != nil {
		return err
	}
	switch args[0] {
	case "bash":
		return printText(fmt.Sprintf(bashCompletion, eachCompletion("", commands(), "    '%s') echo '%s' ;;\n")))
	case "zsh":
		return printText(fmt.Sprintf(zshCompletion, strings.Replace(eachCompletion("", commands(), "  '- %s' '%s'\n"), "'- '", "'-'", 1)))
	case "powershell":
		return printText(fmt.Sprintf(powershellCompletion, eachCompletion("", commands(), "    '%s' = '%s'\n")))
	case "fish":
		script, err := newApp(commands()).ToFishCompletion()
		if err != nil {
			return err
		}
		return printText(script)
	}
	return unknown("shell", args[0], []string{"bash", "zsh", "fish", "powershell"}, []string{"hedschema", "completion"})
}
