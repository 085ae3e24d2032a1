package wiki

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// A part is the stretch of a file after one heading or separator.
type part int

const (
	partHeader part = iota
	partPrologue
	partTags
	partEndSchema
	partUnitClasses
	partUnitModifiers
	partValueClasses
	partAttributes
	partProperties
	partEpilogue
	partSources
	partPrefixes
	partExternalAnnotations
	partEnd
	partCount
)

func (p part) heading() string {
	return [partCount]string{
		"HED", "'''Prologue'''", "!# start schema", "!# end schema", "'''Unit classes'''", "'''Unit modifiers'''",
		"'''Value classes'''", "'''Schema attributes'''", "'''Properties'''", "'''Epilogue'''", "'''Sources'''",
		"'''Prefixes'''", "'''External annotations'''", "!# end hed",
	}[p]
}

// kind returns the kind of the entries in p, if it holds any.
func (p part) kind() (schema.Kind, bool) {
	switch {
	case p == partTags:
		return schema.KindTag, true
	case p == partUnitClasses:
		return schema.KindUnitClass, true
	case partUnitModifiers <= p && p <= partProperties:
		return schema.KindUnitModifier + schema.Kind(p-partUnitModifiers), true
	case partSources <= p && p <= partExternalAnnotations:
		return schema.KindSource + schema.Kind(p-partSources), true
	}
	return 0, false
}

func (p part) isSeparator() bool { return p == partTags || p == partEndSchema || p == partEnd }

// headingOf returns the part that a line opens, or partHeader.
func headingOf(text string) part {
	for p := partPrologue; p < partCount; p++ {
		if text == p.heading() || !p.isSeparator() && strings.HasPrefix(text, p.heading()) {
			return p
		}
	}
	return partHeader
}

// nearestHeading returns the part whose heading text is a slip for, or partHeader.
func nearestHeading(text string) part {
	var headings []string
	for p := partPrologue; p < partCount; p++ {
		if p.isSeparator() && strings.HasPrefix(text, p.heading()) {
			return p
		}
		if p.isSeparator() != strings.HasPrefix(text, "'") {
			headings = append(headings, p.heading())
		}
	}
	return headingOf(suggest.New(headings).Within(text[:min(len(text), 60)], 3))
}

// isSeparatorLine reports whether text is, or was meant as, a "!#" line.
func isSeparatorLine(text string) bool {
	return strings.HasPrefix(text, "!#") || (text[0] == '!' || text[0] == '#') && nearestHeading(text) != partHeader
}

// findLandmarks looks ahead for the start of the tags, without which the first
// top node must end the prologue.
func (r *reader) findLandmarks() {
	for p := range partCount {
		r.mentioned[p] = strings.Contains(r.source.Text, p.heading())
	}
	for _, text := range textfile.Lines(r.source.Text) {
		if text = strings.TrimSpace(text); text != "" && isSeparatorLine(text) {
			r.hasStart = nearestHeading(text) != partEndSchema
			return
		}
	}
}

// readHeading reads a heading or a separator, and reports whether line was one.
func (r *reader) readHeading(line diag.Span) bool {
	text := line.Text()
	if isSeparatorLine(text) {
		r.readSeparator(line)
		return true
	}
	if !strings.HasPrefix(text, "'''") {
		return r.readUnquotedHeading(line)
	}
	p := headingOf(text)
	switch {
	case r.part == partTags && p != partUnitClasses && !strings.Contains(p.heading(), " "):
		return false // a tag may well be called Properties or Sources
	case r.part == partPrologue && r.hasStart && text != p.heading():
		return false // prose that starts in bold
	case p != partHeader:
		r.readRemark(p, rest(line, len(p.heading())))
		r.open(p, line)
	case r.part < partTags && !r.hasStart:
		r.enter(partTags, line.Before())
		r.missing(partTags, line)
		return false
	case r.part == partTags:
		return false
	default:
		return r.readMisspeltHeading(line)
	}
	return true
}

func (r *reader) readMisspeltHeading(line diag.Span) bool {
	if end := strings.LastIndex(line.Text(), "'''"); end > 0 {
		line = line.Sub(0, end+len("'''"))
	}
	fault := diag.Errorf(diag.SchemaSectionMissing, line, "%s is not a section heading", line.Text())
	if p := nearestHeading(line.Text()); p > r.part && r.part != partPrologue {
		r.faults.Add(fault.WithFix("write "+p.heading(), diag.Edit{Span: line, Text: p.heading()}))
		r.open(p, line)
		return true
	}
	if r.part < partTags || r.part == partEpilogue {
		return false // bold text
	}
	r.faults.Add(fault.WithHelp(`a top node goes before "!# end schema"`))
	return true
}

