package repo

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// copiesOf returns the copies that a repository has of the release or draft at path.
func copiesOf(path string) (latest, unmerged []Sibling) {
	id, _ := codec.ParseName(path)
	h, as := homeOf(path)
	if as == homeless || as == drafted && h.find(id, released, deprecated) != "" {
		return nil, nil
	}
	if as == released && h.isLatest(id) {
		latest = h.latestCopies(id.Library)
	}
	absent := func(s Sibling) bool { return !s.Exists() }
	return slices.DeleteFunc(latest, absent), slices.DeleteFunc([]Sibling{h.unmergedCopy(id)}, absent)
}

// linkedCopy warns of a Latest copy that is a symbolic link to another file than
// its original. Writing through it would replace an earlier release.
func linkedCopy(latest Sibling, original string) (diag.Diagnostic, bool) {
	target, err := os.Readlink(latest.Path)
	if err != nil || report.RealPath(latest.Path) == realPath(original) {
		return diag.Diagnostic{}, false
	}
	return diag.Warningf(diag.SchemaOutOfSync, diag.NewSource(latest.Path, "").Span(0, 0), "this is a link to %s, and is left as it is", target).
		WithHelp("point it at " + original), true
}

// inFormat returns the path of the sibling in a format.
func inFormat(siblings []Sibling, f codec.Format) string {
	return siblings[slices.IndexFunc(siblings, func(s Sibling) bool { return s.Format == f })].Path
}

// checkLatest holds a Latest copy to the text of its original.
func checkLatest(ctx context.Context, reference *store.Document, latest Sibling) diag.List {
	all, _ := SiblingsOf(reference.Path)
	original, err := textfile.Read(inFormat(all, latest.Format))
	if err != nil {
		return compareSiblings(ctx, reference, openOrFault(ctx, reference.Store(), latest.Path))
	}
	copied, err := textfile.Read(latest.Path)
	if err != nil {
		return diag.List{diag.Errorf(diag.FileInvalid, diag.Span{}, "%v", err)}
	}
	at, differs := firstDifference(copied.Source, original.Source)
	if !differs {
		return nil
	}
	return diag.List{diag.Errorf(diag.SchemaOutOfSync, at, "this is not a copy of the latest release, %s", filepath.Base(original.Name)).
		WithHelp(fmt.Sprintf(`"hedschema sync -w %s" copies it again`, reference.Path))}
}

// checkMissing names the formats that a release lacks. That is an error where its
// home has a folder for the format, unless the release is from before its use.
func checkMissing(reference *store.Document) (faults diag.List) {
	id, _ := codec.ParseName(reference.Path)
	h, as := homeOf(reference.Path)
	others := otherFormats(reference)
	inOneFormat := !slices.ContainsFunc(others, Sibling.Exists)
	if as != released && (as != drafted || inOneFormat) {
		return nil
	}
	missing := map[diag.Severity][]string{}
	for _, sibling := range slices.DeleteFunc(others, Sibling.Exists) {
		dir := filepath.Dir(sibling.Path)
		present := versionsIn(dir)
		predates := len(present) > 0 && id.Compare(slices.MinFunc(present, schema.ID.Compare)) < 0
		severity := diag.Warning
		if as == released && exists(dir) && !predates {
			severity = diag.Error
		}
		name, _ := filepath.Rel(string(h), sibling.Path) // it was made from h
		missing[severity] = append(missing[severity], filepath.ToSlash(name))
	}
	for _, severity := range []diag.Severity{diag.Error, diag.Warning} {
		if names := missing[severity]; len(names) > 0 {
			fault := diag.Errorf(diag.SchemaOutOfSync, reference.Schema.Header.Version.Span, "%s lacks %s", id, strings.Join(names, ", "))
			fault.Severity = severity
			faults.Add(fault.WithHelp(fmt.Sprintf(`"hedschema sync -w %s" writes every format`, reference.Path)))
		}
	}
	return faults
}

// addLatest plans a Latest copy of d's release from the file that it is to have.
func (plan *Sync) addLatest(d *store.Document, latest Sibling) error {
	all, _ := SiblingsOf(d.Path)
	original := inFormat(all, latest.Format)
	if warning, isLink := linkedCopy(latest, original); isLink {
		plan.Faults.Add(warning)
		return nil
	}
	data, err := os.ReadFile(original)
	if i := slices.IndexFunc(plan.Changes, func(c edit.Change) bool { return c.Path == original }); i >= 0 {
		data = plan.Changes[i].Data
	} else if err != nil && !plan.Faults.HasErrors() {
		return textfile.Explain(original, err)
	}
	if stale := rewrites([]codec.File{{Path: latest.Path, Data: data}}); len(stale) > 0 {
		plan.Changes, plan.Stale = append(plan.Changes, stale...), append(plan.Stale, latest.Path)
	}
	return nil
}
