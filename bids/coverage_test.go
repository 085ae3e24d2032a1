package bids_test

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text)) // to memory
	_ = w.Close()
	return packed.String()
}

func TestNothingIsPassedOverInSilence(t *testing.T) {
	const table, sidecar, near = "sub-1/sub-1_task-a_events.tsv", "task-a_events.json", "sub-1/sub-1_task-a_events.json"
	const kinds = `{"kind": {"HED": {"go": "Red"}}}`
	for name, c := range map[string]struct {
		files         files
		want, skipped string
	}{
		"an overridden entry": {files{sidecar: `{"kind": {"HED": {"go": "Rde"}}}`, near: kinds}, "task-a_events.json:1:26 TAG_INVALID", ""},
		"one that leans on the nearer sidecar": {files{
			sidecar: `{"kind": {"HED": {"go": "Def/A"}}}`, near: `{"kind": {"HED": {"go": "Red"}}, "d": {"HED": {"a": "(Definition/A)"}}}`}, "", ""},
		"HED replaced by none":    {files{near: `{"kind": {"Levels": {}}}`}, "sub-1_task-a_events.json:1:3 ANNOTATION_UNUSED?", "no HED"},
		"a key in another case":   {files{sidecar: `{"kind": {"Hed": {"go": "Rde"}}}`}, "task-a_events.json:1:12 ANNOTATION_UNUSED?", "no HED"},
		"a column called hed":     {files{table: tabs("kind|hed;go|Rde")}, "sub-1_task-a_events.tsv:1:6 ANNOTATION_UNUSED?", ""},
		"a column like HED":       {files{"sub-1/sub-1_channels.tsv": tabs("name|HED_tags;Cz|Rde")}, "sub-1_channels.tsv:1:6 ANNOTATION_UNUSED?", "no HED"},
		"a column in capitals":    {files{table: tabs("onset|Kind;1|go")}, "sub-1_task-a_events.tsv:1:7 ANNOTATION_UNUSED?", "no HED"},
		"an entry with no column": {files{table: tabs("onset|type;1|go")}, "task-a_events.json:1:3 ANNOTATION_UNUSED?", "no HED"},
		"a sidecar with no table": {files{"task-B_eeg.json": kinds}, "task-B_eeg.json:1:1 ANNOTATION_UNUSED?", ""},
		"a .TSV":                  {files{"sub-1/b_events.TSV": tabs("HED;Rde")}, "b_events.TSV:1:1 FILE_INVALID?; b_events.TSV:2:1 TAG_INVALID", ""},
		"commas in a .tsv":        {files{table: "onset,kind\n1,go\n"}, "sub-1_task-a_events.tsv:1:1 TABLE_INVALID?", ""},
		"a packed table": {files{
			"sub-1/a_physio.json": `{"Columns": ["t", "n"], "n": {"HED": "Item-count/#"}}`, "sub-1/a_physio.tsv.gz": gzipped(tabs("1|x;2|3"))},
			"a_physio.tsv.gz:1:3 VALUE_INVALID", ""},
		"a pointer for a table":   {files{table: "/annex/objects/MD5E-s2--0.tsv\n"}, "sub-1_task-a_events.tsv:1:1 FILE_INVALID", "could not be read"},
		"a pointer for a sidecar": {files{sidecar: "version https://git-lfs.example/spec/v1\n"}, "task-a_events.json:1:1 FILE_INVALID", "could not be read"},
		"a broken sidecar":        {files{sidecar: `{"kind": {"HED": `}, "task-a_events.json:1:17 SIDECAR_INVALID", "rows were not checked"},
		"a ragged table":          {files{table: tabs("onset|kind;1")}, "sub-1_task-a_events.tsv:2:1 TABULAR_INVALID", "rows were not checked"},
		"a list of categories": {files{
			sidecar: `{"kind": {"Delimiter": ",", "HED": {"go": "Red", "far": "Blue"}}}`, table: tabs("kind;go, far;go,stop;go,go")},
			"sub-1_task-a_events.tsv:3:4 SIDECAR_KEY_MISSING?; sub-1_task-a_events.tsv:4:1 TAG_EXPRESSION_REPEATED", ""},
		"a list of values": {files{sidecar: `{"kind": {"Delimiter": ",", "HED": "Item-count/#"}}`, table: tabs("kind;1,2;3,x")}, "sub-1_task-a_events.tsv:3:3 VALUE_INVALID", ""},
		"a title in CSV":   {files{"b.csv": "Codes,\n,\ncode,HED\n1,Rde\n"}, "b.csv:4:3 TAG_INVALID", "2 lines above the header"},
		"a sheet":          {files{"sheet.tsv": tabs("column_name|column_value|description|HED;rt|n/a||Distance/#;kind|go||Rde")}, "sheet.tsv:3:10 TAG_INVALID", ""},
		"an ignored table": {files{".bidsignore": "\ufeff# notes\r\npilot/\r\n", "pilot/events.tsv": tabs("HED;Rde")}, "", "pilot: it is in .bidsignore"},
		"source data":      {files{"sourcedata/events.tsv": tabs("HED;Rde")}, "", "sourcedata"},
		"another ending":   {files{"sub-1/b_events.txt": tabs("HED;Rde")}, "", "b_events.txt"},

		"a title as wide as the table":  {files{"b.csv": "Study,2024\ncode,HED\n1,Rde\n"}, "b.csv:2:1 ANNOTATION_UNUSED?", "no HED"},
		"a key like HED":                {files{sidecar: `{"kind": {"HED": {"go": "Red"}}, "b": {"HED_tags": "Rde"}}`}, "task-a_events.json:1:41 ANNOTATION_UNUSED?", ""},
		"one table without the column":  {files{"sub-2/sub-2_task-a_events.tsv": tabs("onset|knd;1|go")}, "sub-2_task-a_events.tsv:1:1 ANNOTATION_MISSING?", "no HED"},
		"such a table, ragged":          {files{"sub-2/sub-2_task-a_events.tsv": tabs("onset|x;1")}, "sub-2_task-a_events.tsv:2:1 TABULAR_INVALID", "no HED"},
		"another code page, and no HED": {files{"participants.tsv": "id\tname\n1\t\xd5\xc5\xc8\xfd\xb7\xe1\n"}, "participants.tsv:2:3 FILE_INVALID?", "could not be read"},
		"another code page, and HED":    {files{"participants.tsv": "id\tHED\n1\t\xd5\xc5\xc8\xfd\xb7\xe1\n"}, "participants.tsv:2:3 FILE_INVALID", "could not be read"},

		"a misspelt Definition":            {files{sidecar: `{"d": {"HED": {"a": "(Defintion/A, (Red))"}}, "kind": {"HED": {"go": "Def/A"}}}`}, "task-a_events.json:1:23 TAG_INVALID x1", ""},
		"a tag that only rhymes with it":   {files{sidecar: `{"kind": {"HED": {"go": "Condition/A", "stop": "Red"}}}`}, "task-a_events.json:1:26 TAG_INVALID x1", ""},
		"a definition with no parentheses": {files{sidecar: `{"d": {"HED": {"a": "Definition/A, (Red)"}}, "kind": {"HED": {"go": "Def/A"}}}`}, "task-a_events.json:1:22 DEFINITION_INVALID x1", ""},
		"a definition with a bad unit": {files{
			sidecar: `{"d": {"HED": {"a": "(Definition/A/#, (Distance/# kg))"}}, "kind": {"HED": {"go": "Def/A/3"}}}`}, "task-a_events.json:1:40 UNITS_INVALID x1", ""},
		"n/a for a value column": {files{sidecar: `{"kind": {"HED": "n/a"}}`}, "task-a_events.json:1:19 PLACEHOLDER_INVALID x1", ""},
		"a Delay in a table without onsets": {files{
			sidecar: `{"kind": {"HED": {"go": "(Delay/1 s, (Red))"}}}`, table: tabs("kind;go;go;go")}, "sub-1_task-a_events.tsv:2:1 TEMPORAL_TAG_ERROR x3", ""},
		"a fault where there is no HED": {files{"participants.tsv": tabs("age|age ;1"), "participants.json": `{"age ": {},}`}, "", "participants.tsv: no HED"},
		"a value that is called onset":  {files{table: tabs("kind|phase;go|onset")}, "", ""},
		"a slip in Onset, then an Offset": {files{
			sidecar: `{"d": {"HED": {"a": "(Definition/Cue), (Definition/Tune)"}}}`,
			table:   tabs("onset|HED;1|(Def/Cue, Onsett);2|(Def/Cue, Offset);3|(Def/Tuen, Onset);4|(Def/Tune, Offset)")},
			"sub-1_task-a_events.tsv:2:13 TAG_INVALID; sub-1_task-a_events.tsv:4:4 DEF_INVALID", ""},
	} {
		all := files{"dataset_description.json": "{}", sidecar: kinds, table: tabs("onset|kind;1|go")}
		maps.Copy(all, c.files)
		result := bind(t, schematest.Files(t, all), schematest.Partner(t)).Validate(bids.ValidateOptions{})
		skipped := strings.Join(result.Skipped, "\n")
		if got := brief(result.Diagnostics); got != c.want || !strings.Contains(skipped, c.skipped) || c.skipped == "" && skipped != "" {
			t.Errorf("%s: got %s\nand skipped %s", name, got, skipped)
		}
	}
}