func (r *reader) readSeparator(line diag.Span) {
	p := headingOf(line.Text())
	if p == partHeader {
		fault := diag.Errorf(diag.WikiSeparatorInvalid, line, "malformed section separator")
		if p = nearestHeading(line.Text()); p == partHeader {
			r.faults.Add(fault.WithHelp(`the separators are "!# start schema", "!# end schema" and "!# end hed"`))
			return
		}
		r.faults.Add(fault.WithFix(`write "`+p.heading()+`"`, diag.Edit{Span: line, Text: p.heading()}))
	}
	r.open(p, line)
}

// open starts the part whose heading is on line, checking its place.
func (r *reader) open(p part, line diag.Span) {
	code := diag.SchemaSectionMissing
	if p.isSeparator() {
		code = diag.WikiSeparatorInvalid
	}
	if first := r.headings[p]; first.Source != nil {
		r.faults.Add(diag.Errorf(diag.WikiSeparatorInvalid, line, "%q appears twice", p.heading()).
			WithNote(first, "it first appears here"))
		if !p.isSeparator() || p > r.part {
			r.enter(p, line)
		}
		return
	}
	const outOfOrder = "%q is out of order: it must come before %q"
	switch {
	case p < r.required && !p.isExtra():
		r.faults.Add(diag.Errorf(code, line, outOfOrder, p.heading(), r.required.heading()))
	case p < r.part:
		r.schema.Lapses.Irregular.Add(diag.Errorf(diag.SchemaSectionMissing, line, outOfOrder, p.heading(), r.part.heading()))
	}
	r.enter(p, line)
}

func (r *reader) enter(p part, heading diag.Span) {
	r.endText(heading.Start)
	r.part, r.headings[p], r.textStart = p, heading, heading.End
	r.tree = tree{}
	if !p.isExtra() {
		r.required = p
	}
}

// missing reports that the heading of p should come before the given line.
func (r *reader) missing(p part, before diag.Span) {
	if r.spec == diag.Spec320 && (p == partPrologue || p == partEpilogue) {
		return
	}
	code := diag.SchemaSectionMissing
	if p.isSeparator() {
		code = r.spec.Pick(code, diag.WikiSeparatorInvalid)
	}
	fault := diag.Errorf(code, before, "the line %q is missing", p.heading())
	newline := r.source.Newline()
	edit := diag.Edit{Span: before.Line().Before(), Text: p.heading() + newline + newline}
	if before.Start == before.End {
		edit = diag.Edit{Span: before, Text: newline + newline + p.heading()}
	}
	kind, holdsEntries := p.kind()
	if r.headings[p].Source == nil && r.swallowed(p) {
		if holdsEntries {
			r.schema.Unread = append(r.schema.Unread, kind)
		}
		r.faults.Add(fault.WithHelp("add it above this section's first line, or before this line if the section is empty"))
		return
	}
	r.faults.Add(fault.WithFix("add it here; a section may be empty", edit))
}

// swallowed reports whether the lines of a part without a heading may have been
// read into the section before, and if so marks that section's entries.
func (r *reader) swallowed(p part) bool {
	if p.isSeparator() || p == partPrologue {
		return false
	}
	for p--; p > partEndSchema; p-- {
		if kind, _ := p.kind(); r.headings[p].Source != nil {
			for e := range r.schema.Entries(kind) {
				e.Damaged = true
			}
			return len(r.schema.Section(kind)) > 0
		}
	}
	return false
}

// finish reports each required part that never came, at the next one that did.
func (r *reader) finish() {
	r.endText(len(r.source.Text))
	last := len(strings.TrimRight(r.source.Text, " \t\r\n"))
	end := r.source.Span(last, last)
	if r.headings[partHeader].Source == nil {
		r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, end, "the file is empty"))
		return
	}
	for p := partPrologue; p < partCount; p++ {
		if r.headings[p].Source != nil || p.isExtra() {
			continue
		}
		before := end
		for next := partEnd; next > p; next-- {
			if r.headings[next].Source != nil {
				before = r.headings[next].Line()
			}
		}
		if before == end && p != partEnd {
			r.faults.Add(diag.Errorf(diag.SchemaSectionMissing, end, "the file ends before %q", p.heading()).
				WithHelp(`it may have been cut short; every section is required, up to "!# end hed"`))
			r.markUnread(p)
			return
		}
		r.missing(p, before)
	}
	r.offerReordering()
	r.noteAbsentExtras()
}

func (r *reader) markUnread(from part) {
	for p := from; p < partCount && !r.schema.Header.IsUnmerged(); p++ {
		if kind, holdsEntries := p.kind(); holdsEntries {
			r.schema.Unread = append(r.schema.Unread, kind)
		}
	}
}
