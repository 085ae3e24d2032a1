package report

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diag"
)

func printed(t *testing.T, r Report, format Format) string {
	t.Helper()
	var out strings.Builder
	if err := r.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestALongReportIsFoldedByRuleAndFile(t *testing.T) {
	r := Report{Diagnostics: diag.List{diag.Errorf(diag.TagInvalid, diag.Span{}, "rare")}}
	for i := range 7000 {
		d := diag.Warningf(diag.StyleWarning, diag.NewSource(fmt.Sprint(i%7, ".xml"), "").Span(0, 0), "common %d", i)
		d.Rule = "naming"
		r.Diagnostics.Add(d)
	}
	if count := strings.Count(printed(t, r, Text), "common"); count != 7000 {
		t.Errorf("%d findings are listed unfolded", count)
	}
	r.Digest = "add --all"
	const want = `0.xml:1:1: warning STYLE_WARNING: common 0
      = naming: 7,000 warnings in 7 files
        1000  0.xml
        1000  1.xml
        1000  2.xml
        1000  3.xml
        1000  4.xml
        2000  in 2 other files

error TAG_INVALID: rare

Folded by rule and file; to see every finding, add --all.
1 error, 7,000 warnings
`
	if got := printed(t, r, Text); got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestSARIFDescribesPlacesAndEscapes(t *testing.T) {
	r := Report{Subjects: []string{"a.xml", "pets_9.0.0"}, Diagnostics: diag.List{diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "no {pets_9.0.0}")}}
	got := printed(t, r, SARIF)
	for _, want := range []string{`"no {{pets_9.0.0}}"`, `"uri": "pets_9.0.0"`, `"startLine": 1`, `"shortDescription"`, `"text": "SCHEMA_LOAD_FAILED: `} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}

func TestAReasonThatManyFilesShareIsSaidOnce(t *testing.T) {
	got := FoldSkipped([]string{"a: x", "b: y", "c: x", "d: x", "e: x"})
	if want := []string{"a and 3 more: x", "b: y"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
