package table

import (
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diag"
)

func dump(t *Table) string {
	var out strings.Builder
	line := func(cells []Cell) {
		for _, c := range cells {
			out.WriteString(c.Text + "|")
		}
		out.WriteString("\n")
	}
	line(t.Header)
	for row := range t.Rows() {
		line(row)
	}
	return out.String()
}

const want = "onset|HED|\n1.5|Red, \"B\"|\n2||\n"

func TestTablesAsPeopleSaveThemReadTheSame(t *testing.T) {
	for name, text := range map[string]string{
		"plain.tsv":     "onset\tHED\n1.5\tRed, \"B\"\n2\t",
		"excel.tsv":     "\r\nonset\tHED\t\r\n 1.5 \t\"Red, \"\"B\"\"\"\r\n\t\r\n2\t\r\n\r\n",
		"mac.tsv":       "onset\tHED\r1.5\tRed, \"B\"\r2\t\r",
		"comma.csv":     "\"onset\",\"HED\"\n1.5, \"Red, \"\"B\"\"\"\n2,\"\"\n",
		"semicolon.csv": "onset;HED\n1.5;Red, \"B\"\n2;\n",
		"declared.csv":  "sep=|\nonset|HED\n1.5|Red, \"B\"\n2|\n",
	} {
		table := New(diag.NewSource(name, text))
		if got := dump(table); got != want {
			t.Errorf("%s: got %q", name, got)
		}
		for row := range table.Rows() {
			if at := strings.Index(row[1].Text, "B"); at >= 0 && table.Sub(row[1], at, at+1).Text() != "B" {
				t.Errorf("%s: B is placed at %q", name, table.Sub(row[1], at, at+1).Text())
			}
		}
	}
}

func TestStrayQuotesSwallowNoRow(t *testing.T) {
	if got := dump(New(diag.NewSource("a.tsv", "a\tb\n1\t\"x\n2\ty\"\n"))); got != "a|b|\n1|\"x|\n2|y\"|\n" {
		t.Errorf("got %q", got)
	}
}

func FuzzTable(f *testing.F) {
	f.Add("a\tb\r\n\"x\"\"y\"\t z\n")
	f.Add("sep=;\na;\"b\nc\";\n")
	f.Fuzz(func(t *testing.T, text string) {
		table := New(diag.NewSource("a.tsv", text))
		for row := range table.Rows() {
			for _, c := range row {
				if got := table.Sub(c, 0, len(c.Text)); got != table.Span(c) {
					t.Fatalf("%q is placed at %q", c.Text, got.Text())
				}
			}
		}
	})
}
