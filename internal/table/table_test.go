package table

import (
	"archive/zip"
	"bytes"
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

func workbook(t testing.TB, sheet string) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range map[string]string{
		"xl/workbook.xml":            `<workbook xmlns:r="r"><sheets><sheet sheetId="9" r:id="b"/><sheet r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="other.xml"/><Relationship Id="b" Target="sheet.xml"/></Relationships>`,
		"xl/sharedStrings.xml":       `<sst><si><t>onset</t></si><si><r><t>Red, </t></r><r><t>"B"</t></r></si></sst>`,
		"xl/sheet.xml":               sheet,
	} {
		w, err := archive.Create(name)
		if err == nil {
			_, err = w.Write([]byte(text))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

const sheet = `<worksheet><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>HED</t></is></c></row>
<row r="3"><c r="A3"><v>1.5000000000000002</v></c><c t="s"><v>1</v></c></row><row><c><v>2</v></c></row></worksheet>`

func TestWorkbookLinesAreRowNumbers(t *testing.T) {
	text, faults := sheetAsText("a.xlsx", workbook(t, sheet))
	if got := dump(New(diag.NewSource("a.xlsx", string(text)))); got != want || !strings.HasPrefix(string(text), "onset\tHED\n\n1.5") {
		t.Errorf("got %q %v", text, faults)
	}
}

func TestWorkbookThatUnpacksPastTheLimitIsRefused(t *testing.T) {
	if _, faults := sheetAsText("a.xlsx", workbook(t, strings.Repeat(" ", 64<<20+1))); len(faults) != 1 || faults[0].Code != diag.LimitExceeded {
		t.Errorf("got %v", faults)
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

func FuzzSheet(f *testing.F) {
	f.Add(sheet)
	f.Fuzz(func(t *testing.T, sheet string) {
		if text, faults := sheetAsText("a.xlsx", workbook(t, sheet)); len(faults) > 0 && text != nil {
			t.Fatal("both text and a fault")
		}
	})
}
