package bids_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/xmlfmt"
)

func Example() {
	dataset, _ := bids.Open("../examples/driving-study", "")
	versions, _, _ := dataset.Versions()
	fmt.Println(versions[0].Value, len(dataset.Tables), "tables")
	// Output: driving_1.0.0 3 tables
}

type files = map[string]string

func bind(t testing.TB, dir string, s *schema.Schema) *bids.Reader {
	t.Helper()
	dataset, err := bids.Open(dir, "")
	if err != nil {
		t.Fatal(err)
	}
	return dataset.Bind(annotation.NewValidator(map[string]*schema.Schema{"": s}, annotation.Options{}))
}

// findings validates a folder, and returns "file:line:column CODE" for each
// diagnostic, with "?" for a warning and "xN" for a count.
func findings(t *testing.T, dir string) string {
	t.Helper()
	return brief(bind(t, dir, schematest.Partner(t)).Validate(bids.ValidateOptions{}).Diagnostics)
}

func brief(faults diag.List) string {
	var found []string
	for _, d := range faults {
		text := filepath.Base(d.Span.String()) + " " + string(d.Code)
		if d.Severity == diag.Warning {
			text += "?"
		}
		if d.Count > 0 {
			text += fmt.Sprint(" x", d.Count)
		}
		found = append(found, text)
	}
	return strings.Join(found, "; ")
}

func tabs(rows string) string { return strings.NewReplacer("|", "\t", ";", "\n").Replace(rows) + "\n" }

