package tsvfmt_test

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/tsvfmt"
	"github.com/hedschema/hedschema/wiki"
)

func demo() *schema.Schema {
	s, _ := wiki.Read(diag.NewSource("demo.mediawiki", schematest.Library(
		"'''Tram''' {rooted=Device, hedId=HED_0900001} [On \"rails\", mostly.]\n* Stop {relatedTag=Red, relatedTag=Item} [=1+1]\n** # {takesValue}",
		"'''Unit classes'''\n* tripUnits\n** league {conversionFactor=4828}", "'''Epilogue'''\nOne.\nTwo.")), diag.SpecCurrent)
	return s
}

func read(files []tsvfmt.File, edit func(table, text string) string) (*schema.Schema, diag.List) {
	var sources []*diag.Source
	for _, f := range files {
		_, table, _ := tsvfmt.SplitName(f.Name)
		sources = append(sources, diag.NewSource(f.Name, edit(table, string(f.Data))))
	}
	return tsvfmt.Read(sources)
}

func asWritten(_, text string) string { return text }

func ExampleWrite() {
	files, _ := tsvfmt.Write(demo(), tsvfmt.Options{})
	fmt.Println(files[1].Name)
	fmt.Print(strings.ReplaceAll(string(files[1].Data), "\t", "|"))
	// Output:
	// HED_demo_1.1.0_Tag.tsv
	// hedId|Level|rdfs:label|omn:SubClassOf|Attributes|dc:description
	// HED_0900001|0|Tram|Device|rooted=Device|On "rails", mostly.
	// |1|Stop|Tram|relatedTag=Red, relatedTag=Item|'=1+1
	// |2|Stop-#|Stop|takesValue|
}

func TestTablesReadTheSameHoweverASpreadsheetSavesThem(t *testing.T) {
	files, _ := tsvfmt.Write(demo(), tsvfmt.Options{})
	quote := func(rows [][]string) {
		for _, cells := range rows {
			for i := range cells {
				cells[i] = `"` + strings.ReplaceAll(cells[i], `"`, `""`) + `"`
			}
		}
	}
	for name, c := range map[string]struct {
		change             func(rows [][]string)
		separator, lineEnd string
	}{
		"quoted":          {quote, "\t", "\r\n"},
		"with semicolons": {quote, ";", "\n"},
		"padded":          {func([][]string) {}, "\t", "\t\t\n\t\t\t\n\n"},
		"rows backwards":  {func(rows [][]string) { slices.Reverse(rows[1:]) }, "\t", "\n"},
		"columns backwards": {func(rows [][]string) {
			for _, cells := range rows {
				slices.Reverse(cells)
			}
		}, "\t", "\n"},
	} {
		s, faults := read(files, func(_, text string) (saved string) {
			var rows [][]string
			for line := range strings.Lines(text) {
				rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
			}
			c.change(rows)
			for _, cells := range rows {
				saved += strings.Join(cells, c.separator) + c.lineEnd
			}
			return saved
		})
		if diff := cmp.Diff(schematest.Meaning(demo()), schematest.Meaning(s)); diff != "" || len(faults) > 0 {
			t.Fatal(name, faults, diff)
		}
		if got := s.Tag("Stop").Attributes[1].ValueSpan.Text(); got != "Item" {
			t.Errorf("%s: the span of a value covers %q", name, got)
		}
	}
}

func TestNoCellStartsAFormulaAndEachReadsBack(t *testing.T) {
	for _, text := range []string{"=SUM(A1)", "+1", "-1", "@x", "'=1", "''-", "'plain", `"quoted" first`, "two\nlines"} {
		s := demo()
		s.Tag("Stop").Description = text
		files, _ := tsvfmt.Write(s, tsvfmt.Options{})
		for cell := range strings.SplitSeq(string(files[1].Data), "\t") {
			if strings.IndexAny(strings.TrimPrefix(cell, `"`), "=+-@") == 0 {
				t.Errorf("%q is written as the formula %q", text, cell)
			}
		}
		if again, faults := read(files, asWritten); len(faults) > 0 || again.Tag("Stop").Description != text {
			t.Errorf("%q reads back as %q; %v", text, again.Tag("Stop").Description, faults)
		}
	}
}

