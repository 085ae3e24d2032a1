package wiki

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// readRemark keeps the bracketed comment after a heading. Attributes there mean
// nothing, but are no error, since the official suite has them.
func (r *reader) readRemark(p part, after diag.Span) {
	if after.Start == after.End {
		return
	}
	kind, holdsEntries := p.kind()
	earlier := len(r.faults)
	c := r.readContent(after, false)
	if len(c.attributes) > 0 && len(r.faults) == earlier {
		r.faults.Add(diag.Warningf(diag.WikiDelimitersInvalid, c.attributes[0].NameSpan, "an attribute of a heading is ignored").
			WithHelp("delete it, or move it to an entry"))
	}
	switch remark := c.description.Text(); {
	case !holdsEntries && (remark != "" || r.faults[earlier:].HasErrors()):
		// However the text is delimited, mending that would not put it right.
		r.faults = r.faults[:earlier]
		r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, trim(after), "text goes on the line below %s", p.heading()).
			WithHelp("the heading stands alone on its line, and the text below it needs no <nowiki> or brackets"))
	case remark != "":
		if r.schema.Remarks == nil {
			r.schema.Remarks = map[schema.Kind]schema.Text{}
		}
		r.schema.Remarks[kind] = schema.Text{Value: remark, Span: c.description}
	}
}

// readUnquotedHeading reads a heading that has other markup than its three quotes,
// or none, and reports whether line was one.
func (r *reader) readUnquotedHeading(line diag.Span) bool {
	// In these parts, such a line may be the author's own text or tag.
	if r.part == partPrologue || r.part == partTags || r.part == partEpilogue || r.part == partHeader && r.spec == diag.Spec320 {
		return false
	}
	title := strings.Trim(line.Text(), `='"#: `+typographicQuotes)
	for p := r.part + 1; p < partCount; p++ {
		if !p.isSeparator() && !r.mentioned[p] && strings.EqualFold(title, strings.Trim(p.heading(), "'")) {
			r.faults.Add(diag.Errorf(diag.SchemaSectionMissing, line, "a section heading needs ''' on both sides").
				WithFix("write "+p.heading(), diag.Edit{Span: line, Text: p.heading()}))
			r.open(p, line)
			return true
		}
	}
	return false
}

// readUnheadedPrologue takes text straight after the header as the prologue,
// as 3.2.0 allows, unless the prologue's heading is still to come.
func (r *reader) readUnheadedPrologue(line diag.Span) {
	before, _, _ := strings.Cut(r.source.Text[line.Start:], partTags.heading())
	if heading := strings.Index(before, "\n"+partPrologue.heading()); heading >= 0 {
		r.faults.Add(diag.Errorf(diag.WikiLineStartInvalid, line, "this text is above the prologue, and belongs to no section").
			WithHelp("move it below the line " + partPrologue.heading()))
		r.resume = line.Start + heading
		return
	}
	r.enter(partPrologue, line.Before())
	r.missing(partPrologue, line)
}
