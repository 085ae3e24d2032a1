package lineage_test

import (
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/jsonfmt"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/tsvfmt"
	"github.com/hedschema/hedschema/wiki"
	"github.com/hedschema/hedschema/xmlfmt"
)

func byHand(entries ...*schema.Entry) *schema.Schema {
	s := &schema.Schema{Header: schema.Header{Version: schema.Text{Value: "8.4.0"}}}
	for _, e := range entries {
		s.Add(e)
	}
	return s
}

func holding(parent, child *schema.Entry) *schema.Entry {
	parent.Add(child)
	return parent
}

func TestEveryWriterRefusesAMisshapenSchema(t *testing.T) {
	cycle := &schema.Entry{Name: "A"}
	cycle.Add(cycle)
	for _, c := range []struct {
		cause string
		s     *schema.Schema
	}{
		{"no schema", nil},
		{"no version", &schema.Schema{}},
		{"no name", byHand(&schema.Entry{})},
		{"attribute of", byHand(&schema.Entry{Name: "A", Attributes: []schema.Attribute{{Value: "x"}}})},
		{"tag is nil", byHand(&schema.Entry{Name: "A", Children: []*schema.Entry{nil}})},
		{"Parent", byHand(&schema.Entry{Name: "A", Children: []*schema.Entry{{Name: "#", Parent: &schema.Entry{}}}})},
		{"Parent", byHand(cycle)},
		{"no section of its own", byHand(&schema.Entry{Name: "m", Kind: schema.KindUnit})},
		{"where a tag belongs", byHand(holding(&schema.Entry{Name: "A"}, &schema.Entry{Name: "B", Kind: 200}))},
		{"cannot have children", byHand(holding(&schema.Entry{Name: "a", Kind: schema.KindProperty}, &schema.Entry{Name: "b", Kind: schema.KindProperty}))},
	} {
		all := map[string]diag.List{}
		_, all["wiki"] = wiki.Write(c.s)
		_, all["xml"] = xmlfmt.Write(c.s)
		_, all["stream"], _ = xmlfmt.Stream(io.Discard, c.s)
		_, all["json"] = jsonfmt.Write(c.s, nil)
		_, all["tsv"] = tsvfmt.Write(c.s, tsvfmt.Options{})
		if c.s != nil {
			_, all["json, as merged"] = jsonfmt.Write(byHand(), c.s)
		}
		for name, faults := range all {
			if len(faults) != 1 || !strings.Contains(faults[0].String(), c.cause) {
				t.Errorf("%s: got %v, want %q", name, faults, c.cause)
			}
		}
	}
}

func TestASchemaWithoutSpansReadsBackFromEveryFormat(t *testing.T) {
	s := byHand(
		holding(&schema.Entry{Name: "Speed", Description: "How fast."}, &schema.Entry{Name: "#", Attributes: []schema.Attribute{{Name: "takesValue"}}}),
		holding(&schema.Entry{Name: "speedUnits", Kind: schema.KindUnitClass}, &schema.Entry{Name: "knot", Kind: schema.KindUnit}),
		&schema.Entry{Name: "takesValue", Kind: schema.KindAttribute},
		&schema.Entry{Name: "Atlas", Kind: schema.KindSource, Link: "https://example.org", Description: "Maps."},
	)
	source := func(data []byte, faults diag.List) *diag.Source {
		if len(faults) > 0 {
			t.Fatal(faults)
		}
		return diag.NewSource("s", string(data))
	}
	same := func(again *schema.Schema, faults diag.List) {
		t.Helper()
		if diff := cmp.Diff(schematest.Meaning(s), schematest.Meaning(again)); diff != "" || len(faults) > 0 {
			t.Error(faults, diff)
		}
	}
	same(wiki.Read(source(wiki.Write(s)), diag.SpecCurrent))
	same(xmlfmt.Read(source(xmlfmt.Write(s))))
	same(jsonfmt.Read(source(jsonfmt.Write(s, nil))))
	files, _ := tsvfmt.Write(s, tsvfmt.Options{})
	var tables []*diag.Source
	for _, f := range files {
		tables = append(tables, diag.NewSource(f.Name, string(f.Data)))
	}
	same(tsvfmt.Read(tables))
}

func TestEveryReaderRefusesANilSource(t *testing.T) {
	refused := func(s *schema.Schema, faults diag.List) {
		t.Helper()
		if s == nil || len(faults) != 1 || !faults.HasErrors() || faults[0].String() == "" {
			t.Errorf("got %v, %v", s, faults)
		}
	}
	refused(wiki.Read(nil, diag.SpecCurrent))
	refused(xmlfmt.Read(nil))
	refused(jsonfmt.Read(nil))
	refused(tsvfmt.Read(nil))
	refused(tsvfmt.Read([]*diag.Source{nil}))
	if got := tsvfmt.OwnColumns(nil); got != nil {
		t.Errorf("got the columns %v", got)
	}
	if _, _, err := xmlfmt.Stream(nil, byHand()); err == nil {
		t.Error("streamed to no writer")
	}
}
