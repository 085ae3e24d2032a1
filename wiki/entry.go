package wiki

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// unknownLevel is the level of a line whose start is faulty.
const unknownLevel = -1

// tree holds the entries that the next line may be nested in.
type tree struct {
	open []openEntry
	// The level and offset of the next well-formed line, kept so that a run of
	// faulty lines looks ahead once.
	nextLevel, nextAt int
}

type openEntry struct {
	level int // as written: the number of asterisks
	entry *schema.Entry
}

func (r *reader) readEntry(kind schema.Kind, line diag.Span) {
	line = r.skipBlanks(line)
	if line.Start == line.End {
		return
	}
	level, name, after, ok := r.readStart(kind, line)
	if !ok {
		return
	}
	c := r.readContent(after, name.Source == nil)
	if name.Source == nil {
		name = c.name
	}
	if name.Text() == "" {
		r.faults.Add(diag.Errorf(diag.WikiDelimitersInvalid, line, "this %s has no name", kind))
		name, c.damaged = line.Before(), true
	}
	e := &schema.Entry{
		Kind: kind, Damaged: c.damaged, Name: name.Text(), Span: name,
		Description: c.description.Text(), DescriptionSpan: c.description, Attributes: c.attributes,
	}
	r.budget.Entries++
	r.place(e, level, line)
}

// readStart reads the marks that give a line its level. For a top node it also
// returns the name. A line that does not look like an entry at all is not ok.
func (r *reader) readStart(kind schema.Kind, line diag.Span) (level int, name, after diag.Span, ok bool) {
	if level, name, after, ok = r.readForeignStart(line); ok {
		return level, name, after, true
	}
	text := line.Text()
	if text[0] == '*' {
		level = len(text) - len(strings.TrimLeft(text, "*"))
		return level, name, rest(line, level), true
	}
	if body := strings.TrimLeft(text, `'"`+typographicQuotes); len(body) < len(text) && kind == schema.KindTag {
		name, after = r.readTopName(line, len(text)-len(body))
		return 0, name, after, true
	}
	// What is left starts with a bullet of another kind, or with none. A # is one
	// only if it cannot be a placeholder.
	body := strings.TrimLeft(text, "-–—•·+:;=>. \t*")
	first, _, _ := strings.Cut(body, " ")
	if strings.HasPrefix(body, "# ") && !strings.ContainsAny(body[2:min(3, len(body))], "{[") {
		body = body[2:]
	}
	marks := line.Sub(0, max(len(text)-len(body), min(len(first), 40)))
	fault := diag.Errorf(diag.WikiLineStartInvalid, marks, "a line here must start with ''' or *")
	head := strings.TrimSpace(body[:strings.IndexAny(body+"<", "<{[")])
	switch {
	case head == "" && !strings.Contains(body, "#"), strings.ContainsAny(head, " ]"):
		r.faults.Add(fault.WithHelp("an entry and its description stay on one line, and there are no comment lines"))
		return 0, name, after, false
	case len(body) < len(text):
		fault.Span = trim(line.Sub(0, len(text)-len(body)))
	}
	r.faults.Add(fault.WithHelp("write one * for each level below the top node"))
	return unknownLevel, name, rest(line, len(text)-len(body)), true
}

// readTopName reads the quoted name on a line whose opening quotes end at start.
func (r *reader) readTopName(line diag.Span, start int) (name, after diag.Span) {
	text := line.Text()
	if end := strings.Index(text[start:], "'''"); end >= 0 && text[:start] == "'''" && !strings.ContainsAny(text[start:start+end], "{[") {
		return r.trimBlanks(line.Sub(start, start+end)), rest(line, start+end+len("'''"))
	}
	end := start + strings.IndexAny(text[start:]+"<", "<{[")
	whole := trim(line.Sub(0, end))
	name = trim(line.Sub(start, start+len(strings.TrimRight(text[start:end], ` '"`+typographicQuotes))))
	code, message := diag.WikiDelimitersInvalid, "a top node's name needs ''' on both sides"
	if text[:start] != "'''" {
		code = diag.WikiLineStartInvalid
	}
	if strings.ContainsAny(whole.Text(), typographicQuotes) {
		message = "typographic quotes round a top node's name, which takes three straight ones"
	}
	quoted := "'''" + name.Text() + "'''"
	r.faults.Add(diag.Errorf(code, whole, "%s", message).WithFix("write "+quoted, diag.Edit{Span: whole, Text: quoted}))
	return name, rest(line, end)
}

// place puts e in the tree at the level that its line gives.
func (r *reader) place(e *schema.Entry, level int, line diag.Span) {
	t := &r.tree
	// Tags nest freely from level 0. Other sections are flat lists at level 1,
	// except that a unit class has its units at level 2.
	top, deepest := 0, limit.Depth-1
	if e.Kind != schema.KindTag {
		top, deepest = 1, 1
	}
	if e.Kind == schema.KindUnitClass {
		deepest = 2
	}
	current := top - 1
	if len(t.open) > 0 {
		current = t.open[len(t.open)-1].level
	}
	if allowed := min(current+1, deepest); level > allowed && (e.Kind != schema.KindTag || level > current+1) {
		r.faults.Add(diag.Errorf(diag.WikiLineStartInvalid, line.Sub(0, level), "level %d is too deep: at most level %d can come here", level, allowed).
			WithHelp("a line is at most one * deeper than the line above"))
		// If the next line is as deep, a whole subtree has moved: blame its root alone.
		if e.Damaged = true; r.nextLevel(line) < level || e.Kind != schema.KindTag {
			level = unknownLevel
		}
	}
	if level == unknownLevel {
		e.Damaged = true
		// The level that blames no other line: a parent for the next one.
		level = max(top, min(r.nextLevel(line)-1, current+1))
		if e.Kind == schema.KindUnitClass && current >= top && !e.Has(schema.DefaultUnits) {
			level = 2
		}
		level = min(level, deepest)
	}
	for len(t.open) > 0 && t.open[len(t.open)-1].level >= level {
		t.open = t.open[:len(t.open)-1]
	}
	switch {
	case len(t.open) >= limit.Depth:
		r.budget.TooDeep(&r.faults, line)
	case e.Name == "": // it holds a place for its children, but defines nothing
		parent := (*schema.Entry)(nil)
		if len(t.open) > 0 {
			parent = t.open[len(t.open)-1].entry
		}
		e = parent
	case len(t.open) == 0 || t.open[len(t.open)-1].entry == nil:
		e.Damaged = e.Damaged || len(t.open) > 0
		r.schema.Add(e)
	default:
		e.Kind, _ = e.Kind.Child()
		t.open[len(t.open)-1].entry.Add(e)
	}
	t.open = append(t.open, openEntry{level, e})
}

// nextLevel returns the level of the first well-formed line after this one.
func (r *reader) nextLevel(line diag.Span) int {
	t := &r.tree
	if t.nextAt > line.End {
		return t.nextLevel
	}
	t.nextLevel, t.nextAt = 0, len(r.source.Text)+1
	for offset, text := range textfile.Lines(r.source.Text[line.End:]) {
		if text = strings.TrimLeft(text, " \t"); text != "" && strings.ContainsAny(text[:1], "*'!") {
			t.nextLevel, t.nextAt = len(text)-len(strings.TrimLeft(text, "*")), line.End+offset
			break
		}
	}
	return t.nextLevel
}
