package main

import (
	"fmt"
	"os"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/report"
	"github.com/hedschema/hedschema/internal/safewrite"
)

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

func useColor(f *os.File) bool { return os.Getenv("NO_COLOR") == "" && isTerminal(f) }

// emit writes a result to the file that -o names, or else to standard output.
func emit(c *cli.Context, data []byte) error {
	if path := c.String("output"); path != "" && path != "-" {
		return safewrite.Write(safewrite.File{Path: path, Data: data})
	}
	_, err := os.Stdout.Write(data)
	return printFailure(err)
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
	r.Color, r.Version = useColor(os.Stdout), c.App.Version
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
func refuse(faults diag.List) error {
	if len(faults) == 0 {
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
