package edit

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
)

// A style is the layout of a JSON file, in which new members are written.
type style struct {
	source  *diag.Source
	newline string // "" where members share a line
	step    string // one level of indentation
	colon   string
}

// styleOf takes the layout from the first member of the file's object.
func styleOf(source *diag.Source, root *jsontree.Value) style {
	s := style{source: source, newline: source.Newline(), step: "    ", colon: ": "}
	members := root.Members()
	if len(members) == 0 {
		return s
	}
	first := members[0]
	if colon := source.Text[first.KeySpan.End+1 : quoted(first).Start]; !strings.ContainsAny(colon, "\r\n") {
		s.colon = colon
	}
	if indent, ok := s.indentBefore(keyStart(first)); ok {
		s.step = strings.TrimPrefix(indent, s.lineIndent(root.Span.Start))
	}
	return s
}

func keyStart(v *jsontree.Value) int { return v.KeySpan.Start - 1 }

// quoted returns the span of a value, with its quotes if it is a string.
func quoted(v *jsontree.Value) diag.Span {
	if v.Kind == jsontree.String {
		return v.Span.Source.Span(v.Span.Start-1, v.Span.End+1)
	}
	return v.Span
}

// indentBefore returns the blanks before an offset, and whether they start a line.
func (s style) indentBefore(at int) (indent string, startsLine bool) {
	before := strings.TrimRight(s.source.Text[:at], " \t")
	return s.source.Text[len(before):at], strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r")
}

// lineIndent returns the indentation of the line that an offset lies in.
func (s style) lineIndent(at int) string {
	line := s.source.Text[strings.LastIndexAny(s.source.Text[:at], "\r\n")+1 : at]
	return line[:len(line)-len(strings.TrimLeft(line, " \t"))]
}

// separator returns what stands between members with this indentation.
func (s style) separator(indent string) string {
	if s.newline == "" {
		return "," + s.colon[strings.Index(s.colon, ":")+1:]
	}
	return "," + s.newline + indent
}

// value prints a new value that starts on a line with this indentation.
func (s style) value(m *member, indent string) string {
	if m.kind == jsontree.String {
		return `"` + jsontree.EscapeInert(m.text) + `"`
	}
	added := s.added(m, indent+s.step)
	if added == "" || s.newline == "" {
		return "{" + added + "}"
	}
	return "{" + s.newline + indent + s.step + added + s.newline + indent + "}"
}

// added prints the new members of an object.
func (s style) added(object *member, indent string) string {
	var texts []string
	for _, m := range object.members {
		if m.saved == nil && !m.deleted {
			texts = append(texts, `"`+jsontree.EscapeInert(m.key)+`"`+s.colon+s.value(m, indent))
		}
	}
	return strings.Join(texts, s.separator(indent))
}

// edits returns the edits that turn a value of the file into m.
func (s style) edits(m *member) []diag.Edit {
	switch {
	case m.kind == jsontree.Object && len(m.saved.Members()) > 0 && m.byKey != nil:
		return s.objectEdits(m)
	case m.kind != m.saved.Kind, m.text != m.saved.Text, len(m.byKey) > 0:
		indent := ""
		if s.newline != "" {
			indent = s.lineIndent(m.saved.Span.Start)
		}
		return []diag.Edit{{Span: quoted(m.saved), Text: s.value(m, indent)}}
	}
	return nil
}

// objectEdits is edits for an object that has members in the file.
func (s style) objectEdits(object *member) (edits []diag.Edit) {
	saved := object.saved.Members()
	last := saved[len(saved)-1]
	indent, ownLine := s.indentBefore(keyStart(last))
	if !ownLine {
		s.newline = ""
	}

	// A deleted member goes with the comma after it, or at the end with the one before.
	var lastKept *jsontree.Value
	from := 0
	for i, m := range object.members[:len(saved)] {
		if m.deleted {
			continue
		}
		if from < i {
			edits = append(edits, diag.Edit{Span: s.source.Span(keyStart(saved[from]), keyStart(m.saved))})
		}
		inner := s
		if len(m.saved.Members()) > 0 {
			inner.newline = s.source.Newline() // it has a layout of its own
		}
		edits = append(edits, inner.edits(m)...)
		lastKept, from = m.saved, i+1
	}

	added, end := s.added(object, indent), quoted(last).End
	switch {
	case lastKept == nil && added == "":
		return []diag.Edit{{Span: object.saved.Span, Text: "{}"}}
	case lastKept == nil:
		return []diag.Edit{{Span: s.source.Span(keyStart(saved[0]), end), Text: added}}
	case added != "":
		return append(edits, diag.Edit{Span: s.source.Span(quoted(lastKept).End, end), Text: s.separator(indent) + added})
	case lastKept != last:
		return append(edits, diag.Edit{Span: s.source.Span(quoted(lastKept).End, end)})
	}
	return edits
}
