package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hedschema/hedschema/diag"
)

const (
	spreadsheetML = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	packaging     = "http://schemas.openxmlformats.org/package/2006"
	firstPart     = "xl/worksheets/sheet1.xml"
)

// parts returns a workbook's parts for the rows of each sheet. The second is hidden.
func parts(sheets ...string) map[string]string {
	files := map[string]string{
		"[Content_Types].xml":  `<Types xmlns="` + packaging + `/content-types"/>`,
		"_rels/.rels":          `<Relationships xmlns="` + packaging + `/relationships"><Relationship Id="r" Type="` + relationships + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/sharedStrings.xml": `<sst` + spreadsheetML + `><si><t>onset</t></si><si><r><t>Red, </t></r><r><t>"B"</t></r></si></sst>`,
		"xl/styles.xml": `<styleSheet` + spreadsheetML + `><numFmts><numFmt numFmtId="164" formatCode="0.0&quot; days&quot;\s;[Red]0"/>
			<numFmt numFmtId="165" formatCode="[$-409]d\ mmm"/><numFmt numFmtId="166" formatCode="[mm]"/></numFmts><cellXfs><xf numFmtId="0"/>
			<xf numFmtId="14"/><xf numFmtId="10"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="20"/><xf numFmtId="166"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
	}
	var list, links strings.Builder
	for i, rows := range sheets {
		state := "visible"
		if i == 1 {
			state = "hidden"
		}
		fmt.Fprintf(&list, `<sheet name="S%d" sheetId="%[1]d" state=%q r:id="r%[1]d"/>`, i+1, state)
		fmt.Fprintf(&links, `<Relationship Id="r%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1, relationships)
		files[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = `<worksheet` + spreadsheetML + `><sheetData>` + rows + `</sheetData></worksheet>`
	}
	files["xl/workbook.xml"] = `<workbook` + spreadsheetML + ` xmlns:r="` + relationships + `"><sheets>` + list.String() + `</sheets></workbook>`
	files["xl/_rels/workbook.xml.rels"] = `<Relationships xmlns="` + packaging + `/relationships">` + links.String() + `</Relationships>`
	return files
}

func pack(t testing.TB, files map[string]string) []byte {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		w, err := archive.Create(name)
		if err == nil {
			_, err = w.Write([]byte(files[name]))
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

// altered returns a workbook of sampleRows with one replacement in one part.
func altered(t *testing.T, part, from, to string) []byte {
	t.Helper()
	files := parts(sampleRows)
	if !strings.Contains(files[part], from) {
		t.Fatalf("%s lacks %q", part, from)
	}
	files[part] = strings.Replace(files[part], from, to, 1)
	return pack(t, files)
}

func sheetsOf(t *testing.T, data []byte) []Sheet {
	t.Helper()
	sheets, faults := ReadSheets("a.xlsx", data)
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	return sheets
}

const sampleRows = `<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>HED</t></is></c></row>
<row r="3"><c r="A3" s="2"><v>1.5000000000000002</v></c><c t="s"><v>1</v></c></row><row><c><f>1+1</f><v>2</v></c></row>`

const sampleText = "onset\tHED\n\n1.5\tRed, \"B\"\n2\t\n"

func TestWorkbookLinesAreRowNumbers(t *testing.T) {
	if got := sheetsOf(t, pack(t, parts(sampleRows)))[0].Source; got.Text != sampleText || got.Name != "a.xlsx" {
		t.Errorf("got %q in %s", got.Text, got.Name)
	}
}

func TestEverySheetIsReadAndTheFirstWithTextIsTheTable(t *testing.T) {
	data := pack(t, parts(`<row r="2"><c s="1"/></row>`, sampleRows, `<row><c><v>7</v></c></row>`))
	var got []string
	for _, s := range sheetsOf(t, data) {
		got = append(got, fmt.Sprintf("%s %v %s", s.Name, s.Hidden, s.Source.Text))
	}
	if want := []string{"S1 false ", "S2 true " + sampleText, "S3 false 7\n"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	if source, faults := firstSheet("a.xlsx", data); len(faults) > 0 || source.Text != sampleText {
		t.Errorf("got %v, %v", source, faults)
	}
}

func TestCellsAreReadAsTheirValues(t *testing.T) {
	for cell, want := range map[string]string{
		`s="1"><v>45292</v>`:              "2024-01-01T00:00:00",
		`s="1"><v>45292.4375</v>`:         "2024-01-01T10:30:00",
		`s="1"><v>45292.999988425923</v>`: "2024-01-01T23:59:59",
		`s="1"><v>45292.437505787037</v>`: "2024-01-01T10:30:00.5",
		`s="1"><v>-1.5</v>`:               "-1.5",
		`s="1"><v>3000000</v>`:            "3000000",
		`s="5"><v>0</v>`:                  "00:00:00",
		`s="7"><v>45292</v>`:              "2024-01-01T00:00:00",
		`s="4"><v>45351</v>`:              "2024-02-29T00:00:00",
		`s="5"><v>0.375</v>`:              "09:00:00",
		`s="6"><v>1.5</v>`:                "36:00:00",
		`s="1" t="s"><v>0</v>`:            "onset",
		`s="2"><v>0.12345</v>`:            "0.12345",
		`s="3"><v>1234.56</v>`:            "1234.56",
		`><v>0.30000000000000004</v>`:     "0.3",
		`><v>7.0000000000000007E-2</v>`:   "0.07",
		`t="b"><v>1</v>`:                  "TRUE",
		`t="b"><v>0</v>`:                  "FALSE",
		`t="e"><v>#N/A</v>`:               "#N/A",

		`s="1" t="inlineStr"><is><t>007</t></is>`:              "007",
		"t=\"inlineStr\"><is><t>a,_x000D_\nb_x000D_c</t></is>": "a, b c",
		"t=\"str\"><f>A9</f><v>a,_x000D_\nb</v>":               "a, b",
		`t="inlineStr"><is><t>a_x0009_b_x005F_x0041_</t></is>`: "\"a\tb_x0041_\"",
	} {
		if got := sheetsOf(t, pack(t, parts("<row><c "+cell+"</c></row>")))[0].Source.Text; got != want+"\n" {
			t.Errorf("%s: got %q, want %q", cell, got, want)
		}
	}
}

func TestDatesMayCountFrom1904(t *testing.T) {
	files := parts(`<row><c s="1"><v>43830</v></c></row>`)
	files["xl/workbook.xml"] = strings.Replace(files["xl/workbook.xml"], "<sheets>", `<workbookPr date1904="1"/><sheets>`, 1)
	if got := sheetsOf(t, pack(t, files))[0].Source.Text; got != "2024-01-01T00:00:00\n" {
		t.Errorf("got %q", got)
	}
}

func TestASheetMayHaveANameThatExcelRefuses(t *testing.T) {
	name := "The codes of the second study, 2023/24"
	if got := sheetsOf(t, altered(t, "xl/workbook.xml", "S1", name))[0]; got.Name != name || got.Source.Text != sampleText {
		t.Errorf("got %q, %q", got.Name, got.Source.Text)
	}
}

func TestADamagedWorkbookIsRefused(t *testing.T) {
	for name, data := range map[string][]byte{
		"text":           []byte("HED\nRed\n"),
		"empty":          nil,
		"no workbook":    pack(t, map[string]string{"a.txt": "a"}),
		"cut short":      altered(t, firstPart, "</row></sheetData></worksheet>", ""),
		"bad entity":     altered(t, firstPart, "HED", "H&D"),
		"missing string": altered(t, firstPart, "<v>1</v>", "<v>2</v>"),
		"missing sheet":  altered(t, "xl/_rels/workbook.xml.rels", "sheet1", "sheet9"),
		"repeated row":   altered(t, firstPart, `r="3"`, `r="1"`),
		"row past all":   altered(t, firstPart, `r="3"`, `r="2000000000"`),
		"repeated cell":  altered(t, firstPart, `r="B1"`, `r="A1"`),
	} {
		if sheets, faults := ReadSheets("a.xlsx", data); sheets != nil || len(faults) != 1 || faults[0].Code != diag.FileInvalid {
			t.Errorf("%s: got %v, %v", name, sheets, faults)
		}
	}
}

func TestAWorkbookPastTheLimitsIsRefused(t *testing.T) {
	sparse := pack(t, parts(strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 4200)))
	for name, data := range map[string][]byte{"unpacked": pack(t, parts(strings.Repeat(" ", 64<<20+1))), "sparse": sparse} {
		if _, faults := ReadSheets("a.xlsx", data); len(faults) != 1 || faults[0].Code != diag.LimitExceeded {
			t.Errorf("%s: got %v", name, faults)
		}
	}
	if _, err := EditCells(sparse, []CellEdit{{"S1", 1, 1, "a"}}); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("editing: got %v", err)
	}
}

func TestTheLastCellOfASheetCanBeRead(t *testing.T) {
	text := sheetsOf(t, pack(t, parts(`<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`)))[0].Source.Text
	if text != strings.Repeat("\n", 1<<20-1)+strings.Repeat("\t", 1<<14-1)+"1\n" {
		t.Errorf("got %d bytes", len(text))
	}
}

func TestEditingCellsLeavesTheRestAlone(t *testing.T) {
	files := parts(sampleRows, sampleRows)
	edited, err := EditCells(pack(t, files), []CellEdit{{"S1", 3, 2, "=Blue & <b>"}, {"S1", 4, 2, "1.50"}})
	if err != nil {
		t.Fatal(err)
	}
	sheets := sheetsOf(t, edited)
	if got := sheets[0].Source.Text; got != "onset\tHED\n\n1.5\t=Blue & <b>\n2\t1.50\n" || sheets[1].Source.Text != sampleText {
		t.Errorf("got %q and %q", got, sheets[1].Source.Text)
	}
	archive, err := zip.NewReader(bytes.NewReader(edited), int64(len(edited)))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"xl/styles.xml", "xl/workbook.xml", "xl/worksheets/sheet2.xml"} {
		if got, _ := fs.ReadFile(archive, name); string(got) != files[name] {
			t.Errorf("%s became %s", name, got)
		}
	}
	if got, _ := fs.ReadFile(archive, firstPart); strings.Count(string(got), "<f>") != 1 || !strings.Contains(string(got), `r="A3" s="2"`) {
		t.Errorf("a formula or a style changed: %s", got)
	}
}

func TestAnEditThatWouldLoseSomethingIsRefused(t *testing.T) {
	data := altered(t, firstPart, "</sheetData>", `</sheetData><mergeCells><mergeCell ref="B1:C1"/></mergeCells>`)
	for cause, edit := range map[string]CellEdit{
		"formula":        {"S1", 4, 1, "a"},
		"merged into B1": {"S1", 1, 3, "a"},
		"32,767":         {"S1", 1, 2, strings.Repeat("a", 32768)},
		"cannot hold":    {"S1", 1, 2, "\x1b"},
		"does not exist": {"S9", 1, 1, "a"},
		"row 0":          {"S1", 0, 1, "a"},
	} {
		if _, err := EditCells(data, []CellEdit{edit}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v", cause, err)
		}
	}
}

func TestANewWorkbookHoldsOnlyText(t *testing.T) {
	data, err := NewWorkbook("Codes", [][]string{{"=1+1", "007"}, {"", "_x0041_"}})
	if err != nil {
		t.Fatal(err)
	}
	if got := sheetsOf(t, data); len(got) != 1 || got[0].Name != "Codes" || got[0].Source.Text != "=1+1\t007\n\t_x0041_\n" {
		t.Errorf("got %q in %q", got[0].Source.Text, got[0].Name)
	}
	book, err := openWorkbook(data)
	if err != nil {
		t.Fatal(err)
	}
	if kind, err := book.GetCellType("Codes", "A1"); kind != excelize.CellTypeSharedString {
		t.Errorf("A1 is of type %v, %v", kind, err)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(sampleRows)
	f.Fuzz(func(t *testing.T, rows string) {
		if sheets, faults := ReadSheets("a.xlsx", pack(t, parts(rows))); (len(faults) > 0) == (len(sheets) > 0) {
			t.Fatalf("got %v and %v", sheets, faults)
		}
	})
}
