package bids_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
)

// lines returns "t2" for an error on line 2 of the table and "s" for one in the
// sidecar, of those diagnostics that have the code. Any other is spelt out.
func lines(faults diag.List, code string) string {
	var found []string
	for _, d := range faults {
		switch line, _ := d.Span.Position(); {
		case string(d.Code) != code:
			found = append(found, d.String())
		case strings.HasSuffix(d.Span.File(), ".json"):
			found = append(found, "s")
		default:
			found = append(found, fmt.Sprint("t", line))
		}
	}
	return strings.Join(found, " ")
}

func TestEveryLetteredCaseForSidecarsAndTables(t *testing.T) {
	const defs, kinds = `"d": {"HED": {"x": "(Definition/A, (Red))"}}`, `"a": {"HED": {"x": "Red"}}`
	s := schematest.Read(t, strings.Replace(schematest.CurrentPartnerText(), "** Label <", "** Note\n*** # {takesValue}\n** Label <", 1))
	for _, c := range []struct{ name, sidecar, rows, want string }{
		{"CHARACTER_INVALID note 2", `"a": {"HED": "Description/#"}`, "a;fine;left (big;no#", "t3 t4"},
		{"ONSETS_UNORDERED a", defs, "onset|HED;3|Red;1|Blue;5|Red;4|Blue", "t3"},
		{"ONSETS_UNORDERED ties", defs, "onset|HED;9|Red;n/a|Green;9|Blue;10|Red", ""},
		{"PLACEHOLDER_INVALID b", `"a": {"HED": {"x": "Label/#"}}`, "a;x", "s"},
		{"PLACEHOLDER_INVALID f, and no cell", `"a": {"HED": "Distance/#m"}`, "a;1;2", "s"},
		{"SIDECAR_BRACES_INVALID a", `"a": {"HED": {"x": "{b}"}}, "b": {}`, "a|b;x|1", "s"},
		{"SIDECAR_BRACES_INVALID b", `"a": {"HED": {"x": "{b}"}}, "b": {"HED": "Label/#, {HED}"}`, "a|b|HED;x|1|n/a", "s"},
		{"SIDECAR_INVALID a", `"a": {"x": {"HED": "Red"}}`, "HED;Red", "s"},
		{"SIDECAR_INVALID b", `"a": {"HED": {"n/a": "Red", "x": "n/a"}}`, "a;x", "s"},
		{"SIDECAR_INVALID d", `"age ": {}`, "HED;Red", "s"},
		{"SIDECAR_INVALID e", `"a": {"Levels": {" x": ""}, "HED": {"x": "Red", "y\t": "Red"}}`, "a;x", "s"},
		{"SIDECAR_INVALID f", `"a": {"HED": {"x": " "}}`, "a;x", "s"},
		{"SIDECAR_KEY_MISSING a", kinds, "a;y;y", "t2"},
		{"SIDECAR_KEY_MISSING b", `"a": {"HED": {"x": "Red, {HED}"}}`, "a;x", "t1"},
		{"TABULAR_INVALID a", kinds, "a|a|a;x|x|x", "t1 t1"},
		{"TABULAR_INVALID b", kinds, "a|a |a ;x|x|x", "t1 t1"},
		{"TABULAR_INVALID c", defs, "onset||HED|;1|a|Red|b", "t1 t1"},
		{"TABULAR_INVALID c, first line", defs, ";HED;Red", "t1"},
		{"TABULAR_INVALID d", kinds, "a|HED;x | Blue ;x |n/a; n/a|n/a; |", "t2 t4 t5"},
		{"TABULAR_INVALID e", defs, "onset|HED;1|Red;;2|Nonsense;;", "t3"},
		{"TABULAR_INVALID f", defs, "onset|HED;1;|;3|Red|;4|\"Red,\tBlue\"", "t2 t4"},
		{"TABULAR_INVALID without HED", defs, "b |c;1;;2|3", ""},
		{"TAG_EXPRESSION_REPEATED substituted", `"a": {"HED": {"x": "(Red, {b}, {HED})"}}, "b": {"HED": {"p": "Blue", "q": "Red"}}`, "a|b|HED;x|p|n/a", "s"},
		{"TAG_EXPRESSION_REPEATED removed", `"a": {"HED": {"x": "(Red, {HED}), (Red)", "y": "Red"}}`, "a|HED;y|n/a", "s"},
		{"TAG_EXPRESSION_REPEATED unfilled", `"a": {"HED": "(Label/#, {b})"}, "b": {"HED": "Label/#"}`, "a|b;x|y", ""},
		{"TEMPORAL_TAG_ERROR f", defs, "onset|HED;1|(Def/A, Offset)", "t2"},
		{"TEMPORAL_TAG_ERROR g", defs, "onset|HED;1|(Def/A, Onset);2|(Def/A, Offset);3|(Def/A, Offset)", "t4"},
		{"TEMPORAL_TAG_ERROR j", defs, "onset|HED;1|(Def/A, Inset)", "t2"},
		{"TEMPORAL_TAG_ERROR k", defs, "HED;(Duration/2 months, (Red));(Delay/2 s, (Red))", "t3"},
		{"TEMPORAL_TAG_ERROR n", defs, "onset|HED;1|(Duration/2 minutes, (Red));2|(Duration/2 months, (Red))", "t3"},
		{"TEMPORAL_TAG_ERROR n, in the sidecar", `"a": {"HED": "(Delay/# month, (Red))"}`, "onset|a;1|2;2|3", "s"},
		{"TEMPORAL_TAG_ERROR n, in a cell", `"a": {"HED": "(Delay/#, (Red))"}`, "onset|a;1|2 s;2|3 months", "t3"},
		{"TEMPORAL_TAG_ERROR o", defs, "onset|HED;n/a|(Duration/2 s, (Red));n/a|(Delay/2 s, (Red))", "t3"},
		{"VALUE_INVALID c", `"a": {"HED": "Note/#"}`, "a;x y;x,y", "t3"},
		{"VALUE_INVALID e", `"a": {"HED": {"x": "(Red, {n})", "y": "Blue"}}, "n": {"HED": "Item-count/#"}`, "a|n;x|3;y|many", "t3"},
	} {
		dir := schematest.Files(t, files{"events.json": "{" + c.sidecar + "}", "events.tsv": tabs(c.rows)})
		if got := lines(bind(t, dir, s).Validate(bids.ValidateOptions{}).Diagnostics, strings.Fields(c.name)[0]); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestAMalformedTableWithOneReadingIsStillRead(t *testing.T) {
	dir := schematest.Files(t, files{"events.json": `{"a": {"HED": {"x": "Red"}}}`, "events.tsv": tabs("onset|a |;1|x |;;2| x|")})
	result := bind(t, dir, schematest.Partner(t)).Validate(bids.ValidateOptions{Lenient: true})
	if len(result.Diagnostics) > 0 || result.Rows != 2 {
		t.Errorf("got %d rows and %v", result.Rows, result.Diagnostics)
	}
}

func TestBlankRowsAndUnusedColumnsOfASpreadsheetAreHarmless(t *testing.T) {
	if got := findings(t, schematest.Files(t, files{"events.csv": "onset,HED,,\n1,Red,,\n,,,\n\n2,Blue\n"})); got != "" {
		t.Errorf("got %s", got)
	}
}
