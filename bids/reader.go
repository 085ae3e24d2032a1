package bids

import (
	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/textfile"
)

// A Reader is a dataset joined with a validator. It is safe for concurrent use.
type Reader struct {
	dataset   *Dataset
	validator *annotation.Validator
	*memory
}

// memory is what a reader has read.
type memory struct {
	listings     memo[[]string]
	sidecars     memo[*sidecar]
	dictionaries memo[*dictionary]
}

// Bind returns a reader of d's annotations under v's schemas and definitions.
// With a nil v there is no schema, which suits a dataset without HED.
func (d *Dataset) Bind(v *annotation.Validator) *Reader {
	d = d.ready()
	if v == nil {
		v = annotation.NewValidator(nil, annotation.Options{})
	}
	return &Reader{dataset: d, validator: v, memory: &memory{}}
}

// SidecarFaults returns what is wrong in the sidecars that apply to a file.
func (r *Reader) SidecarFaults(path string) diag.List {
	r = r.ready()
	var t tally
	t.addSidecars(r.dictionary(path), nil)
	return t.list()
}

// readTables reads the tables of a file, or of its overlay, which for a workbook is its bytes.
func (d *Dataset) readTables(path string) ([]*table.Table, diag.List) {
	text, overlaid := d.Overlay[path]
	if overlaid && !table.IsWorkbook(path) {
		return []*table.Table{table.New(diag.NewSource(path, text))}, nil
	}
	if !overlaid {
		var err error
		if text, err = textfile.ReadRaw(path); err != nil {
			return nil, diag.List{unreadable(path, err)}
		}
	}
	if isPointer(text) {
		return nil, diag.List{pointerFault(path)}
	}
	return table.Parse(path, text)
}
