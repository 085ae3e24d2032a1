package checks

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/format"
	"github.com/hedschema/hedschema/schema"
)

// checkFileName reports a canonical file name that the header contradicts.
func checkFileName(p *pass) {
	h := p.written.Header
	named, canonical := format.ParseName(p.document.Path)
	if _, valid := schema.ParseID(h.ID().String()); !canonical || !valid || named == h.ID() {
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
	if p.partner != nil && p.partner.Traits(schema.InLibrary).Definition == nil {
		p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, h.WithStandard.Span, "standard schema %s cannot be a partner: it does not define inLibrary", h.WithStandard.Value).
			WithHelp("partner with 8.2.0 or later"))
	}
}

// checkLibraryEntries covers what 7.3.2 to 7.3.4 say that a merge does not.
func checkLibraryEntries(p *pass) {
	h := p.written.Header
	partnered := h.WithStandard.Value != ""
	for _, e := range p.own {
		if a := e.Attribute(schema.Rooted); a != nil && e.Kind == schema.KindTag && !h.IsUnmerged() {
			p.checkRooted(e, a)
		}
		if a := e.Attribute(schema.Reserved); a != nil && partnered {
			p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, a.NameSpan, "only the standard schema may mark a tag as reserved"))
		}
		if e.Kind == schema.KindProperty && partnered {
			// Today's text both allows this (3.1.2.2) and forbids it (7.3.3).
			fault := diag.Warningf(diag.SchemaLibraryInvalid, e.Span, "a library should not add the property %s, which no tool will understand", e.Name)
			if p.spec == diag.Spec320 {
				fault.Severity = diag.Error
			}
			p.faults.Add(fault)
		}
		if p.whole && p.schema.FromPartner(e) {
			p.faults.Add(diag.Warningf(diag.SchemaLibraryInvalid, e.Span, "%s %q is not in the partner, yet has no inLibrary", e.Kind, e.ShortName()))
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
