package bids

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/table"
)

// A Reader is a dataset joined with a validator. It is safe for concurrent use.
type Reader struct {
	dataset   *Dataset
	validator *annotation.Validator

	listings     memo[[]string]
	sidecars     memo[*sidecar]
	dictionaries memo[*dictionary]
}

// Bind returns a reader of d's annotations under v's schemas and definitions.
func (d *Dataset) Bind(v *annotation.Validator) *Reader { return &Reader{dataset: d, validator: v} }

// SidecarFaults returns what is wrong in the sidecars that apply to a file.
func (r *Reader) SidecarFaults(path string) diag.List {
	var t tally
	t.addSidecars(r.dictionary(path), nil)
	return t.list()
}

// readTable reads a table, or its overlay. It is nil if the file is no table at all.
func (d *Dataset) readTable(path string) (*table.Table, diag.List) {
	if text, overlaid := d.Overlay[path]; overlaid {
		return table.New(diag.NewSource(path, text)), nil
	}
	t, faults, err := table.Read(path)
	if err != nil {
		return nil, diag.List{unreadable(path, err)}
	}
	return t, faults
}

// A Text is one HED string of a file.
type Text struct {
	Value string
	// Sub returns the place in the file of Value[from:to].
	Sub func(from, to int) diag.Span

	separator byte // of the table, if the text is a cell without quotes
	json      bool
}

// Edits returns the edits to the file that make the given edits to Value.
func (t Text) Edits(edits []diag.Edit) (inFile []diag.Edit) {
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

// Texts returns the HED strings of a sidecar, or the cells of a table's HED column.
func (r *Reader) Texts(path string) (texts []Text) {
	if strings.HasSuffix(strings.ToLower(path), ".json") {
		if root := r.sidecar(path).root; root != nil {
			for _, column := range root.Children {
				for _, json := range annotations(column) {
					texts = append(texts, Text{Value: json.Text, Sub: json.Sub, json: true})
				}
			}
		}
		return texts
	}
	t, _ := r.dataset.readTable(path)
	if t == nil || t.Column(hedKey) < 0 || t.CheckHeader().HasErrors() {
		return nil
	}
	at := t.Column(hedKey)
	for row := range t.Rows() {
		if at < len(row) && !isBlank(row[at].Text) {
			cell := row[at]
			text := Text{Value: cell.Text, Sub: func(from, to int) diag.Span { return t.Sub(cell, from, to) }}
			if !cell.Quoted {
				text.separator = t.Separator
			}
			texts = append(texts, text)
		}
	}
	return texts
}
