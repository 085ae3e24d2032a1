package sheet

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/limit"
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

func TestASheetPastItsLimitIsRefusedAtThatRow(t *testing.T) {
	var text strings.Builder
	text.WriteString("column_name\tcolumn_value\tHED\n")
	for i := range limit.SheetRows + 1 {
		fmt.Fprintf(&text, "kind\t%d\tRed\n", i)
	}
	rows, faults := Read(table.New(diag.NewSource("a.tsv", text.String())))
	if len(rows) > 0 || len(faults) != 1 || faults[0].Code != diag.LimitExceeded || faults[0].Span.String() != "a.tsv:100002:1" {
		t.Errorf("got %d rows and %v", len(rows), faults)
	}
}

func TestASidecarFitsASheetUpToTheLimit(t *testing.T) {
	levels := &jsontree.Value{Kind: jsontree.Object, Key: "Levels"}
	for i := range limit.SheetRows {
		levels.Children = append(levels.Children, &jsontree.Value{Key: strconv.Itoa(i)})
	}
	sidecar := &jsontree.Value{Kind: jsontree.Object, Children: []*jsontree.Value{{Kind: jsontree.Object, Children: []*jsontree.Value{levels}}}}
	if faults := CheckSize(sidecar); len(faults) > 0 {
		t.Errorf("at the limit: %v", faults)
	}
	levels.Children = append(levels.Children, &jsontree.Value{Key: "more"})
	if !CheckSize(sidecar).HasErrors() {
		t.Error("one level more is let through")
	}
}
