package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

func useColor(f *os.File) bool { return os.Getenv("NO_COLOR") == "" && isTerminal(f) }

type inputsKey struct{}

// inputsOf returns the files that the command has read so far.
func inputsOf(c *cli.Context) *edit.Inputs {
	inputs, _ := c.Context.Value(inputsKey{}).(*edit.Inputs) // run has put it there
	return inputs
}

// outputPath returns the file that -o names, or "" for standard output.
func outputPath(c *cli.Context) string {
	if path := c.String("output"); path != "-" {
		return path
	}
	return ""
}

// emit writes a result to the file that -o names, or else to standard output.
func emit(c *cli.Context, data []byte) error {
	if path := outputPath(c); path != "" {
		if err := inputsOf(c).Check(path); err != nil {
			return err
		}
		return edit.Commit(c.Context, edit.Output(path, data))
	}
	_, err := os.Stdout.Write(data)
	return printFailure(err)
}

// emitJSON is like emit for a value.
func emitJSON[T any](c *cli.Context, value T) error {
	var out bytes.Buffer
	if err := report.WriteJSON(&out, value); err != nil {
		return err
	}
	return emit(c, out.Bytes())
}

// emitInertJSON is like emitJSON for a value that holds users' text.
func emitInertJSON[T any](c *cli.Context, value T) error {
	var out strings.Builder
	if err := report.WriteJSON(&out, value); err != nil {
		return err
	}
	return emit(c, []byte(jsontree.Inert(out.String())))
}

// emitStream is like emit for a result that may be too large to hold. Only one
// for a file is held, since that is written whole or not at all.
func emitStream(c *cli.Context, write func(io.Writer) error) error {
	if outputPath(c) == "" {
		return write(os.Stdout)
	}
	var out bytes.Buffer
	if err := write(&out); err != nil {
		return err
	}
	return emit(c, out.Bytes())
}

// printFailure words an error from writing to standard output.
func printFailure(err error) error {
	if err != nil {
		return fmt.Errorf("cannot write the output: %w", err)
	}
	return nil
}

// conclude prints a report on standard output, and fails if its findings should.
func conclude(c *cli.Context, format report.Format, r report.Report) error {
	for _, skipped := range r.Skipped {
		notice(skipped)
	}
	r.Ignore(ignored(c))
	return printReport(c, format, r)
}

// printReport is like conclude for a report whose notices and ignored warnings have been seen to.
func printReport(c *cli.Context, format report.Format, r report.Report) error {
	r.Color, r.Version, r.Subjects = useColor(os.Stdout), c.App.Version, c.Args().Slice()
	if isTerminal(os.Stdout) && !c.Bool("all") {
		r.Digest = "send the output to a file or a pager"
		if slices.ContainsFunc(c.Command.Flags, func(f cli.Flag) bool { return f.Names()[0] == "all" }) {
			r.Digest = "add --all"
		}
	}
	if err := r.Write(os.Stdout, format); err != nil {
		return printFailure(err)
	}
	if r.Diagnostics.HasErrors() || c.Bool("strict") && len(r.Diagnostics) > 0 {
		return errFaults
	}
	return nil
}

// refuse prints on standard error what stands in a command's way, and fails if
// any of it is an error.
func refuse(c *cli.Context, faults diag.List) error {
	if faults = ignored(c).Filter(faults); len(faults) == 0 {
		return nil
	}
	faults.Sort()
	// Standard error is the last resort, so a failure to write there goes unsaid.
	_ = report.Report{Diagnostics: faults, Color: useColor(os.Stderr), Fold: true}.Write(os.Stderr, report.Text)
	if faults.HasErrors() {
		return errFaults
	}
	return nil
}

// refuseAs is like refuse, and gives a program that asked for JSON its object too.
func refuseAs(c *cli.Context, format report.Format, faults diag.List) error {
	if format == report.JSON && faults.HasErrors() {
		if err := (report.Report{Diagnostics: faults}).Write(os.Stdout, format); err != nil {
			return printFailure(err)
		}
	}
	return refuse(c, faults)
}

// applyChanges writes changes under -w, and otherwise prints them as a diff.
func applyChanges(c *cli.Context, changes []edit.Change) error {
	if c.Bool("write") {
		return edit.Commit(c.Context, changes...)
	}
	var out strings.Builder
	color := useColor(os.Stdout)
	for _, change := range changes {
		for line := range strings.Lines(change.Diff()) {
			if style := strings.IndexByte("-+", line[0]); color && style >= 0 {
				line = fmt.Sprintf("\x1b[3%dm%s\x1b[0m\n", style+1, strings.TrimSuffix(line, "\n"))
			}
			out.WriteString(line)
		}
	}
	return printText(out.String())
}

func printText(text string) error {
	_, err := os.Stdout.WriteString(text)
	return printFailure(err)
}
