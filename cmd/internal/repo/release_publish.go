package repo

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/partnerpart"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// PublishOptions adjusts [Publish].
type PublishOptions struct {
	Range *IDRange // nil for that of library_data.json
	Date  time.Time
}

// A publication is a draft on its way to being a release.
type publication struct {
	ReleasePlan
	PublishOptions
	home  home
	id    schema.ID
	draft *unsaved
	diff  *diffver.Diff
	data  map[codec.Format][]byte // of each released format that is one file
}

// Publish plans all that turns a draft into a release. It writes nothing.
func Publish(ctx context.Context, d *store.Document, options PublishOptions) (ReleasePlan, error) {
	if _, faults := d.Merged(ctx); faults.HasErrors() {
		return ReleasePlan{Faults: faults.Errors()}, nil
	}
	h, as := homeOf(d.Path)
	id := d.Schema.Header.ID()
	if path := h.find(id, released, deprecated); as != homeless && path != "" {
		return ReleasePlan{Faults: diag.List{diag.Errorf(diag.SchemaVersionInvalid, d.Schema.Header.Version.Span, "%s is already released, as %s, and a release is never replaced", id, path).
			WithHelp("give the draft a later version, in its header and its name")}}, nil
	}
	if _, canonical := codec.ParseName(d.Path); as != drafted || !canonical {
		return ReleasePlan{}, fmt.Errorf("%s is no draft: one lies in its schema's folder as %s", d.Schema.Header.Span.File(), home("").places(id, drafted)[0].Path)
	}
	p := &publication{PublishOptions: options, home: h, id: id, draft: newUnsaved(d), data: map[codec.Format][]byte{}}
	for _, step := range []func(context.Context) error{
		p.checkDraft, p.assignIDs, p.validate, p.gate, p.writeFormats, p.writeCopies, p.writeChangelog, p.writeManifest, p.removeDraft,
	} {
		if err := step(ctx); err != nil || p.Faults.HasErrors() {
			return ReleasePlan{Faults: report.Distinct(p.Faults)}, err
		}
	}
	p.Faults = report.Distinct(p.Faults)
	return p.ReleasePlan, nil
}

// checkDraft makes sure that deleting the draft loses nothing, in any of its formats.
func (p *publication) checkDraft(ctx context.Context) error {
	d := p.draft.Document
	p.Faults = append(p.Faults, wouldLose(ctx, d)...)
	for _, sibling := range otherFormats(d) {
		if sibling.Exists() {
			other := openOrFault(ctx, d.Store(), sibling.Path)
			p.Faults = slices.Concat(p.Faults, compareSiblings(ctx, d, other), wouldLose(ctx, other))
		}
	}
	if partner, _ := d.Partner(ctx); partner != nil {
		file := partner.Header.Span.File()
		if _, as := homeOf(file); as == drafted {
			p.Faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, d.Schema.Header.WithStandard.Span, "the partner is still a draft, %s", file).WithHelp("publish the partner first"))
		}
	}
	return nil
}

// wouldLose reports what is in a draft's files but would be in no released format.
func wouldLose(ctx context.Context, d *store.Document) diag.List {
	_, faults := formatDocument(ctx, d)
	if d.Schema != nil && !d.Faults.HasErrors() {
		partner, _ := d.Partner(ctx)
		faults = append(faults, partnerpart.Edits(d.Schema, partner)...)
	}
	for i := range faults {
		faults[i].Severity = diag.Error
	}
	return faults
}

func (p *publication) assignIDs(ctx context.Context) error {
	d := p.draft.Document
	merged, _ := d.Merged(ctx)
	if _, found := obstacle(merged); found {
		return nil // a schema of its time has none
	}
	r, err := RangeOf(ctx, d, p.Range)
	if err != nil {
		// A library may do without hedIds, but not with only some.
		entries := own(d.Schema, merged)
		lacking := slices.ContainsFunc(entries, lacksID)
		if lacking && slices.ContainsFunc(entries, func(e *schema.Entry) bool { return !lacksID(e) }) {
			return err
		} else if lacking {
			p.Notices = append(p.Notices, "no hedIds were given out: "+err.Error())
		}
		return nil
	}
	var faults diag.List
	p.IDs, faults = AssignIDs(ctx, d, r)
	p.Faults = append(p.Faults, faults.Errors()...)
	if err := p.draft.apply(p.IDs.Edits); err != nil {
		return err
	}
	p.Preview, err = p.draft.changes()
	return err
}

// validate heeds no baseline: an error that is released stays for good.
func (p *publication) validate(ctx context.Context) error {
	result := checks.Validate(ctx, p.draft.Document, checks.Options{})
	p.Faults, p.Notices = append(p.Faults, result.Diagnostics...), append(p.Notices, result.Skipped...)
	return nil
}

