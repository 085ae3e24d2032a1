package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/internal/phrase"
)

func idsCommand() *cli.Command {
	return &cli.Command{
		Name: "ids", Usage: "give a hedId to each entry that has none", ArgsUsage: "FILE",
		Description: examples("An entry gets the hedId that it had in a release, or else the next one in the library's range\nthat is not retired and that no release has used. Of entries that share a hedId, all but one get another.\nNothing else in the file changes. Without -w it prints a diff.",
			"ids library_schemas/score/prerelease/HED_score_2.2.0.mediawiki -w",
			"ids HED_driving_1.1.0.mediawiki --range 900000-919999"),
		Flags:  withStore(writeFlag(), rangeFlag()),
		Action: assignIDs,
	}
}

func assignIDs(c *cli.Context) error {
	refs, err := arguments(c, 1, 1)
	if err != nil {
		return err
	}
	s, err := openStore(c, repo.HomeOf(refs[0]))
	if err != nil {
		return err
	}
	documents, err := openIn(c, s, refs...)
	if err != nil {
		return err
	}
	d := documents[0]
	if d.Faults.HasErrors() {
		return refuse(c, d.Faults)
	}
	if d.Path != refs[0] {
		return fmt.Errorf("ids edits a file in place, and %s is not one", refs[0])
	}
	given, err := givenRange(c)
	if err != nil {
		return err
	}
	r, err := repo.RangeOf(c.Context, d, given)
	if err != nil {
		return err
	}
	plan, faults := repo.AssignIDs(c.Context, d, r)
	if err := refuse(c, faults); err != nil {
		return err
	}
	changes, err := edit.Plan(plan.Edits)
	if err == nil {
		err = applyChanges(c, changes)
	}
	if err == nil {
		summarizeIDs(plan, c.Bool("write"))
	}
	return err
}

func rangeFlag() cli.Flag {
	return &cli.StringFlag{Name: "range", Usage: "take hedIds from `FIRST-LAST` (default: from library_data.json)"}
}

// givenRange returns the value of --range, or nil.
func givenRange(c *cli.Context) (*repo.IDRange, error) {
	if !c.IsSet("range") {
		return nil, nil
	}
	r, err := repo.ParseIDRange(c.String("range"))
	return &r, err
}

func summarizeIDs(plan repo.IDPlan, written bool) {
	for _, clash := range plan.Clashes {
		notice(fmt.Sprintf("%s keeps %s, and %s gets %s", clash.Keeper, clash.Old, clash.Entry, clash.New))
	}
	for _, id := range plan.Missing {
		notice(fmt.Sprintf(`release %s is not at hand, so its hedIds may be given out again; run "hedschema schemas fetch %[1]s"`, id))
	}
	if plan.Unlisted {
		notice("no list of this schema's releases is at hand, so only those found were consulted; --schema-dir can name a hed-schemas checkout")
	}
	if plan.RetiredUnknown {
		notice("no library_data.json at hand lists this schema, so a retired hedId may be given out again")
	}
	summary := fmt.Sprintf("%s, and %d restored from a release", phrase.Count(plan.Fresh, "new hedId"), plan.Restored)
	switch {
	case len(plan.Edits) == 0:
		notice("every entry has a hedId")
	case written:
		notice("wrote " + summary)
	default:
		notice("-w would write " + summary)
	}
}
