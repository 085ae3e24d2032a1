package repo

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/gitfile"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// Reviewed is the outcome of [Review]. Its faults are errors, and leave a diff nil.
type Reviewed struct {
	Diff   *diffver.Diff
	Judged *diffver.Diff // that by which the version is judged, which is mostly Diff
	Faults diag.List
}

// Review compares two documents, or one with its last release. judge says whether
// the version is to be checked.
func Review(ctx context.Context, documents []*store.Document, options diffver.Options, judge bool) (r Reviewed) {
	if len(documents) == 1 {
		r.Diff, r.Faults = compareWithLast(ctx, documents[0], options)
	} else {
		r.Diff, r.Faults = Compare(ctx, documents[0], documents[1], options)
	}
	if r.Judged = r.Diff; judge && r.Diff != nil && len(documents) > 1 && isSameDraft(documents[0], documents[1]) {
		options.NoWitnesses = true
		r.Judged, r.Faults = compareWithLast(ctx, documents[1], options)
	}
	return r
}

// placeOf returns the path of a document's file or TSV folder, even at a git revision.
func placeOf(d *store.Document) string {
	if d.Path != "" {
		return WholeSchema(d.Path)
	}
	if codec.Of(d.Schema).IsFolder() {
		return above(d.Schema.Header.Span.File())
	}
	path := d.Schema.Header.Span.File()
	if file, _, atRevision := gitfile.Split(path); atRevision {
		return file
	}
	return path
}

// compareWithLast returns the diff of a document from the last release: for a
// release the one before it, and for a draft the newest. The diff of a first
// release has no old version and no changes.
func compareWithLast(ctx context.Context, d *store.Document, options diffver.Options) (*diffver.Diff, diag.List) {
	if _, faults := d.Merged(ctx); faults.HasErrors() {
		return nil, faults.Errors()
	}
	id := d.Schema.Header.ID()
	releases, complete, open := releasesOf(ctx, d)
	if _, as := homeOf(placeOf(d)); as != drafted && slices.Contains(releases, id) {
		// Outside a home, it may be an edited copy that still has the release's version.
		if as == homeless {
			if same, _ := Compare(ctx, open(id), d, options); same != nil && len(same.Changes) > 0 {
				return same, nil
			}
		}
		releases = releases[:slices.Index(releases, id)]
	}
	if last, found := newest(releases); found {
		return Compare(ctx, open(last), d, options)
	}
	if couldBeFirst := id.Compare(schema.ID{Library: id.Library, Version: "1.0.0"}) <= 0; !complete && !couldBeFirst {
		return nil, diag.List{diag.Errorf(diag.SchemaLoadFailed, d.Schema.Header.Version.Span, "no release from before %s is at hand", id).
			WithHelp("name the older schema too, or its folder with --schema-dir")}
	}
	return &diffver.Diff{New: id.Version, Library: id.Library, Required: diffver.None, Declared: diffver.None, NextVersion: id.Version, Changes: []diffver.Change{}}, nil
}

// releasesOf lists the releases of d's schema, and says how to open one. Its own
// home has the last word, since a mirror or a cache may be ahead or behind.
func releasesOf(ctx context.Context, d *store.Document) (releases []schema.ID, complete bool, open func(schema.ID) *store.Document) {
	library := d.Schema.Header.Library.Value
	h, as := homeOf(placeOf(d))
	if as != homeless {
		if releases = h.releases(library); len(releases) > 0 {
			return releases, true, func(id schema.ID) *store.Document {
				return openOrFault(ctx, d.Store(), h.find(id, released, deprecated))
			}
		}
	}
	d.Store().Refresh(ctx, schema.ID{Library: library})
	releases, complete = d.Store().Releases(library)
	return releases, complete || as != homeless, func(id schema.ID) *store.Document { return d.Store().Version(ctx, id) }
}

// isSameDraft reports whether two documents are states of one draft, whose version
// answers to the last release and not to its own earlier state.
func isSameDraft(older, newer *store.Document) bool {
	_, as := homeOf(placeOf(newer))
	return as == drafted && older.Schema.Header.ID() == newer.Schema.Header.ID()
}

// Versions returns one selected schema for each release or draft, in the format that authors edit if that changed.
func (sel *Selection) Versions() ([]string, error) {
	refs, err := sel.Schemas()
	return slices.DeleteFunc(slices.Clone(refs), func(ref string) bool {
		all, _ := SiblingsOf(ref) // a file of another name has none
		first := slices.IndexFunc(all, func(s Sibling) bool { return slices.Contains(refs, s.Path) })
		return originalOf(ref) != "" || first >= 0 && all[first].Path != ref
	}), err
}

// Summary returns all that the reviewer of a change needs, as Markdown: the verdict
// on the version, the changes with their witnesses, and a picture of them.
func Summary(d *diffver.Diff, layout diffver.Layout, libraryOnly bool) []byte {
	out := []byte(d.Markdown(layout))
	if !slices.ContainsFunc(d.Changes, func(c diffver.Change) bool { return c.Section == "tag" }) {
		return out
	}
	_, after := d.Schemas()
	const mostEdges, mostText = 500, 50_000 // past which Mermaid draws nothing
	for _, own := range slices.Compact([]bool{libraryOnly, after.Header.IsMerged()}) {
		view, err := render.New(after, render.Options{Since: d, LibraryOnly: own})
		if err != nil {
			continue
		}
		if chart := view.Mermaid(); len(chart) <= mostText && bytes.Count(chart, []byte(":::")) <= mostEdges {
			return fmt.Appendf(out, "\n### Picture\n\n```mermaid\n%s```\n", chart)
		}
	}
	return append(out, "\nThe changes are too many for a Mermaid picture; `hedschema render --since` draws them.\n"...)
}