func TestALinkedFolderIsReadOnceAndALoopEnds(t *testing.T) {
	dir := schematest.Files(t, files{"ds/dataset_description.json": "{}", "ds/sub-1/events.tsv": "HED\nRde\n", "disk/ses-1/events.tsv": "HED\nBlu\n"})
	for link, target := range (files{"ds/sub-1/ses-1": "../../disk/ses-1", "ds/sub-1/up": "../..", "ds/alias": "sub-1", "disk/ses-1/again": "."}) {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip("no symbolic links here:", err)
		}
	}
	result := bind(t, filepath.Join(dir, "ds"), schematest.Partner(t)).Validate(bids.ValidateOptions{})
	if result.Tables != 2 || len(result.Diagnostics) != 2 || len(result.Skipped) != 3 {
		t.Errorf("got %+v", result)
	}
}

func TestEveryErrorIsCountedThoughNotListed(t *testing.T) {
	var rows strings.Builder
	for n := range 10_500 {
		fmt.Fprintf(&rows, "Label/a.%d\nNope\nn/a\n", n)
	}
	result := bind(t, schematest.Files(t, files{"events.tsv": "HED\n" + rows.String()}), schematest.Partner(t)).Validate(bids.ValidateOptions{})
	total := 0
	for _, d := range result.Diagnostics {
		total += 1 + d.More
	}
	if total != 21_000 || len(result.Diagnostics) != 10_001 || result.Rows != 31_500 || result.AnnotatedRows != 21_000 {
		t.Errorf("%d errors, %d listed, in %d rows with %d annotated", total, len(result.Diagnostics), result.Rows, result.AnnotatedRows)
	}
}