func TestFaultsAreReportedWhereTheyCanBeMended(t *testing.T) {
	const defs = `"d": {"HED": {"x": "(Definition/A, (Red)), (Definition/B/#, (Label/#))"}}`
	for _, c := range []struct{ sidecar, rows, want string }{
		{`"a": {"HED": {"x": "Label\/a, Rde"}}`, "a;x;x;n/a;x", "events.json:1:32 TAG_INVALID x3"},
		{`"a": {"HED": {"x": "Def/A"}}, "d": {"HED": {"x": "(Definition/A, (Rde))"}}`, "a;x;x", "events.json:1:68 TAG_INVALID x2"},
		{`"a": {"HED": {"x": "Red"}}, "b": {"HED": {"y": "Red"}}`, "a|b;x|y;x|y;x|", "events.json:1:50 TAG_EXPRESSION_REPEATED x2"},
		{`"a": {"HED": {"x": "Red"}}`, "a|HED;x|Blue, Red", "events.tsv:2:9 TAG_EXPRESSION_REPEATED"},
		{`"a": {"HED": {"x": "Red"}}`, "a;y;y;x", "events.tsv:2:1 SIDECAR_KEY_MISSING? x2"},
		{`"a": {"HED": "Item-count/#"}`, "a|b;1|;x|;1,5|", "events.tsv:3:1 VALUE_INVALID; events.tsv:4:1 VALUE_INVALID"},
		{`"a": {"HED": "Label/#"}, "b": {"HED": "Label/#"}`, "a|b;x|y;x|X", "events.tsv:3:3 TAG_EXPRESSION_REPEATED"},
		{`"a": {"HED": "Def/B/#"}, ` + defs, "a;ok;no!", "events.tsv:3:1 DEF_INVALID"},
		{`"a": {"HED": "Red"}`, "a;1", "events.json:1:16 PLACEHOLDER_INVALID x1"},
		{`"a": {"HED": {"x": "({b}, (Red))"}}, "b": {"HED": "Duration/#"}`, "a|b;x|1;x|n/a", ""},
		{`"a": {"HED": {"x": "{b}"}}, "b": {"HED": "Duration/#"}`, "a|b;n/a|1", "events.json:1:44 TEMPORAL_TAG_ERROR"},
		{`"a": {"HED": {"x": "{c}"}}`, "a;n/a", "events.json:1:22 SIDECAR_BRACES_INVALID"},
		{`"a": {"HED": "Label/#, {a}"}`, "b;1", "events.json:1:25 SIDECAR_BRACES_INVALID"},
		{`"a": {"HED": {"x": "{HED}"}}`, "a;x", "events.tsv:1:1 SIDECAR_KEY_MISSING?"},
		{`"a": {"HED": {"n/a": "Red", "x": 3}}, "HED": {}`, "a;n/a", "events.json:1:17 SIDECAR_INVALID; events.json:1:35 SIDECAR_INVALID; events.json:1:41 SIDECAR_INVALID"},
		{`"a": {"HED": {"x": "Red", "x": "Blue"}}, "b": 1, "b": 2`, "a;x", "events.json:1:29 SIDECAR_INVALID; events.json:1:52 SIDECAR_INVALID?"},
		{`"a": {"HED": {"x": "Def/A"}`, "a|HED;x|Def/A", "events.json:1:30 SIDECAR_INVALID"},
		{defs, "d;x", "events.tsv:1:1 DEFINITION_INVALID"},
		{defs, "onset|HED;3|(Def/A, Offset);1|(Def/A, Onset);2|(Def/A, Inset);n/a|Red", "events.tsv:3:1 ONSETS_UNORDERED?"},
		{defs, "onset|HED;0.1|(Def/A, Onset, Delay/200 ms);0.3|(Def/A, Offset)", "events.tsv:3:13 TEMPORAL_TAG_ERROR"},
		{defs, "onset|HED;1|(Def/B/x, Onset);2|(Def/B/y, Offset)", "events.tsv:3:13 TEMPORAL_TAG_ERROR"},
		{defs, "onset|HED;n/a|(Def/A, Onset)", "events.tsv:2:13 TEMPORAL_TAG_ERROR"},
		{defs, "HED;(Delay/1, (Red));(Duration/1, (Red))", "events.tsv:2:2 TEMPORAL_TAG_ERROR"},
		{defs, "onset|HED;1|(Red, Blue);2|Red;1.0|(Blue, Red)", "events.tsv:4:1 ONSETS_UNORDERED?; events.tsv:4:5 TAG_EXPRESSION_REPEATED"},
		{defs, "onset|HED;1|(Event-context, (Red));1|(Event-context, (Blue))", "events.tsv:3:4 TAG_NOT_UNIQUE"},
		{defs, "onset|HED;1,5|Red", "events.tsv:2:1 TABLE_INVALID"},
		{defs, "Study 7|;onset|HED;1|Red", "events.tsv:1:1 TABULAR_INVALID"},
		{defs, "HED|HED;Red|Blue", "events.tsv:1:5 TABULAR_INVALID"},
		{defs, "onset|HED", "events.tsv:1:1 TABLE_INVALID?"},
		{defs, "", "events.tsv:1:1 TABLE_INVALID?"},
	} {
		if got := findings(t, schematest.Files(t, files{"events.json": "{" + c.sidecar + "}", "events.tsv": tabs(c.rows)})); got != c.want {
			t.Errorf("%s with %s:\n got %s\nwant %s", c.sidecar, c.rows, got, c.want)
		}
	}
}

