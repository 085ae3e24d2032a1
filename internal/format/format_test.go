package format_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/format"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
)

func TestAnySchemaSurvivesEveryFormat(t *testing.T) {
	partner := schematest.Partner(t)
	schematest.Check(t, func(t *rapid.T) {
		s := schematest.GenerateLibrary(t)
		if rapid.Bool().Draw(t, "merged") {
			s, _ = merge.Partner(s, partner)
		}
		want := schematest.Meaning(s)
		for _, f := range []format.Format{format.Wiki, format.XML, format.Wiki} {
			data, refusals := format.Write(f, s)
			var faults diag.List
			if s, _, faults = format.Read(diag.NewSource("-", string(data)), diag.SpecCurrent); len(faults) > 0 {
				t.Fatal(f, refusals, faults)
			}
			if diff := cmp.Diff(want, schematest.Meaning(s)); diff != "" {
				t.Fatal(f, diff)
			}
		}
	})
}
