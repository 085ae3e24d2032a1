package format_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/format"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/tsvfmt"
)

// through returns s written in a format and read again, or nil with the refusals.
func through(f format.Format, s *schema.Schema, c format.Context) (*schema.Schema, diag.List) {
	out, refusals := format.Render(f, s, "schema", c)
	var sources []*diag.Source
	for _, file := range out.Files {
		sources = append(sources, diag.NewSource(file.Path, string(file.Data)))
	}
	switch {
	case refusals.HasErrors():
		return nil, refusals
	case f == format.TSV:
		return tsvfmt.Read(sources)
	}
	s, _, faults := format.Read(sources[0], diag.SpecCurrent)
	return s, faults
}

func TestAnySchemaSurvivesEveryFormat(t *testing.T) {
	partner := schematest.Partner(t)
	schematest.Check(t, func(t *rapid.T) {
		s := schematest.GenerateLibrary(t)
		var c format.Context
		switch merged, _ := merge.Partner(s, partner); rapid.IntRange(0, 2).Draw(t, "form") {
		case 1:
			s = merged
		case 2:
			c = format.Context{Merged: merged, FirstID: 900_000}
		}
		want := schematest.Meaning(s)
		for _, f := range rapid.Permutation([]format.Format{format.Wiki, format.XML, format.JSON, format.TSV}).Draw(t, "formats") {
			var faults diag.List
			if s, faults = through(f, s, c); len(faults) > 0 {
				t.Fatal(f, faults)
			}
			if diff := cmp.Diff(want, schematest.Meaning(s)); diff != "" || format.Of(s) != f {
				t.Fatal(f, format.Of(s), diff)
			}
		}
	})
}

func TestSavingWhatXMLCannotHoldLeavesTheOldFile(t *testing.T) {
	dir := schematest.Files(t, map[string]string{"out.xml": "old"})
	s := schematest.Partner(t)
	s.Epilogue.Value = "a bell \a"
	faults, err := format.Save(format.XML, s, filepath.Join(dir, "out.xml"), format.Context{})
	data, _ := os.ReadFile(filepath.Join(dir, "out.xml"))
	left, _ := os.ReadDir(dir)
	if err != nil || len(faults) != 1 || faults[0].Code != diag.ConversionRefused || string(data) != "old" || len(left) != 1 {
		t.Errorf("faults %v, error %v, content %q, files %v", faults, err, data, left)
	}
}
