package main

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/repo"
)

func fmtCommand() *cli.Command {
	return &cli.Command{
		Name: "fmt", Usage: "put schema files in the published layout", ArgsUsage: "FILE...",
		Description: examples("Meaning and order stay as they are; the result is UTF-8, and CRLF line ends are kept.\nWithout -w it prints a diff, or for standard input the whole result.",
			"fmt HED_driving_1.1.0.mediawiki -w", "fmt library_schemas --check"),
		Flags:  withStore(writeFlag(), switchFlag("check", "list the files that would change, and exit 1 if there are any"), changedFlag()),
		Action: formatFiles,
	}
}

func formatFiles(c *cli.Context) error {
	sel, err := selection(c)
	if err = cmp.Or(err, exclusive(c, "write", "check")); err != nil {
		return err
	}
	refs, err := sel.Schemas()
	if err != nil {
		return err
	}
	for _, skipped := range sel.Skipped() {
		notice(skipped)
	}
	documents, err := openDocuments(c, refs...)
	if err != nil {
		return err
	}
	f, err := repo.Format(c.Context, refs, documents, c.Bool("write"))
	if err != nil {
		return err
	}
	changes, faults := f.Changes, f.Faults
	if c.Bool("write") && faults.HasErrors() {
		return refuse(c, faults) // all are written, or none
	}
	if !c.Bool("check") {
		// Standard input is printed whole, not as a diff.
		changes = slices.DeleteFunc(changes, func(change edit.Change) bool { return change.Path == "<stdin>" })
		return cmp.Or(printText(string(f.Piped)), applyChanges(c, changes), refuse(c, faults))
	}
	for _, change := range changes {
		err = cmp.Or(err, printText(change.Path+"\n"))
	}
	if err = cmp.Or(err, refuse(c, faults)); err == nil && len(changes) > 0 {
		return errFaults
	}
	return err
}
