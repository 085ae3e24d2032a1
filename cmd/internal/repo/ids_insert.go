package repo

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/schema"
)

// An insertion returns the edits that give an entry a hedId.
type insertion func(e *schema.Entry, id string) ([]diag.Edit, error)

func inserter(s *schema.Schema) insertion {
	switch codec.Of(s) {
	case codec.XML:
		return replacing(inXML)
	case codec.JSON:
		return inJSON(s.Header.Span.Source)
	case codec.TSV:
		return replacing(inTSV())
	default:
		return replacing(inWiki)
	}
}

// replacing is like insert, but changes the hedId of an entry that has one.
func replacing(insert insertion) insertion {
	return func(e *schema.Entry, id string) ([]diag.Edit, error) {
		if old := e.Attribute(schema.HedID); old != nil {
			return []diag.Edit{{Span: old.ValueSpan, Text: id}}, nil
		}
		return insert(e, id)
	}
}

func insertAt(source *diag.Source, at int, text string) []diag.Edit {
	return []diag.Edit{{Span: source.Span(at, at), Text: text}}
}

func inWiki(e *schema.Entry, id string) ([]diag.Edit, error) {
	source, attribute := e.Span.Source, schema.HedID+"="+id
	if n := len(e.Attributes); n > 0 {
		return insertAt(source, e.Attributes[n-1].Span().End, ", "+attribute), nil
	}
	rest := strings.TrimRight(source.Text[e.Span.End:e.Span.Line().End], " \t")
	at := strings.IndexAny(rest, "{[")
	switch closer := strings.Index(rest, "</nowiki>"); {
	case at >= 0 && rest[at] == '{':
		return insertAt(source, e.Span.End+at+1, attribute), nil
	case at >= 0:
		return insertAt(source, e.Span.End+at, "{"+attribute+"} "), nil
	case closer == 0:
		return insertAt(source, e.Span.End, " {"+attribute+"}"), nil
	case closer > 0:
		return insertAt(source, e.Span.End+closer, "{"+attribute+"}"), nil
	}
	return insertAt(source, e.Span.End+len(rest), " <nowiki>{"+attribute+"}</nowiki>"), nil
}

// indentation returns the line end and the blanks before the line of a span, or ""
// unless prefix alone lies between those blanks and the span.
func indentation(span diag.Span, prefix string) string {
	head, found := strings.CutSuffix(span.Source.Text[:span.Start], prefix)
	start := len(strings.TrimRight(head, " \t"))
	switch {
	case !found:
	case strings.HasSuffix(head[:start], "\r\n"):
		return head[start-2:]
	case strings.HasSuffix(head[:start], "\n"), strings.HasSuffix(head[:start], "\r"):
		return head[start-1:]
	}
	return ""
}

func inXML(e *schema.Entry, id string) ([]diag.Edit, error) {
	source, last, closers := e.Span.Source, e.Span.End, []string{"</name"}
	if e.Description != "" && e.DescriptionSpan.End > last {
		last, closers = e.DescriptionSpan.End, []string{"</description"}
	}
	for _, a := range e.Attributes {
		if end := max(a.NameSpan.End, a.ValueSpan.End); end > last {
			last, closers = end, []string{"</attribute", "</property"}
		}
	}
	for !slices.ContainsFunc(closers, func(closer string) bool { return strings.HasPrefix(source.Text[last:], closer) }) {
		if strings.HasPrefix(source.Text[last:], "<!--") {
			last += strings.Index(source.Text[last:], "-->")
		}
		if last++; last >= len(source.Text) {
			return nil, errors.New("its last element has no end tag")
		}
	}
	element := "attribute"
	if e.Kind == schema.KindAttribute || e.Kind == schema.KindProperty {
		element = "property"
	}
	outer, inner := indentation(e.Span, "<name>"), ""
	if strings.HasSuffix(outer, "\t") {
		inner = outer + "\t"
	} else if outer != "" {
		inner = outer + "   "
	}
	text := fmt.Sprintf("%[1]s<%[3]s>%[2]s<name>%[4]s</name>%[2]s<value>%[5]s</value>%[1]s</%[3]s>", outer, inner, element, schema.HedID, id)
	return insertAt(source, last+strings.IndexByte(source.Text[last:], '>')+1, text), nil
}