func TestEveryApplicableSidecarIsInheritedAndTheNearestWins(t *testing.T) {
	table := "sub-1/eeg/sub-1_task-a_run-1_events.tsv"
	dir := schematest.Files(t, files{
		"dataset_description.json":       "{}",
		"events.json":                    `{"a": {"HED": {"x": "Def/D, ({b}), {c}"}}, "b": {"HED": "Label/#"}}`,
		"task-a_events.json":             `{"c": {"HED": {"x": "Red"}}, "d": {"HED": {"x": "(Definition/D)"}}}`,
		"task-b_events.json":             `{"a": {"HED": {"x": "Green"}}}`,
		"sub-1/sub-1_task-a_events.json": `{"c": {"HED": {"x": "Blue"}}}`,
		table:                            tabs("HED|a|b|c;Walk|x|7|x;n/a|x|n/a|n/a"),
	})
	events, _ := bind(t, filepath.Join(dir, table), schematest.Partner(t)).Table(filepath.Join(dir, table))
	var got []string
	for row := range events.Rows() {
		got = append(got, annotation.Format(row.Nodes(), annotation.AsWritten))
	}
	if want := "Def/D, (Label/7), Blue, Walk | Def/D"; strings.Join(got, " | ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestADatasetIsEveryTableWithHEDAndOneBadFileStopsNoOther(t *testing.T) {
	all := files{"task-x_events.json": `{"a": {"HED": "Nope/#"}}`, "sub-1/sub-1_task-y_events.tsv": "\x00\x01"}
	for name := range strings.FieldsSeq(`participants phenotype/mood sub-1/sub-1_scans sub-1/sub-1_sessions sub-1/beh/sub-1_beh
		sub-1/sub-1_channels derivatives/events sourcedata/events code/events stimuli/events .git/events`) {
		all[name+".tsv"] = "HED\nNope\n"
	}
	dir := schematest.Files(t, all)
	if err := os.Symlink("../.git/annex/objects/x", filepath.Join(dir, "sub-1", "sub-1_task-z_events.tsv")); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	want := "participants.tsv:2:1 TAG_INVALID; mood.tsv:2:1 TAG_INVALID; sub-1_beh.tsv:2:1 TAG_INVALID; sub-1_channels.tsv:2:1 TAG_INVALID; sub-1_scans.tsv:2:1 TAG_INVALID; " +
		"sub-1_sessions.tsv:2:1 TAG_INVALID; sub-1_task-y_events.tsv:1:1 FILE_INVALID; sub-1_task-z_events.tsv:1:1 FILE_INVALID; task-x_events.json:1:1 ANNOTATION_UNUSED?; task-x_events.json:1:16 TAG_INVALID"
	if got := findings(t, dir); got != want {
		t.Errorf("got %s", got)
	}
}

func TestAFaultOnEveryRowIsListedAHundredTimesAndThenCounted(t *testing.T) {
	got := findings(t, schematest.Files(t, files{"events.tsv": "HED\n" + strings.Repeat("Nope\n", 250)}))
	if strings.Count(got, "TAG_INVALID") != 100 || !strings.HasSuffix(got, "events.tsv:101:1 TAG_INVALID x151") {
		t.Errorf("got %s", got)
	}
}

func FuzzSidecarAndTable(f *testing.F) {
	f.Add(`{"d": {"HED": {"x": "(Definition/A, (Red)), (Definition/B/#, (Label/#))"}}, "v": {"HED": "Def/B/#"}, "a": {"HED": {"x": "({v}, Blue), {HED}"}}}`,
		tabs("onset|a|v|HED;1|x|p|(Def/A, Onset, Delay/200 ms);2|y|n/a|(Def/A, Offset)"))
	f.Add(`{"a": {"Levels": {"x": 1}, "HED": {"x": "R\u0065d,"}}}`, tabs(`a|HED;x|"(Duration/1 s, (Red))"`))
	dir, s := f.TempDir(), schematest.Partner(f)
	f.Fuzz(func(t *testing.T, sidecar, table string) {
		for name, text := range (files{"events.json": sidecar, "events.tsv": table}) {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		schematest.InPlace(t, bind(t, dir, s).Validate(bids.ValidateOptions{}).Diagnostics)
	})
}

func BenchmarkValidate(b *testing.B) {
	s, _ := xmlfmt.Read(schematest.CorpusSource(b, "hed-schemas/standard_schema/hedxml/HED8.4.0.xml"))
	dir, rows := schematest.Corpus(b, "hed-examples/datasets/eeg_ds002893s_hed_attention_shift"), 0
	for b.Loop() {
		rows += bind(b, dir, s).Validate(bids.ValidateOptions{}).Rows
	}
	b.ReportMetric(float64(rows)/b.Elapsed().Seconds(), "rows/s")
}
