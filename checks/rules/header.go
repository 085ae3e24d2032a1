package rules

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/internal/version"
	"github.com/hedschema/hedschema/schema"
)

// checkFileName reports a canonical file name that the header contradicts.
func checkFileName(p *pass) {
	h := p.written.Header
	named := p.in.Named
	if _, valid := schema.ParseID(h.ID().String()); named.Version == "" || !valid || named == h.ID() {
		return
	}
	span := h.Version.Span
	if named.Version == h.Version.Value && h.Library.Value != "" {
		span = h.Library.Span
	}
	p.faults.Add(diag.Warningf(diag.SchemaVersionInvalid, span, "the header says %s, but the file is named for %s", h.ID(), named).
		WithHelp("correct the header, or name the file " + h.ID().Stem()))
}

// checkVersionDeprecated reports a schema from before 8.0.0.
func checkVersionDeprecated(p *pass) {
	if h := p.written.Header; p.schema.SecondGeneration || strings.HasPrefix(h.ID().String(), "8.0.0-") {
		p.faults.Add(diag.Warningf(diag.VersionDeprecated, h.Version.Span, "HED %s is deprecated", h.ID()).WithHelp("use 8.0.0 or later"))
	}
}

// checkLibraryHeader covers cases a to c of SCHEMA_LIBRARY_INVALID.
func checkLibraryHeader(p *pass) {
	h := p.written.Header
	for _, member := range h.Members() {
		if h.Library.Span.Source == nil || schema.IsLibraryName(member.Library) {
			continue
		}
		fault := diag.Errorf(diag.SchemaLibraryInvalid, h.Library.Span, "the library name %q is not lower-case letters alone", member.Library)
		if lower := strings.ToLower(h.Library.Value); schema.IsLibraryName(lower) {
			fault = fault.WithSuggestion(lower)
		}
		p.faults.Add(fault)
	}
	if _, valid := version.Parse(h.WithStandard.Value); valid && !edition.Partnering.HoldsIn(h.WithStandard.Value) {
		p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, h.WithStandard.Span, "standard schema %s is too old to be a partner", h.WithStandard.Value).
			WithHelp("partner with " + edition.Partnering.Since() + " or later"))
	}
}

// checkLibraryEntries covers what 7.3.2 to 7.3.4 say that a merge does not.
func checkLibraryEntries(p *pass) {
	h := p.written.Header
	for _, e := range p.own {
		if a := e.Attribute(schema.Rooted); a != nil && e.Kind == schema.KindTag && !h.IsUnmerged() {
			p.checkRooted(e, a)
		}
		if p.whole && p.schema.FromPartner(e) && e.Kind != schema.KindProperty {
			p.faults.Add(diag.Warningf(diag.SchemaLibraryInvalid, e.Span, "%s %q is not in the partner, yet has no inLibrary", e.Kind, e.ShortName()))
		}
	}
}

// checkLibraryProperties holds a partnered library to its partner's properties
// (cases j and k of SCHEMA_LIBRARY_INVALID).
func checkLibraryProperties(p *pass) {
	h := p.written.Header
	if h.WithStandard.Value == "" {
		return
	}
	for _, e := range p.own {
		if e.Kind == schema.KindProperty && (!h.IsUnmerged() || !p.repeatsPartner(e)) {
			p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, e.Span, "a partnered library cannot define the property %s", e.Name).
				WithHelp("delete it: only the standard schema defines properties"))
		}
	}
	if !h.IsMerged() || p.partner == nil || !p.knows(schema.KindProperty) {
		return
	}
	for _, theirs := range p.partner.Section(schema.KindProperty) {
		if p.schema.Lookup(schema.KindProperty, theirs.Name) == nil {
			p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, h.Span, "the file lacks its partner's property %s", theirs.Name).WithNote(theirs.Span, "the partner defines it here"))
		}
	}
}

// checkRooted checks rooted outside an unmerged library (case d).
func (p *pass) checkRooted(e *schema.Entry, a *schema.Attribute) {
	switch {
	case p.written.Header.WithStandard.Value == "":
		if !p.written.Header.Unmerged || p.whole {
			p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, a.NameSpan, "rooted is only for a library with a standard partner").
				WithHelp(`its header needs library, withStandard and unmerged="True"`))
		}
	case !p.whole || e.Damaged:
	case e.Parent == nil || !p.schema.FromPartner(e.Parent) || a.Value != "" && p.schema.Tag(a.Value) != e.Parent:
		p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, a.Span(), "in a merged file, %s must lie directly under the partner's tag at which it is rooted", e.Name))
	}
}
