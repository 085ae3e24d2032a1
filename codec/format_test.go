package codec_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/tsvfmt"
)

// through returns s written in a format and read again, or nil with the refusals.
func through(f codec.Format, s *schema.Schema, c codec.Options) (*schema.Schema, diag.List) {
	out, refusals := codec.Files(f, s, "schema", c)
	var sources []*diag.Source
	for _, file := range out {
		sources = append(sources, diag.NewSource(file.Path, string(file.Data)))
	}
	switch {
	case refusals.HasErrors():
		return nil, refusals
	case f == codec.TSV:
		return tsvfmt.Read(sources)
	}
	s, _, faults := codec.Read(sources[0], diag.SpecCurrent)
	return s, faults
}

func TestAnySchemaSurvivesEveryFormat(t *testing.T) {
	partner := schematest.Partner(t)
	schematest.Check(t, func(t *rapid.T) {
		s := schematest.GenerateLibrary(t)
		var c codec.Options
		switch merged, _ := merge.Partner(s, partner); rapid.IntRange(0, 2).Draw(t, "form") {
		case 0:
			c.Merged = merged
		case 1:
			s = merged
		case 2:
			c = codec.Options{Merged: merged, FirstID: 900_000}
		}
		want := schematest.Meaning(s)
		for _, f := range rapid.Permutation([]codec.Format{codec.Wiki, codec.XML, codec.JSON, codec.TSV}).Draw(t, "formats") {
			var faults diag.List
			if s, faults = through(f, s, c); len(faults) > 0 {
				t.Fatal(f, faults)
			}
			if diff := cmp.Diff(want, schematest.Meaning(s)); diff != "" || codec.Of(s) != f {
				t.Fatal(f, codec.Of(s), diff)
			}
		}
	})
}

func TestWhatCannotBeWrittenIsRefused(t *testing.T) {
	bell := schematest.Partner(t)
	bell.Epilogue.Value = "a bell \a"
	for name, c := range map[string]struct {
		f codec.Format
		s *schema.Schema
	}{"a bell in XML": {codec.XML, bell}, "no schema": {codec.Wiki, nil}, "no format": {"yaml", schematest.Partner(t)}} {
		if files, faults := codec.Files(c.f, c.s, "out", codec.Options{}); len(files) > 0 || len(faults) != 1 || faults[0].Code != diag.ConversionRefused {
			t.Errorf("%s: got %d files and %v", name, len(files), faults)
		}
	}
}

func Example() {
	s, from, _ := codec.Read(diag.NewSource("draft", schematest.Library("'''Tram'''")), diag.SpecCurrent)
	files, _ := codec.Files(codec.XML, s, "draft.xml", codec.Options{})
	fmt.Println(from, "to", files[0].Path, bytes.Contains(files[0].Data, []byte("<name>Tram</name>")))
	// Output: wiki to draft.xml true
}
