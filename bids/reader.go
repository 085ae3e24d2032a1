package bids

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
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

// readTable reads a table, or its overlay. It is nil if it has no usable header.
func (d *Dataset) readTable(path string) (*table.Table, diag.List) {
	text, overlaid := d.Overlay[path]
	t := table.New(diag.NewSource(path, text))
	if !overlaid {
		var faults diag.List
		var err error
		if t, faults, err = table.Read(path); err != nil {
			return nil, diag.List{unreadable(path, err)}
		} else if t == nil {
			return nil, faults
		}
	}
	if len(t.Header) == 0 {
		return nil, diag.List{diag.Warningf(diag.TableInvalid, t.Source.Span(0, 0), "the file is empty")}
	}
	faults := checkHeader(t)
	if faults.HasErrors() {
		return nil, faults
	}
	return t, faults
}

func filled(cells []table.Cell) (count int) {
	for _, c := range cells {
		if c.Text != "" {
			count++
		}
	}
	return count
}

// checkHeader reports a first line that does not name the columns.
func checkHeader(t *table.Table) (faults diag.List) {
	first, rows := t.Span(t.Header[0]), 0
	for row := range t.Rows() {
		isHeader := t.Column("onset") < 0 && t.Column(hedKey) < 0 && slices.ContainsFunc(row, func(c table.Cell) bool { return c.Text == "onset" || c.Text == hedKey })
		if isHeader || rows == 0 && filled(t.Header) == 1 && filled(row) > 1 && t.Column(hedKey) < 0 {
			return diag.List{diag.Errorf(diag.TableInvalid, first.Line(), "this looks like a title above the header").
				WithHelp("delete it: the first line must name the columns")}
		}
		if rows++; rows == 5 {
			break
		}
	}
	if rows == 0 {
		faults.Add(diag.Warningf(diag.TableInvalid, first.Line(), "the table has a header but no rows"))
	}
	if words := strings.Fields(t.Header[0].Text); len(t.Header) == 1 && len(words) > 1 && (words[0] == "onset" || slices.Contains(words, hedKey)) {
		faults.Add(diag.Errorf(diag.TableInvalid, first, "the columns are separated by blanks, not by tabs"))
	}
	seen := map[string]bool{}
	for _, c := range t.Header {
		if seen[c.Text] && c.Text != "" {
			return append(faults, diag.Errorf(diag.TableInvalid, t.Span(c), "the header has the column %q twice", c.Text))
		}
		seen[c.Text] = true
		for _, name := range []string{hedKey, "onset"} {
			if c.Text != name && strings.EqualFold(c.Text, name) {
				faults.Add(diag.Warningf(diag.TableInvalid, t.Span(c), "%q is not taken for the column %q, since case matters", c.Text, name))
			}
		}
	}
	return faults
}

// A Text is one HED string of a file.
type Text struct {
	Value string
	// Sub returns the place in the file of Value[from:to].
	Sub func(from, to int) diag.Span
}

// Texts returns the HED strings of a sidecar, or the cells of a table's HED column.
func (r *Reader) Texts(path string) (texts []Text) {
	if strings.HasSuffix(strings.ToLower(path), ".json") {
		if root := r.sidecar(path).root; root != nil {
			for _, column := range root.Children {
				for _, json := range annotations(column) {
					texts = append(texts, Text{json.Text, json.Sub})
				}
			}
		}
		return texts
	}
	t, _ := r.dataset.readTable(path)
	if t == nil || t.Column(hedKey) < 0 {
		return nil
	}
	at := t.Column(hedKey)
	for row := range t.Rows() {
		if at < len(row) && !isBlank(row[at].Text) {
			cell := row[at]
			texts = append(texts, Text{cell.Text, func(from, to int) diag.Span { return t.Sub(cell, from, to) }})
		}
	}
	return texts
}
