package bids

import (
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/table"
)

// The exported methods take nil and zero receivers, which they first put in order
// with these. Each stands for no files, or no rows.

func (d *Dataset) ready() *Dataset {
	if d == nil {
		return &Dataset{}
	}
	return d
}

func (r *Reader) ready() *Reader {
	if r == nil || r.dataset == nil {
		return (&Dataset{}).Bind(nil)
	}
	return r
}

func (t *Table) ready() *Table {
	if t == nil || t.file == nil {
		return &Table{file: table.New(diag.NewSource("", "")), dictionary: newDictionary(nil), onset: -1}
	}
	return t
}

func (r Row) ready() Row {
	if r.table == nil || r.Pattern == nil {
		return Row{Pattern: &Pattern{}, table: (*Table)(nil).ready(), cells: []table.Cell{{}}}
	}
	return r
}
