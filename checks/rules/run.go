package rules

import (
	"fmt"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// An Input is a schema with the facts that the rules need from outside it.
type Input struct {
	Schema  *schema.Schema // as its file has it
	Partner *schema.Schema // its standard partner; an unmerged library needs one
	// Merged is Schema with Partner merged in, if the caller has that already and
	// reports the faults of the merge. Otherwise [Run] does both.
	Merged *schema.Schema
	// Partial runs what can be run on a library whose partner cannot be had.
	Partial bool

	Spec           diag.Spec
	History        History   // may be nil; the rules that need it are then skipped
	Named          schema.ID // what the file's name says that it is, if anything
	LatestStandard schema.ID // the newest standard schema, if known
	// Libraries holds the latest release of other libraries, for advice on names.
	Libraries []*schema.Schema
}

// check refuses an input whose schemas are misshapen or do not belong together.
func (in Input) check() error {
	if err := in.Schema.Check(); err != nil {
		return err
	}
	h := in.Schema.Header
	if in.Partner != nil {
		if err := in.Partner.Check(); err != nil {
			return fmt.Errorf("the partner: %w", err)
		}
		if given := in.Partner.Header.ID(); given != (schema.ID{Version: h.WithStandard.Value}) {
			return fmt.Errorf("%s is not the partner of %s", given, h.ID())
		}
	}
	if in.Merged != nil && in.Merged != in.Schema {
		if err := in.Merged.CheckWhole(); err != nil {
			return fmt.Errorf("the merged schema: %w", err)
		}
		if given := in.Merged.Header.ID(); given != h.ID() {
			return fmt.Errorf("%s is not the merged form of %s", given, h.ID())
		}
	}
	return nil
}

// A History knows what was released. The library "" is the standard schema.
type History interface {
	// Releases lists a library's releases in order, and says whether that is all of them.
	Releases(library string) (releases []schema.ID, complete bool)
	// Release returns one release, or nil if it cannot be had.
	Release(id schema.ID) *schema.Schema
	// IDRange returns the numbers of a library's hedIds.
	IDRange(library string) (first, last int, ok bool)
	// RetiredIDs returns the version that removed each retired hedId.
	RetiredIDs(library string) (removedIn map[string]string, ok bool)
}

// noHistory knows of no release.
type noHistory struct{}

func (noHistory) Releases(string) ([]schema.ID, bool)         { return nil, false }
func (noHistory) Release(schema.ID) *schema.Schema            { return nil }
func (noHistory) IDRange(string) (int, int, bool)             { return 0, 0, false }
func (noHistory) RetiredIDs(string) (map[string]string, bool) { return nil, false }

// A Result is what some rules found.
type Result struct {
	Diagnostics diag.List // in order of place; those of a rule have its name
	Skipped     []string  // what could not be checked, and why
}

// Run applies rules to a schema, or with none given, those of [Checks]. It fails
// if a schema is missing or misshapen, or an unmerged library lacks its own partner.
func Run(in Input, rules ...Rule) (Result, error) {
	p, err := newPass(in)
	if err != nil {
		return Result{}, err
	}
	if len(rules) == 0 {
		rules = Checks()
	}
	for _, r := range rules {
		if r.run == nil {
			return Result{}, fmt.Errorf("%q is not one of the rules that All returns", r.Name)
		}
		if r.anyGeneration || !p.schema.SecondGeneration {
			p.faults.rule = r.Name
			r.run(p)
		}
	}
	p.faults.Sort()
	return Result{Diagnostics: p.faults.List, Skipped: p.skipped}, nil
}

// NeedHistory reports whether any rule will consult a [History] for s, so that a
// caller can spare itself a download.
func NeedHistory(s *schema.Schema) bool {
	return s != nil && (usesAttribute(s, schema.HedID) || usesAttribute(s, schema.DeprecatedFrom))
}

// usesAttribute reports whether an entry that is not the partner's has it.
func usesAttribute(s *schema.Schema, name string) bool {
	for e := range s.All() {
		if e.Has(name) && !s.FromPartner(e) {
			return true
		}
	}
	return false
}
