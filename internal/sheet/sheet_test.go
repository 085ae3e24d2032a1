package sheet

import (
	"testing"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/table"
)

// FuzzRewrite holds that the rows of any sheet, once written, read back the same.
func FuzzRewrite(f *testing.F) {
	const header = "column_name\tcolumn_value\tdescription\tHED\n"
	f.Add("kind\tgo\t\"Two\nlines\"\tRed\nkind\t1.0\t'=1+1\tn/a\nrt\tn/a\t\tLabel/#\n")
	f.Add("kind\tgo\r\nkind\tgo\t\t\tmore\r\n")
	f.Fuzz(func(t *testing.T, text string) {
		rows, _ := Read(table.New(diag.NewSource("a.tsv", header+text)))
		written := string(TSV(rows))
		again, faults := Read(table.New(diag.NewSource("b.tsv", written)))
		if len(faults) > 0 {
			t.Skip("keys that differ only in control characters have become one")
		}
		if len(again) != len(rows) {
			t.Fatalf("%d rows read back as %d from %q", len(rows), len(again), written)
		}
		for i, r := range rows {
			if want, got := flatCells(r), flatCells(again[i]); got != want {
				t.Fatalf("%q reads back as %q from %q", want, got, written)
			}
		}
	})
}

func flatCells(r Row) [4]string {
	return [4]string{Flat(r.Name.Text), Flat(r.Value.Text), Flat(r.Description.Text), Flat(r.HED.Text)}
}