func TestEveryWorksheetIsReadUnlessOneIsNamed(t *testing.T) {
	book := excelize.NewFile()
	for name, rows := range map[string][][]string{"Sheet1": {{"Notes"}}, "A": {{"HED"}, {"Rde"}}, "B": {{"Title"}, {"HED", "More"}, {"Rde", "Blu"}}} {
		_, err := book.NewSheet(name)
		for i, row := range rows {
			err = cmp.Or(err, book.SetSheetRow(name, fmt.Sprint("A", i+1), &row))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(t.TempDir(), "codes.xlsx")
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	for _, c := range [][3]string{
		{"", "", "codes.xlsx:2:1 TAG_INVALID; codes.xlsx:3:1 TAG_INVALID"},
		{"B", "More", "codes.xlsx:3:1 TAG_INVALID; codes.xlsx:3:5 TAG_INVALID"},
		{"C", "", "codes.xlsx:1:1 TABLE_INVALID"},
		{"A", "Less", "codes.xlsx:1:1 TABLE_INVALID; codes.xlsx:2:1 TAG_INVALID"},
	} {
		dataset, err := bids.Open(path, "")
		if err != nil {
			t.Fatal(err)
		}
		dataset.Sheet, dataset.HEDColumns = c[0], strings.Fields(c[1])
		v := annotation.NewValidator(map[string]*schema.Schema{"": schematest.Partner(t)}, annotation.Options{})
		if got := brief(dataset.Bind(v).Validate(bids.ValidateOptions{}).Diagnostics); got != c[2] {
			t.Errorf("sheet %q, column %q: got %s", c[0], c[1], got)
		}
	}
}

func TestARowKnowsWhetherItIsFaulty(t *testing.T) {
	dir := schematest.Files(t, files{
		"events.json": `{"a": {"HED": {"x": "Red", "y": "Rde"}}, "n": {"HED": "Item-count/#"}}`,
		"events.tsv":  tabs("a|n|HED;x|1|Blue;y|1|n/a;x|z|n/a;x|1|Red;x|1|Blu;q|1|n/a;x|1|Blue|Green;x|1|Blue"),
	})
	table, _ := bind(t, dir, schematest.Partner(t)).Table(filepath.Join(dir, "events.tsv"))
	var got []bool
	for row := range table.Rows() {
		got = append(got, table.IsFaulty(row))
	}
	if want := []bool{false, true, true, true, true, false, true, false}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if got := brief(table.Findings()); got != "events.tsv:7:1 SIDECAR_KEY_MISSING?; events.tsv:8:10 TABULAR_INVALID" {
		t.Errorf("the findings are %s", got)
	}
}
