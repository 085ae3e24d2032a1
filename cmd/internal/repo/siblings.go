package repo

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A Sibling is where one format of a release belongs.
type Sibling struct {
	Format codec.Format
	Path   string
}

// Exists reports whether there is anything at the sibling's path.
func (s Sibling) Exists() bool { return exists(s.Path) }

// SiblingsOf returns the place of each format of the release at path, itself included,
// MediaWiki first.
func SiblingsOf(path string) ([]Sibling, error) {
	id, canonical := codec.ParseName(path)
	if !canonical {
		return nil, fmt.Errorf("%s has no canonical name such as HED_score_2.1.0.mediawiki, so it has no siblings", path)
	}
	if h, as := homeOf(path); as != homeless {
		return h.places(id, as), nil
	}
	var all []Sibling
	for _, f := range codec.Published() {
		all = append(all, Sibling{f, filepath.Join(filepath.Dir(path), id.Stem()+f.Extension())})
	}
	return all, nil
}

// WholeSchema returns the TSV folder of which path is a table, or else path.
func WholeSchema(path string) string {
	if found, _ := store.Discover(path); len(found) == 1 && found[0] == filepath.Dir(path) {
		return found[0]
	}
	return path
}

// openOrFault returns the document at path, or one whose fault is why it cannot be read.
func openOrFault(ctx context.Context, s *store.Store, path string) *store.Document {
	d, err := s.Open(ctx, path)
	if err != nil {
		return &store.Document{Faults: diag.List{diag.Errorf(diag.FileInvalid, diag.Span{}, "%v", err)}}
	}
	return d
}

// compareSiblings reports each entry in which a sibling differs from the reference.
func compareSiblings(ctx context.Context, reference, sibling *store.Document) diag.List {
	want, faults := reference.Merged(ctx)
	got, more := sibling.Merged(ctx)
	if faults = append(faults, more...).Errors(); len(faults) > 0 {
		return faults
	}
	other := filepath.Base(reference.Path)
	differs := func(span, theirs diag.Span, text string) {
		fault := diag.Errorf(diag.SchemaOutOfSync, span, "differs from %s: %s", other, text)
		if theirs.Source != nil {
			fault = fault.WithNote(theirs, "compare")
		}
		faults.Add(fault.WithHelp(`"hedschema sync -w" with the format that is right regenerates the others`))
	}
	if got.Header.ID() != want.Header.ID() {
		differs(got.Header.Version.Span, want.Header.Version.Span, fmt.Sprintf("this is %s and that is %s", got.Header.ID(), want.Header.ID()))
	}
	d, err := diffver.Compare(want, got, diffver.Options{NoWitnesses: true})
	if err != nil {
		return faults // they are different libraries, as has just been said
	}
	for _, c := range d.Changes {
		here, there := places(c, got), places(diffver.Change{Section: c.Section, New: c.Old}, want)
		// What comes from an unmerged sibling's partner, or is missing, has no line in it.
		if here.Source == nil || !strings.HasPrefix(here.File(), sibling.Path) {
			here = got.Header.Span
		}
		differs(here, there, describe(c))
		// Releases from before 8.4.0 have these sections in TSV alone.
		if e := cmp.Or(c.New, c.Old); e != nil && e.Kind.IsReference() && want.Traits(schema.Annotation).Definition == nil {
			faults[len(faults)-1].Severity = diag.Warning
		}
	}
	faults.Sort()
	return faults
}

// places returns where the new side of a change is in s.
func places(c diffver.Change, s *schema.Schema) diag.Span {
	switch {
	case c.New != nil && c.Kind == diffver.Description:
		return cmp.Or(c.New.DescriptionSpan, c.New.Span)
	case c.New != nil:
		return c.New.Span
	case c.Section == "prologue":
		return s.Prologue.Span
	case c.Section == "epilogue":
		return s.Epilogue.Span
	}
	return diag.Span{}
}

// describe words a change as a difference between two files, not two releases.
func describe(c diffver.Change) string {
	none := func(values string) string { return cmp.Or(values, "absent") }
	switch {
	case c.Kind == diffver.Added:
		return fmt.Sprintf("%s %s is only here", c.New.Kind, c.Name)
	case c.Kind == diffver.Removed:
		return fmt.Sprintf("%s %s is missing here", c.Old.Kind, c.Name)
	case c.Kind == diffver.Description:
		return fmt.Sprintf("%s %s has another description", c.New.Kind, c.Name)
	case c.Attribute != "":
		return fmt.Sprintf("the %s of %s %s is %s here and %s there", c.Attribute, c.New.Kind, c.Name, none(c.To), none(c.From))
	}
	return c.String()
}
