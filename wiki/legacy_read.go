package wiki

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// readLegacy reads a second-generation schema. Its releases are frozen, and were
// made for a parser that ignored nowiki tags and took attributes and description
// in either order, so none of that is a fault here.
func (r *reader) readLegacy() {
	r.schema.SecondGeneration = true
	for offset, text := range textfile.Lines(r.source.Text) {
		line := trim(r.source.Span(offset, offset+len(text)))
		switch {
		case r.budget.Spent(&r.faults, line):
			return
		case line.Start == line.End:
		case r.part == partHeader:
			r.readLegacyHeader(line)
			r.enter(partPrologue, line)
		case !r.readLegacyHeading(line):
			r.readLegacyLine(line)
		}
	}
	r.endText(len(r.source.Text))
	if r.headings[partEnd].Source == nil {
		end := len(strings.TrimRight(r.source.Text, " \t\r\n"))
		r.faults.Add(diag.Errorf(diag.SchemaSectionMissing, r.source.Span(end, end), "the file ends before %q", partEnd.heading()).
			WithHelp("it may have been cut short"))
	}
}

func (r *reader) readLegacyHeader(line diag.Span) {
	const older = "HED version:"
	if !strings.HasPrefix(line.Text(), older) {
		r.readHeader(line)
		return
	}
	version := trim(rest(line, len(older)))
	header, faults := schema.ParseLegacyHeader([]schema.Attribute{{Name: "version", Value: version.Text(), ValueSpan: version}}, line)
	r.schema.Header, r.faults = header, append(r.faults, faults...)
}

// readLegacyHeading reports whether line starts a part, and if so enters it.
func (r *reader) readLegacyHeading(line diag.Span) bool {
	p := headingOf(line.Text())
	if line.Text() == legacyStart {
		p = partTags
	}
	switch kind, holdsEntries := p.kind(); {
	case p == partPrologue && r.part == p && strings.TrimSpace(r.source.Text[r.textStart:line.Start]) == "":
	case p <= r.part, r.part == partPrologue && p != partTags, r.headings[partEnd].Source != nil:
		return false
	case r.part == partTags && !p.isSeparator() && p != partUnitClasses:
		return false // a tag may well be called Properties or Sources
	case holdsEntries && kind != schema.KindTag:
		r.readRemark(p, rest(line, len(p.heading())))
	}
	if r.enter(p, line); p == partEnd && r.headings[partEpilogue].Source == nil {
		r.enter(partEpilogue, line) // the older layout has its notes after the end
	}
	return true
}

func (r *reader) readLegacyLine(line diag.Span) {
	text := line.Text()
	level := len(text) - len(strings.TrimLeft(text, "*"))
	switch kind, holdsEntries := r.part.kind(); {
	case r.part == partPrologue, r.part == partEpilogue:
	case holdsEntries && kind.IsReference():
		r.readReference(kind, line)
	case !holdsEntries:
		r.faults.Add(diag.Errorf(diag.WikiLineStartInvalid, line, "this line follows %q and belongs to no section", r.part.heading()))
	case level > 0:
		r.readLegacyEntry(kind, level, line, rest(line, level))
	case kind == schema.KindTag && strings.HasPrefix(text, "'''"):
		r.readLegacyEntry(kind, 0, line, rest(line, len("'''")))
	default:
		r.faults.Add(diag.Errorf(diag.WikiLineStartInvalid, line.Sub(0, 1), "a line here must start with ''' or *"))
	}
}

// bare returns span without the nowiki tags, bold marks and blanks at its ends.
func bare(span diag.Span) diag.Span {
	for before := (diag.Span{}); span != before; {
		before, span = span, trim(span)
		for _, mark := range [...]string{openNowiki, closeNowiki, "'''"} {
			if strings.HasPrefix(span.Text(), mark) {
				span.Start += len(mark)
			}
			if strings.HasSuffix(span.Text(), mark) {
				span.End -= len(mark)
			}
		}
	}
	return span
}

func withoutNowiki(text string) string {
	return strings.TrimSpace(strings.ReplaceAll(strings.ReplaceAll(text, openNowiki, ""), closeNowiki, ""))
}

func (r *reader) readLegacyEntry(kind schema.Kind, level int, line, at diag.Span) {
	length := strings.IndexAny(at.Text()+"{", "{[")
	name := bare(at.Sub(0, length))
	e := &schema.Entry{Kind: kind, Name: withoutNowiki(name.Text()), Span: name}
	var c content
	for at = bare(rest(at, length)); at.Start < at.End; at = bare(at) {
		switch text, end := at.Text(), strings.LastIndexByte(at.Text(), ']'); {
		case text[0] == '{' && c.braces.Source == nil:
			at = r.readBraces(&c, at)
		case text[0] == '[' && end > 0:
			e.DescriptionSpan, at = trim(at.Sub(1, end)), rest(at, end+1)
			e.Description = withoutNowiki(e.DescriptionSpan.Text())
		case strings.ContainsAny(text, "{}[]"):
			r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, at, "the { } or [ ] here do not pair up, or come twice"))
			at, c.damaged = at.After(), true
		default:
			r.faults.Add(diag.Warningf(diag.WikiDelimitersInvalid, at, "text outside { } and [ ] is ignored"))
			at = at.After()
		}
	}
	e.Attributes, e.Damaged = c.attributes, c.damaged
	if e.Name == "" && r.extendHere(e, level) {
		return
	}
	if e.Name == "" {
		r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, line, "this %s has no name", kind))
	}
	r.budget.Entries++
	if r.place(e, level, line); e.Kind == schema.KindUnitClass {
		r.listedUnits(e)
	}
}

// extendHere reads a nameless "[extend here]", the forerunner of extensionAllowed
// on its parent, and reports whether e was one.
func (r *reader) extendHere(e *schema.Entry, level int) bool {
	if e.Kind != schema.KindTag || !strings.EqualFold(e.Description, "extend here") || len(e.Attributes) > 0 {
		return false
	}
	for _, open := range r.tree.open {
		if parent := open.entry; open.level == level-1 && parent != nil {
			if !parent.Has(schema.ExtensionAllowed) {
				parent.Attributes = append(parent.Attributes, schema.Attribute{Name: schema.ExtensionAllowed, NameSpan: e.DescriptionSpan})
			}
			return true
		}
	}
	return false
}

// listedUnits reads the oldest form of a unit class: name {default=s} [s, second].
func (r *reader) listedUnits(class *schema.Entry) {
	a := class.Attribute("default")
	if a == nil {
		return
	}
	a.Name = schema.DefaultUnits
	list := class.DescriptionSpan
	for item := range strings.SplitSeq(list.Text(), ",") {
		if r.budget.Entries++; strings.TrimSpace(item) != "" && !r.budget.Spent(&r.faults, list) {
			name := trim(list.Sub(0, len(item)))
			class.Add(&schema.Entry{Kind: schema.KindUnit, Name: name.Text(), Span: name})
		}
		list = rest(list, len(item)+1)
	}
	class.Description, class.DescriptionSpan = "", diag.Span{}
}