func inJSON(source *diag.Source) insertion {
	members := map[int]*jsontree.Value{} // by the place of the key, which is an entry's span
	var index func(*jsontree.Value)
	index = func(v *jsontree.Value) {
		if v.Kind == jsontree.Object {
			members[v.KeySpan.Start] = v
			for _, child := range v.Children {
				index(child)
			}
		}
	}
	if root, _ := jsontree.Parse(source, diag.JSONSyntaxInvalid); root != nil {
		index(root)
	}
	return func(e *schema.Entry, id string) (edits []diag.Edit, err error) {
		object, quoted := members[e.Span.Start], `"`+id+`"`
		if object == nil {
			return nil, errors.New("it has no object of its own")
		}
		if e.Kind != schema.KindTag || e.IsPlaceholder() {
			return setMember(object, schema.HedID, quoted), nil
		}
		holders := []*jsontree.Value{object.Get("attributes"), object.Get("explicitAttributes")}
		for _, holder := range holders {
			if holder != nil && holder.Kind == jsontree.Object {
				edits = append(edits, setMember(holder, schema.HedID, quoted)...)
			}
		}
		if explicit := holders[1]; edits == nil || explicit != nil && explicit.Kind != jsontree.Object {
			edits = append(edits, setMember(object, "explicitAttributes", `{"`+schema.HedID+`": `+quoted+`}`)...)
		}
		return edits, nil
	}
}

// setMember gives an object a member, laid out like those that it has.
func setMember(object *jsontree.Value, key, value string) []diag.Edit {
	whole := func(v *jsontree.Value) diag.Span {
		if v.Kind == jsontree.String {
			return v.Span.Source.Span(v.Span.Start-1, v.Span.End+1)
		}
		return v.Span
	}
	if old := object.Get(key); old != nil {
		return []diag.Edit{{Span: whole(old), Text: value}}
	}
	member := `"` + key + `": ` + value
	if n := len(object.Children); n > 0 {
		last := object.Children[n-1]
		return []diag.Edit{{Span: whole(last).After(), Text: "," + indentation(last.KeySpan, `"`) + member}}
	}
	if outer := indentation(object.KeySpan, `"`); outer != "" {
		member = outer + "  " + member + outer
	}
	return []diag.Edit{{Span: object.Span, Text: "{" + member + "}"}}
}

func inTSV() insertion {
	// A slot is where a row's hedId goes, with the separators that a short row lacks.
	type slot struct {
		rowEnd  int
		span    diag.Span
		padding string
	}
	slots := map[*diag.Source][]slot{}
	return func(e *schema.Entry, id string) ([]diag.Edit, error) {
		source := e.Span.Source
		if slots[source] == nil {
			t := table.New(source)
			column := slices.IndexFunc(t.Header, func(c table.Cell) bool { return strings.EqualFold(c.Text, schema.HedID) })
			if column < 0 {
				return nil, errors.New("its table has no hedId column")
			}
			for cells := range t.Rows() {
				last := cells[len(cells)-1]
				s := slot{rowEnd: last.End, span: t.Span(cells[min(column, len(cells)-1)])}
				if column >= len(cells) {
					s.span, s.padding = t.Span(last).After().Line().After(), strings.Repeat(string(t.Separator), column+1-len(cells))
				}
				slots[source] = append(slots[source], s)
			}
		}
		row, _ := slices.BinarySearchFunc(slots[source], e.Span.Start, func(s slot, at int) int { return s.rowEnd - at })
		s := slots[source][row]
		return []diag.Edit{{Span: s.span, Text: s.padding + id}}, nil
	}
}