func (p *publication) gate(ctx context.Context) error {
	var faults diag.List
	if p.diff, faults = compareWithLast(ctx, p.draft.Document, diffver.Options{}); p.diff == nil {
		p.Faults = append(p.Faults, faults...)
		return nil
	}
	span := p.draft.Schema.Header.Version.Span
	for _, warning := range p.diff.Warnings {
		p.Faults.Add(diag.Warningf(diag.SchemaDeprecationError, span, "%s", warning))
	}
	if reasons := p.diff.Check(); len(reasons) > 0 {
		fault := diag.Errorf(diag.SchemaVersionInvalid, span, "%s", strings.TrimSuffix(reasons[0], ":"))
		for _, reason := range reasons[1:] {
			fault = fault.WithNote(diag.Span{}, strings.TrimSpace(reason))
		}
		p.Faults.Add(fault.WithHelp("change the version in the draft's header and name"))
	}
	return nil
}

// writeAs plans the release at one place, and returns its files.
func (p *publication) writeAs(ctx context.Context, place Sibling, merged bool) []codec.File {
	files, faults := Convert(ctx, p.draft.Document, merged).Files(ctx, place.Format, place.Path)
	p.Faults = append(p.Faults, faults...)
	p.write(place.Path, rewrites(files)...)
	return files
}

func (p *publication) writeFormats(ctx context.Context) error {
	for _, place := range p.home.places(p.id, released) {
		if files := p.writeAs(ctx, place, place.Format.PublishedMerged() || p.wasMerged(ctx, place.Format)); len(files) == 1 {
			p.data[place.Format] = files[0].Data
		}
	}
	return nil
}

// wasMerged reports whether the last release in a format, or else its Latest copy,
// includes the partner, on which those who read it may rely. SCORE's JSON does.
func (p *publication) wasMerged(ctx context.Context, f codec.Format) bool {
	last, _ := newest(p.home.releases(p.id.Library))
	for _, s := range slices.Concat(p.home.places(last, released), p.home.latestCopies(p.id.Library)) {
		if s.Format == f && s.Exists() {
			old := openOrFault(ctx, p.draft.Store(), s.Path).Schema
			return old != nil && old.Header.IsMerged()
		}
	}
	return false
}

// writeCopies renews the copies that the repository has. A first release gets
// those that the other schemas have.
func (p *publication) writeCopies(ctx context.Context) error {
	first := len(p.home.releases(p.id.Library)) == 0
	for i, latest := range p.home.latestCopies(p.id.Library) {
		if wanted := latest.Exists() || first && p.othersHaveLatest(i); !wanted || !p.home.isLatest(p.id) {
			continue
		}
		if warning, isLink := linkedCopy(latest, inFormat(p.home.places(p.id, released), latest.Format)); isLink {
			p.Faults.Add(warning)
			continue
		}
		p.write(latest.Path, rewrites([]codec.File{{Path: latest.Path, Data: p.data[latest.Format]}})...)
	}
	if unmerged := p.home.unmergedCopy(p.id); exists(filepath.Dir(unmerged.Path)) {
		p.writeAs(ctx, unmerged, false)
	}
	return nil
}

// othersHaveLatest reports whether any schema of the repository has the i'th Latest copy.
func (p *publication) othersHaveLatest(i int) bool {
	libraries := []string{""}
	entries, _ := os.ReadDir(filepath.Join(p.home.root(), librariesFolder)) // there may be none
	for _, entry := range entries {
		libraries = append(libraries, entry.Name())
	}
	return slices.ContainsFunc(libraries, func(library string) bool { return homeIn(p.home.root(), library).latestCopies(library)[i].Exists() })
}

// removeDraft deletes every format of the draft. In a TSV folder, other files stay.
func (p *publication) removeDraft(context.Context) error {
	// The draft's own name may have another extension than the canonical one.
	for _, sibling := range append(otherFormats(p.draft.Document), Sibling{Path: p.draft.Path}) {
		if !sibling.Exists() {
			continue
		}
		paths := []string{sibling.Path}
		tables, _ := codec.TablePaths(sibling.Path) // it has been read
		if entries, _ := os.ReadDir(sibling.Path); len(entries) > len(tables) {
			paths = tables
		}
		for _, path := range paths {
			p.Changes, p.Removed = append(p.Changes, edit.Removal(path)), append(p.Removed, path)
		}
	}
	if notes := filepath.Join(string(p.home), draftsFolder, "PRERELEASE_CHANGES.md"); exists(notes) {
		p.Notices = append(p.Notices, notes+" is left as it is; clear it for the next draft")
	}
	return nil
}
