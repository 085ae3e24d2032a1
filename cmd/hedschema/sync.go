package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/format"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/report"
	"github.com/hedschema/hedschema/internal/rewrite"
	"github.com/hedschema/hedschema/internal/siblings"
	"github.com/hedschema/hedschema/store"
)

func syncCommand() *cli.Command {
	return &cli.Command{
		Name: "sync", Usage: "keep the formats of a release in step", ArgsUsage: "SCHEMA|DIR...",
		Description: examples("The siblings of a file have its canonical name, in a hed-schemas layout or in the same folder.\n"+
			"With neither -w nor --check it prints the diff that -w would make. A folder is only checked.",
			"sync library_schemas/driving/hedwiki/HED_driving_1.1.0.mediawiki -w", "sync library_schemas --check"),
		Flags:  withStore(writeFlag(), switchFlag("check", "report each entry in which a sibling differs"), strictFlag(), reportFlag()),
		Action: syncFormats,
	}
}

func syncFormats(c *cli.Context) error {
	args, usageErr := arguments(c, 1, -1)
	reportAs, formatErr := reportFormat(c)
	s, err := openStore(c)
	if err = cmp.Or(usageErr, formatErr, err, exclusive(c, "write", "check")); err != nil {
		return err
	}
	references, named, err := syncReferences(c, s, args)
	switch {
	case err != nil:
		return err
	case c.Bool("write") && !named:
		return errors.New("-w needs the one file of each release that the others are to be made from")
	case c.Bool("write") || named && !c.Bool("check") && reportAs == report.Text:
		return regenerateSiblings(c, s, references, reportAs)
	}
	r := report.Report{Checked: report.Count(len(references), "release")}
	for _, faults := range parallel.Map(references, func(path string) diag.List { return checkSiblings(c, s, path) }) {
		r.Diagnostics = append(r.Diagnostics, faults...)
	}
	r.Diagnostics = distinct(r.Diagnostics)
	return conclude(c, reportAs, r)
}

// syncReferences returns one file for each release among args, and whether the
// user named exactly those. In a folder, a release's MediaWiki is the reference.
func syncReferences(c *cli.Context, s *store.Store, args []string) (references []string, named bool, err error) {
	named = true
	for _, arg := range args {
		if _, err := os.Stat(arg); err != nil {
			d, err := s.Offline().Open(c.Context, arg)
			if err != nil || d.Path == "" {
				return nil, false, cmp.Or(err, fmt.Errorf("%s is not at hand as a file", arg))
			}
			arg, named = d.Path, false // a version does not say which of its formats is right
		}
		found, err := discover([]string{arg})
		if err != nil {
			return nil, false, err
		}
		single := len(found) == 1 && len(filepath.Clean(found[0])) <= len(filepath.Clean(arg))
		for _, path := range found {
			if path == "." { // a TSV folder is known by its name
				path, _ = os.Getwd()
			}
			all, err := siblings.Of(path)
			if err != nil && single {
				return nil, false, err
			} else if err != nil {
				continue
			}
			if i := slices.IndexFunc(all, siblings.Sibling.Exists); !single && i >= 0 {
				path = all[i].Path
			}
			repeated := slices.ContainsFunc(all, func(s siblings.Sibling) bool { return slices.Contains(references, s.Path) })
			if named = named && single && !repeated; !repeated {
				references = append(references, filepath.Clean(path))
			}
		}
	}
	return references, named, nil
}

// otherFormats returns the siblings of a document, but for its own format.
func otherFormats(d *store.Document) []siblings.Sibling {
	all, _ := siblings.Of(d.Path) // syncReferences has checked the name
	return slices.DeleteFunc(all, func(s siblings.Sibling) bool {
		return s.Format == format.Of(d.Schema) || d.Schema.SecondGeneration && s.Format != format.Wiki && s.Format != format.XML
	})
}

func checkSiblings(c *cli.Context, s *store.Store, path string) (faults diag.List) {
	open := func(path string) *store.Document {
		d, err := s.Open(c.Context, path)
		if err != nil {
			return &store.Document{Faults: diag.List{diag.Errorf(diag.FileInvalid, diag.Span{}, "%v", err)}}
		}
		return d
	}
	reference := open(path)
	if reference.Schema == nil {
		return reference.Faults
	}
	for _, sibling := range otherFormats(reference) {
		if sibling.Exists() {
			faults = append(faults, siblings.Compare(c.Context, reference, open(sibling.Path))...)
		}
	}
	return faults
}

func regenerateSiblings(c *cli.Context, s *store.Store, paths []string, reportAs report.Format) error {
	documents, err := openIn(c, s, paths...)
	if err != nil {
		return err
	}
	var outputs []format.Output
	var changes []rewrite.Change
	var faults diag.List
	for _, d := range documents {
		if d.Schema == nil {
			faults = append(faults, d.Faults...)
			continue
		}
		if id, _ := format.ParseName(d.Path); id != d.Schema.Header.ID() {
			faults.Add(diag.Errorf(diag.SchemaVersionInvalid, d.Schema.Header.Version.Span, "the header says %s, but the file is named for %s", d.Schema.Header.ID(), id))
		}
		for _, sibling := range otherFormats(d) {
			out, found := renderSibling(c, d, sibling)
			if old, err := s.Open(c.Context, sibling.Path); err == nil && sibling.Format == format.TSV {
				found = append(found, ignoredColumns(old)...)
			}
			stale := rewrite.Replacements(out.Files)
			if faults = append(faults, found...); len(stale) > 0 {
				outputs, changes = append(outputs, out), append(changes, stale...)
			}
		}
	}
	if faults = distinct(faults); !faults.HasErrors() {
		if err := saveSiblings(c, outputs, changes); err != nil {
			return err
		}
	}
	if reportAs == report.Text {
		return refuse(faults)
	}
	return conclude(c, reportAs, report.Report{Diagnostics: faults})
}

// ignoredColumns refuses to replace tables that hold more than their schema, such
// as a column of notes.
func ignoredColumns(d *store.Document) (faults diag.List) {
	if d.Schema != nil && !d.Faults.HasErrors() {
		_, faults = format.Reformat(d.Schema, format.Context{})
	}
	return faults
}

func saveSiblings(c *cli.Context, outputs []format.Output, changes []rewrite.Change) error {
	if !c.Bool("write") {
		return applyChanges(c, changes)
	}
	for _, out := range outputs {
		if err := os.MkdirAll(filepath.Dir(out.Path()), 0o777); err != nil {
			return err
		}
		if err := out.Commit(); err != nil {
			return err
		}
		notice("wrote " + out.Path())
	}
	return nil
}

// renderSibling writes a library as hed-schemas publishes it: merged only in XML.
func renderSibling(c *cli.Context, d *store.Document, sibling siblings.Sibling) (format.Output, diag.List) {
	s, faults := publishedForm(c.Context, d, sibling.Format == format.XML)
	return renderSchema(c.Context, sibling.Format, sibling.Path, d, s, faults)
}
