package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

func schemasCommand() *cli.Command {
	return &cli.Command{
		Name: "schemas", Usage: "list, download and import published schemas",
		Subcommands: []*cli.Command{{
			Name: "list", Usage: "show the schemas at hand, and where each is",
			Description: examples("Nothing is downloaded.", "schemas list --schema-dir hed-schemas"),
			Flags:       withStore(formatFlag("text", "json")),
			Action:      listSchemas,
		}, {
			Name: "fetch", Usage: "download schemas into the cache", ArgsUsage: "[VERSION...]",
			Description: examples("With no version, every release that the source offers is fetched.\nA cached file that is no longer the published one is replaced.", "schemas fetch 8.4.0 score_2.1.0"),
			Flags:       withStore(),
			Action:      fetchSchemas,
		}, {
			Name: "import", Usage: "copy schemas into the cache, for a machine with no network", ArgsUsage: "PATH...",
			Description: examples("A PATH is a schema file, a folder of them, a hed-schemas checkout or the hed-validator npm tarball.",
				"schemas import HED8.4.0.xml", "schemas import hed-validator-4.2.0.tgz"),
			Flags:  withStore(),
			Action: importSchemas,
		}},
	}
}

func listSchemas(c *cli.Context) error {
	_, usageErr := arguments(c, 0, 0)
	format, formatErr := choice(c, "format", report.Text, report.JSON)
	s, err := openStore(c)
	if err = cmp.Or(usageErr, formatErr, err); err != nil {
		return err
	}
	locations := s.List()
	if format == report.JSON {
		type item struct {
			Version    string `json:"version"`
			Path       string `json:"path"`
			Prerelease bool   `json:"prerelease"`
		}
		items := []item{}
		for _, l := range locations {
			items = append(items, item{l.ID.String(), l.Path, l.Prerelease})
		}
		return printFailure(report.WriteJSON(os.Stdout, map[string][]item{"schemas": items}))
	}
	if len(locations) == 0 {
		notice(`no schemas are at hand; "hedschema schemas fetch" downloads the published ones`)
	}
	return printLocations(locations)
}

func printLocations(locations []store.Location) error {
	var out strings.Builder
	for _, l := range locations {
		status := "release"
		if l.Prerelease {
			status = "prerelease"
		}
		fmt.Fprintf(&out, "%-16s %-10s  %s\n", l.ID, status, phrase.Visible(l.Path))
	}
	return printText(out.String())
}

func fetchSchemas(c *cli.Context) error {
	s, err := openStore(c)
	if err != nil {
		return err
	}
	var ids []schema.ID
	for _, arg := range c.Args().Slice() {
		id, ok := schema.ParseID(arg)
		if !ok {
			return fmt.Errorf("%q is not a schema version such as 8.4.0 or score_2.1.0", arg)
		}
		ids = append(ids, id)
	}
	var faults diag.List
	if len(ids) == 0 {
		if ids, err = s.Available(c.Context); err != nil {
			faults.Add(diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "cannot list the published schemas: %v", err))
		}
	}
	var fetched []store.Location
	for _, id := range ids {
		location, err := s.Fetch(c.Context, id)
		switch {
		case errors.Is(err, store.ErrCache):
			return err
		case err != nil:
			faults.Add(diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "cannot fetch schema %s: %v", id, err))
		default:
			fetched = append(fetched, location)
		}
	}
	return cmp.Or(printLocations(fetched), refuse(c, faults))
}

func importSchemas(c *cli.Context) error {
	paths, usageErr := arguments(c, 1, -1)
	s, err := openStore(c)
	if err = cmp.Or(usageErr, err); err != nil {
		return err
	}
	var faults diag.List
	for _, path := range paths {
		cached, found, err := s.Import(path)
		if err = cmp.Or(printLocations(cached), err); err != nil {
			return err
		}
		faults = append(faults, found...)
	}
	return refuse(c, faults)
}
