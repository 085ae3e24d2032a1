package rules

import (
	"cmp"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/schema"
)

// checkReservedTags holds a standard schema to defining the reserved tags with
// the attributes that the rules for annotations rely on (3.2.8).
func checkReservedTags(p *pass) {
	if p.schema.Header.Library.Value != "" || p.spec == diag.Spec320 {
		return
	}
	for _, want := range edition.ReservedTags() {
		e := p.schema.Tag(want.Name)
		switch {
		case e != nil && !e.Damaged:
			p.checkReserved(e, want)
		case e == nil && edition.AllReservedTags.Holds(p.schema) && p.knows(schema.KindTag) && !p.misnamed()[strings.ToLower(want.Name)]:
			p.faults.Add(diag.Errorf(diag.SchemaReservedInvalid, p.written.Header.Span, "the schema lacks the reserved tag %s", want.Name))
		}
	}
}

func (p *pass) checkReserved(e *schema.Entry, want edition.ReservedTag) {
	need := func(attribute string) {
		if p.schema.Holder(e, attribute) == nil {
			p.faults.Add(diag.Errorf(diag.SchemaReservedInvalid, e.Span, "the reserved tag %s lacks the attribute %s", e.Name, attribute))
		}
	}
	if want.Marked.Holds(p.schema) {
		need(schema.Reserved)
	}
	if want.TopLevel && (!want.LateTopLevel || edition.StructuralMarks.Holds(p.schema)) {
		need(schema.TopLevelTagGroup)
	}
	for _, child := range e.Children {
		if !child.IsPlaceholder() && !child.Damaged {
			p.faults.Add(diag.Errorf(diag.SchemaReservedInvalid, child.Span, "%s lies under the reserved tag %s, which can have no child but #", child.Name, e.Name))
		}
	}
}

// checkLibraryReserved keeps a library away from the reserved tags (cases l to n
// of SCHEMA_LIBRARY_INVALID).
func checkLibraryReserved(p *pass) {
	if p.written.Header.Library.Value == "" {
		return
	}
	for _, e := range p.own {
		if a := e.Attribute(schema.Reserved); a != nil {
			p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, a.NameSpan, "only the standard schema may mark a tag as reserved"))
			continue
		}
		if e.Kind != schema.KindTag || p.spec == diag.Spec320 {
			continue
		}
		if _, reserved := edition.Reserved(e.Name); reserved && !p.repeatsPartner(e) {
			p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, e.Span, "%s is the name of a reserved tag, which only the standard schema may define", e.Name).WithHelp("rename it"))
		}
		if e.Parent == nil || p.owns(e.Parent) {
			continue
		}
		if _, reserved := edition.Reserved(e.Parent.Name); reserved {
			span := e.Span
			if a := e.Attribute(schema.Rooted); a != nil {
				span = cmp.Or(a.Span(), span)
			}
			p.faults.Add(diag.Errorf(diag.SchemaLibraryInvalid, span, "%s cannot be rooted at the reserved tag %s", e.Name, e.Parent.Name))
		}
	}
}
