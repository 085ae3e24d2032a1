package bids

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/table"
)

// A Text is one HED string of a file.
type Text struct {
	Value string
	// Sub returns the place in the file of Value[from:to].
	Sub func(from, to int) diag.Span
	// Sheet, Row and Column place a cell of a workbook, which is not edited as text.
	Sheet       string
	Row, Column int // from 1

	separator byte // of the table, if the text is a cell without quotes
	json      bool
}

// Edits returns the edits to the file that make the given edits to Value.
func (t Text) Edits(edits []diag.Edit) (inFile []diag.Edit) {
	if t.Sub == nil {
		return nil // it is in no file
	}
	quote := false
	for _, e := range edits {
		// What stays the same is left out of the edit, so that its escapes are kept.
		old, text := e.Span.Text(), e.Text
		for r, size := utf8.DecodeRuneInString(old); old != "" && strings.HasPrefix(text, string(r)); r, size = utf8.DecodeRuneInString(old) {
			old, text, e.Span.Start = old[size:], text[size:], e.Span.Start+size
		}
		for r, size := utf8.DecodeLastRuneInString(old); old != "" && strings.HasSuffix(text, string(r)); r, size = utf8.DecodeLastRuneInString(old) {
			old, text, e.Span.End = old[:len(old)-size], text[:len(text)-size], e.Span.End-size
		}
		if t.json {
			text = jsontree.Escape(text)
		}
		quote = quote || t.separator != 0 && strings.IndexByte(text, t.separator) >= 0
		inFile = append(inFile, diag.Edit{Span: t.Sub(e.Span.Start, e.Span.End), Text: text})
	}
	if whole := t.Sub(0, len(t.Value)); quote {
		return slices.Concat([]diag.Edit{{Span: whole.Before(), Text: `"`}}, inFile, []diag.Edit{{Span: whole.After(), Text: `"`}})
	}
	return inFile
}

// Texts returns the HED strings of a sidecar, or the cells of a table's HED columns.
func (r *Reader) Texts(path string) (texts []Text) {
	r = r.ready()
	if isJSON(path) {
		for _, column := range r.sidecar(path).root.Members() {
			for _, json := range annotations(column) {
				texts = append(texts, Text{Value: json.Text, Sub: json.Sub, json: true})
			}
		}
		return texts
	}
	tables, _ := r.open(path)
	for _, t := range tables {
		if t.unwanted || len(t.hed) == 0 || t.file.CheckHeader().HasErrors() {
			continue
		}
		for row := range t.file.Rows() {
			for _, at := range t.hed {
				if at < len(row) && !isBlank(row[at].Text) {
					texts = append(texts, cellText(t.file, row[at], at))
				}
			}
		}
	}
	return texts
}

func cellText(file *table.Table, cell table.Cell, column int) Text {
	text := Text{Value: cell.Text, Sub: func(from, to int) diag.Span { return file.Sub(cell, from, to) }}
	if file.Sheet != "" {
		text.Sheet, text.Column = file.Sheet, column+1
		text.Row, _ = file.Span(cell).Position()
	} else if !cell.Quoted {
		text.separator = file.Separator
	}
	return text
}
