package tsvfmt

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// The rows of the Structure table, whose labels end in these words.
const (
	partHeader   = "Header"
	partPrologue = "Prologue"
	partEpilogue = "Epilogue"
)

// lineEnd is how a prologue or an epilogue spells a line end.
const lineEnd = `\n`

func (r *reader) structure(source *diag.Source) {
	s := r.open(source, columnLabel, columnAttributes, columnDescription)
	if s == nil {
		return
	}
	for row := range r.rows(s) {
		label := row.get(columnLabel)
		is := func(part string, read diag.Span) bool {
			return read.Source == nil && (strings.HasSuffix(label.text(), part) || row.get(columnParent).text() == "Hed"+part)
		}
		unused := row.get(columnAttributes)
		switch {
		case is(partHeader, r.schema.Header.Span):
			r.header(row.get(columnAttributes))
			unused = row.get(columnDescription)
		case is(partPrologue, r.schema.Prologue.Span):
			r.schema.Prologue = paragraphs(row.get(columnDescription))
		case is(partEpilogue, r.schema.Epilogue.Span):
			r.schema.Epilogue = paragraphs(row.get(columnDescription))
		default:
			r.faults.Add(diag.Errorf(diag.TSVSyntaxInvalid, label.span, "the row %q is out of place", label.text()).
				WithHelp("this table has one row each for the header, the prologue and the epilogue"))
			continue
		}
		if unused.text() != "" {
			r.faults.Add(diag.Warningf(diag.TSVSyntaxInvalid, unused.span, "this cell of %s is no part of the schema, and is ignored", label.text()))
		}
	}
	if r.schema.Header.Span.Source == nil {
		r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, source.Span(0, 0), "this table has no row for the header").
			WithHelp(`add one with the label StandardHeader and the attribute version="1.0.0"`))
	}
}

// paragraphs keeps the blanks that end the text, since published prologues have them.
func paragraphs(f field) schema.Text {
	after := f.span.Source.Text[f.span.End:]
	f.span.End += len(after) - len(strings.TrimLeft(after, " "))
	text := strings.TrimLeft(strings.ReplaceAll(f.text(), lineEnd, "\n"), " \n")
	return schema.Text{Value: textfile.TrimBlankLines(text), Span: f.span}
}

// header reads name="value" pairs. A value may hold commas, as in a merge group.
func (r *reader) header(cell field) {
	quote := `"`
	if cell.quoted {
		quote = `""`
	}
	var attributes []schema.Attribute
	for rest := cell; rest.span.Text() != "" && len(attributes) < 100; {
		name, after, named := rest.cut("=")
		lead, inside, opened := after.cut(quote)
		value, next, closed := inside.cut(quote)
		if !named || !opened || !closed || lead.text() != "" {
			r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, rest.span, `expected name="value" in the header, with straight quotes`))
			// Reading on to the next comma keeps one slip to one message.
			value, next, _ = after.cut(",")
		}
		if named {
			text := strings.Trim(value.text(), `"'“”`)
			attributes = append(attributes, schema.Attribute{Name: name.text(), NameSpan: name.span, Value: text, ValueSpan: value.span})
		}
		if rest = next; strings.HasPrefix(rest.span.Text(), ",") {
			_, rest, _ = rest.cut(",")
		}
	}
	header, faults := schema.ParseHeader(attributes, cell.span)
	r.schema.Header, r.faults = header, append(r.faults, faults...)
}

func (w *writer) structure() {
	h := w.schema.Header
	var pairs []string
	for _, a := range h.Attributes() {
		w.forbid(a.Value, a.ValueSpan, "the header's "+a.Name, `"`)
		pairs = append(pairs, a.Name+`="`+a.Value+`"`)
	}
	w.row(h.Span, columnID, columnLabel, columnAttributes, columnParent, columnDescription)
	const headerID = 10 // within a schema's range (8.3.2)
	id := w.options.FirstID + headerID
	w.row(h.Span, schema.FormatHedID(id), w.owner+partHeader, strings.Join(pairs, ", "), "Hed"+partHeader, "")
	for i, text := range []schema.Text{w.schema.Prologue, w.schema.Epilogue} {
		part := []string{partPrologue, partEpilogue}[i]
		w.forbid(text.Value, text.Span, "the "+strings.ToLower(part), lineEnd)
		w.row(text.Span, schema.FormatHedID(id+1+i), w.owner+part, "", "Hed"+part, strings.ReplaceAll(text.Value, "\n", lineEnd))
	}
}
