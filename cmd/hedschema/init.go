package main

import (
	"cmp"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

func initCommand() *cli.Command {
	return &cli.Command{
		Name: "init", Usage: "start a new library", ArgsUsage: "NAME",
		Description: examples("It writes HED_NAME_1.0.0.mediawiki, and never replaces a file.", "init birdsong", "init birdsong --with 8.3.0"),
		Flags:       withStore(&cli.StringFlag{Name: "with", Usage: "partner it with standard schema `VERSION` (default: the newest that can be had)"}, &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `OUT`, or - for standard output"}),
		Action:      initLibrary,
	}
}

func initLibrary(c *cli.Context) error {
	args, usageErr := arguments(c, 1, 1)
	s, err := openStore(c)
	if err = cmp.Or(usageErr, err); err != nil {
		return err
	}
	name := args[0]
	if !schema.IsLibraryName(name) {
		return fmt.Errorf("a library's name is lower-case letters alone, which %q is not", name)
	}
	partner, err := starterPartner(c, s)
	if err != nil {
		return err
	}
	text, err := repo.Starter(name, partner)
	if err != nil {
		return err
	}
	path := cmp.Or(c.String("output"), schema.ID{Library: name, Version: "1.0.0"}.Stem()+".mediawiki")
	if path == "-" {
		return printText(string(text))
	}
	if _, err := os.Lstat(path); err == nil {
		return fmt.Errorf("%s already exists", path)
	}
	if err := edit.Commit(c.Context, edit.Output(path, text)); err != nil {
		return err
	}
	notice(fmt.Sprintf("wrote %s; edit it, then run \"hedschema validate %[1]s\"", path))
	return nil
}

// starterPartner returns the version of --with, or else the newest that can be had.
func starterPartner(c *cli.Context, s *store.Store) (schema.ID, error) {
	if c.String("with") == "" {
		newest, _ := s.ObtainableStandard(c.Context)
		if partner, err := partnerVersion(newest.Version); err == nil {
			return partner, nil
		}
		latest := s.LatestStandard()
		notice(fmt.Sprintf(`no standard schema that can be a partner is at hand; run "hedschema schemas fetch %s" when online`, latest))
		return latest, nil
	}
	partner, err := partnerVersion(c.String("with"))
	if err == nil && partner.Compare(s.LatestStandard()) > 0 {
		err = refuse(c, s.Version(c.Context, partner).Faults.Errors())
	}
	return partner, err
}

// partnerVersion reads the value of --with.
func partnerVersion(text string) (schema.ID, error) {
	id, ok := schema.ParseID(text)
	if !ok || id.Library != "" || !edition.Partnering.HoldsIn(id.Version) {
		return id, fmt.Errorf("--with takes a version of the standard schema from %s on, not %q", edition.Partnering.Since(), text)
	}
	return id, nil
}
