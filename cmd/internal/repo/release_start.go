package repo

import (
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/internal/version"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A ReleasePlan is what one step of a release would do.
type ReleasePlan struct {
	Changes []edit.Change
	Written []string  // the files and TSV folders that are made or changed
	Removed []string  // and those that are deleted
	Notices []string  // what was left undone, or could not be checked
	Faults  diag.List // if any is an error, nothing may be written
	IDs     IDPlan
	// Preview is the changes that are worth reading: not those that copy a whole schema.
	Preview []edit.Change
}

func (plan *ReleasePlan) write(path string, changes ...edit.Change) {
	if len(changes) > 0 {
		plan.Changes, plan.Written = append(plan.Changes, changes...), append(plan.Written, path)
	}
}

// StartRelease plans the draft that follows the last release in dir by one step.
func StartRelease(ctx context.Context, s *store.Store, dir string, step diffver.Level) (plan ReleasePlan, err error) {
	if _, err := os.Stat(dir); err != nil {
		return plan, textfile.Explain(dir, err)
	}
	h := home(dir)
	releases := h.versions(released, deprecated)
	if len(releases) == 0 {
		return plan, fmt.Errorf("%s has no release to start from: name a schema's folder, such as %s/score, or begin a library with \"hedschema init\"", dir, librariesFolder)
	}
	last := releases[len(releases)-1]
	if releases[0].Library != last.Library {
		return plan, fmt.Errorf("%s holds several schemas, such as %s and %s; each needs a folder of its own", dir, releases[0], last)
	}
	drafts := h.versions(drafted)
	if i := slices.IndexFunc(drafts, func(id schema.ID) bool { return id.Library == last.Library && id.Compare(last) > 0 }); i >= 0 {
		place := diag.NewSource(h.find(drafts[i], drafted), "").Span(0, 0)
		plan.Faults.Add(diag.Errorf(diag.SchemaVersionInvalid, place, "the draft of %s is already open", drafts[i]).WithHelp("edit it, publish it or delete it"))
		return plan, nil
	}
	d, err := s.Open(ctx, h.find(last, released, deprecated))
	if err != nil || d.Faults.HasErrors() {
		return ReleasePlan{Faults: faultsOf(d)}, err
	}
	next := following(last, step)
	draft := h.places(next, drafted)[0]
	source, faults := editable(ctx, d, draft)
	if plan.Faults = faults; faults.HasErrors() {
		return plan, nil
	}
	span := source.Header.Version.Span
	text := span.Source.Apply([]diag.Edit{{Span: span, Text: next.Version}})
	plan.write(draft.Path, edit.Replacements([]codec.File{{Path: draft.Path, Data: []byte(text)}})...)
	preview := edit.Output(draft.Path, nil)
	preview.Old, preview.New = span.Source.Text, text
	plan.Preview = []edit.Change{preview}
	return plan, nil
}

func faultsOf(d *store.Document) diag.List {
	if d == nil {
		return nil
	}
	return d.Faults
}

// following returns the version after last. That after a candidate is its release.
func following(last schema.ID, step diffver.Level) schema.ID {
	v, _ := version.ParseLegacy(last.Version) // it is from a canonical name
	switch {
	case isCandidate(last), step == diffver.Patch:
		v = v.NextPatch()
	case step == diffver.Major:
		v = v.NextMajor()
	default:
		v = v.NextMinor()
	}
	return schema.ID{Library: last.Library, Version: v.String()}
}

// editable returns d unmerged and in the draft's format: its own text, if it is so already.
func editable(ctx context.Context, d *store.Document, draft Sibling) (*schema.Schema, diag.List) {
	if codec.Of(d.Schema) == draft.Format && !d.Schema.Header.IsMerged() {
		return d.Schema, nil
	}
	files, faults := Convert(ctx, d, false).Files(ctx, draft.Format, draft.Path)
	if faults.HasErrors() {
		return nil, faults
	}
	s, _, more := codec.Read(diag.NewSource(draft.Path, string(files[0].Data)), diag.SpecCurrent)
	return s, append(faults, more.Errors()...)
}
