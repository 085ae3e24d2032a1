package store

import (
	"context"
	"fmt"
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
)

// Partner returns the standard schema that the header names, or nil if it names
// none. Only an unmerged library needs its partner: for a merged one it is no
// fault if the partner is not at hand, and then it is not downloaded.
func (d *Document) Partner(ctx context.Context) (*schema.Schema, diag.List) {
	if d == nil || d.Schema == nil || d.Schema.Header.WithStandard.Value == "" {
		return nil, nil
	}
	version := d.Schema.Header.WithStandard
	id, ok := schema.ParseID(version.Value)
	if !ok || id.Library != "" {
		return nil, diag.List{diag.Errorf(diag.SchemaLibraryInvalid, version.Span, "withStandard %q is not a version of the standard schema, such as 8.4.0", version.Value)}
	}
	s := d.Store()
	if d.Schema.Header.IsMerged() {
		return s.ifAtHand(orBackground(ctx), id), nil
	}
	partner := s.Version(ctx, id)
	if partner.Schema != nil {
		return partner.Schema, nil
	}
	return nil, diag.List{s.missingPartner(id, partner.Faults[0], version.Span)}
}

// ifAtHand is like [Store.Version], but returns nil sooner than download a schema anew.
func (s *Store) ifAtHand(ctx context.Context, id schema.ID) *schema.Schema {
	d, _ := s.atHand(id)
	if d == nil {
		return nil
	}
	d = s.upToDate(ctx, d)
	s.announce(d)
	return d.Schema
}

// missingPartner moves the fault of not finding a partner to the header that names it.
func (s *Store) missingPartner(id schema.ID, fault diag.Diagnostic, at diag.Span) diag.Diagnostic {
	fault.Span = at
	// A release that is only not at hand is a loading failure, not the library's fault.
	if !s.isStandard(id) {
		fault.Code = diag.SchemaLibraryInvalid
		fault.Message = fmt.Sprintf("withStandard names no known standard schema (%s: %s)", diag.SchemaLoadFailed, fault.Message)
		fault.Help = `"hedschema schemas list" shows the versions; for a new release, ` + fault.Help
	}
	return fault
}

// Merged returns the whole vocabulary: a library with its partner, and any other
// schema as it is. The diagnostics include the document's faults. The schema is
// nil if there is none or its partner cannot be had, and is fit only for
// checking if there are errors.
func (d *Document) Merged(ctx context.Context) (*schema.Schema, diag.List) {
	if faults := d.unusable(); faults != nil {
		return nil, faults
	}
	if fault, found := d.headerFault(); found {
		return nil, append(slices.Clone(d.Faults), fault)
	}
	if !d.Schema.Header.IsUnmerged() {
		return d.Schema, slices.Clone(d.Faults)
	}
	partner, faults := d.Partner(ctx)
	var merged *schema.Schema
	if partner != nil {
		merged, faults = merge.Partner(d.Schema, partner)
	}
	return merged, slices.Concat(d.Faults, faults)
}

// headerFault finds a header that does not say how to complete the schema.
func (d *Document) headerFault() (diag.Diagnostic, bool) {
	h := d.Schema.Header
	// A whole schema defines its attributes; a library alone seldom does.
	partial := d.Schema.Traits(schema.InLibrary).Definition == nil && !slices.Contains(d.Schema.Unread, schema.KindAttribute)
	switch {
	case h.WithStandard.Value != "" && h.Library.Value == "":
		return diag.Errorf(diag.SchemaLibraryInvalid, h.WithStandard.Span, "the header has withStandard but no library").
			WithHelp(`add library="name"; only a library has a partner`), true
	case h.IsMerged() && partial:
		return diag.Errorf(diag.SchemaLibraryInvalid, h.Span, "the file does not include its partner, but the header does not say so").
			WithHelp(`add unmerged="True"`), true
	case h.Unmerged && h.Library.Value != "" && h.WithStandard.Value == "" && len(d.Schema.Section(schema.KindAttribute)) == 0:
		return diag.Errorf(diag.SchemaLibraryInvalid, h.Span, "the header has unmerged but names no partner").
			WithHelp(`add withStandard with a version of the standard schema`), true
	}
	return diag.Diagnostic{}, false
}

// Unmerged returns a library without its partner, and any other schema as it is.
// The diagnostics include the document's faults.
func (d *Document) Unmerged(ctx context.Context) (*schema.Schema, diag.List) {
	if faults := d.unusable(); faults != nil {
		return nil, faults
	}
	if fault, found := d.headerFault(); found {
		return nil, append(slices.Clone(d.Faults), fault)
	}
	library, faults := merge.Reroot(d.Schema)
	if d.Schema.Header.IsMerged() {
		partner, _ := d.Partner(ctx)
		library, faults = merge.Unmerge(d.Schema, partner)
	}
	return library, slices.Concat(d.Faults, faults)
}

// Combine returns the vocabulary of a merge group, or nil if a member cannot be
// read whole or the members conflict.
func Combine(ctx context.Context, members ...*Document) (*schema.Schema, diag.List) {
	var schemas []*schema.Schema
	var faults diag.List
	for _, d := range members {
		s, found := d.Merged(ctx)
		schemas, faults = append(schemas, s), append(faults, found...)
	}
	if faults.HasErrors() {
		return nil, faults
	}
	combined, conflicts := merge.Group(schemas...)
	return combined, append(faults, conflicts...)
}