func TestEachSlipGetsOneMessageOnItsLine(t *testing.T) {
	files, _ := tsvfmt.Write(demo(), tsvfmt.Options{})
	for _, c := range [][4]string{
		{"Tag", "Stop\tTram", "Stop\tTarm", "3 TSV_SYNTAX_INVALID"},
		{"Tag", "Stop\tTram", "Stop\tStop", "3 TSV_SYNTAX_INVALID"},
		{"Tag", "Stop\tTram", "Stop\t", "3 TSV_SYNTAX_INVALID"},
		{"Tag", "\t2\t", "\t5\t", "4 TSV_SYNTAX_INVALID warning"},
		{"Tag", "=Red", "=", "3 TSV_SYNTAX_INVALID"},
		{"Tag", "takesValue\t", "takesValue\t\tlost", "4 TSV_SYNTAX_INVALID"},
		{"Tag", "Stop-#", "", "4 TSV_SYNTAX_INVALID"},
		{"Tag", "Attributes", "Attribute", "1 TSV_SYNTAX_INVALID"},
		{"Tag", "hedId\t", "A title\nhedId\t", "1 TSV_SYNTAX_INVALID"},
		{"Unit", "\ttripUnits", "\t", "2 TSV_SYNTAX_INVALID"},
		{"Structure", `"demo"`, `“demo”`, "2 SCHEMA_HEADER_INVALID"},
		{"Structure", `"1.1.0"`, `"1.1"`, "2 SCHEMA_VERSION_INVALID"},
	} {
		_, faults := read(files, func(table, text string) string {
			if table == c[0] {
				return strings.Replace(text, c[1], c[2], 1)
			}
			return text
		})
		if schematest.Brief(faults) != c[3] {
			t.Errorf("%q as %q: got %v, want %s", c[1], c[2], faults, c[3])
		}
	}
	if _, faults := read(slices.Delete(files, 4, 5), asWritten); schematest.Brief(faults) != "2 SCHEMA_SECTION_MISSING" {
		t.Errorf("without a table: got %v", faults)
	}
}

func TestWhatTSVCannotHoldIsRefusedByName(t *testing.T) {
	for want, spoil := range map[string]func(*schema.Schema){
		"the relatedTag of Stop": func(s *schema.Schema) { s.Tag("Stop").Attributes[0].Value = "a, b" },
		"the prologue":           func(s *schema.Schema) { s.Prologue.Value = `c:\new` },
		"the name HedTag":        func(s *schema.Schema) { s.Tag("Tram").Name = "HedTag" },
		"second-generation":      func(s *schema.Schema) { s.SecondGeneration = true },
	} {
		s := demo()
		spoil(s)
		files, faults := tsvfmt.Write(s, tsvfmt.Options{})
		if files != nil || len(faults) != 1 || faults[0].Code != diag.ConversionRefused || !strings.Contains(faults[0].Message, want) {
			t.Errorf("got %v, want a refusal of %s", faults, want)
		}
	}
}

func TestAPublishedFolderWritesBackToTheByte(t *testing.T) {
	files, _ := tsvfmt.Write(demo(), tsvfmt.Options{Stem: "HED8.4.0"})
	for i, f := range files {
		files[i].Data = []byte(schematest.CorpusSource(t, path.Join("hed-schemas/standard_schema/hedtsv/HED8.4.0", f.Name)).Text)
	}
	s, faults := read(files, asWritten)
	written, _ := tsvfmt.Write(s, tsvfmt.Options{FirstID: 10_000})
	if diff := cmp.Diff(files, written); diff != "" || len(faults) > 0 {
		t.Error(faults, diff)
	}
}

func FuzzRead(f *testing.F) {
	files, _ := tsvfmt.Write(demo(), tsvfmt.Options{})
	for i, file := range files {
		f.Add(uint8(i), string(file.Data))
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		changed := slices.Clone(files)
		changed[int(which)%len(files)].Data = []byte(strings.ToValidUTF8(text, ""))
		s, faults := read(changed, asWritten)
		for _, d := range faults {
			_ = d.Span.Text() + d.String()
		}
		written, refusals := tsvfmt.Write(s, tsvfmt.Options{Stem: "again"})
		if faults.HasErrors() || len(refusals) > 0 {
			return
		}
		again, faults := read(written, asWritten)
		if diff := cmp.Diff(schematest.Meaning(s), schematest.Meaning(again)); diff != "" || len(faults) > 0 {
			t.Error(faults, diff)
		}
	})
}
