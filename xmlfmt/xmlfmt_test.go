package xmlfmt_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/xmlfmt"
)

const sound = `<?xml version="1.0" ?>
<HED version="1.0.0">
   <schema>
      <node>
         <name>Top</name>
         <description>Rails &amp; roads.</description>
         <attribute>
            <name>relatedTag</name>
            <value>Top</value>
            <value>Tram</value>
         </attribute>
         <node>
            <name>Tram</name>
         </node>
      </node>
   </schema>
   <unitClassDefinitions/>
   <unitModifierDefinitions/>
   <valueClassDefinitions/>
   <schemaAttributeDefinitions/>
   <propertyDefinitions/>
</HED>
`

func read(text string) (*schema.Schema, diag.List) {
	return xmlfmt.Read(diag.NewSource("demo.xml", text))
}

func ExampleRead() {
	s, _ := xmlfmt.Read(diag.NewSource("demo.xml", sound))
	top := s.Tag("Top")
	fmt.Println(top.Description, top.Attributes[1].ValueSpan)
	// Output: Rails & roads. demo.xml:10:20
}

func TestOtherSpellingsOfXMLWriteBackInThePublishedLayout(t *testing.T) {
	for _, c := range [][2]string{
		{"", ""}, {"\n", "\r\n"}, {"\n", ""}, {"&amp;", "&#x26;"}, {"&amp;", "<![CDATA[&]]>"}, {"Rails", "Ra<!-- x -->ils"},
		{"<schema>", "<!-- <x> --><schema >"}, {"</name>", "</name >"}, {`"1.0.0"`, `'1.0.0'`}, {"<name>", "<name>\n  "},
	} {
		s, faults := read(strings.ReplaceAll(sound, c[0], c[1]))
		if got, _ := xmlfmt.Write(s); len(faults) > 0 || string(got) != sound {
			t.Errorf("%q: %v\n%s", c, faults, got)
		}
	}
}

func TestEachFaultIsReportedOnceAndTheRestIsRead(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"&amp;", "&", "6 XML_SYNTAX_INVALID"},
		{"&amp;", "&nbsp;", "6 XML_SYNTAX_INVALID"},
		{"&amp;", "<", "6 XML_SYNTAX_INVALID"},
		{"Top</name>", "Top", "5 XML_SYNTAX_INVALID"},
		{"Top</name>", "Top</nmae>", "5 XML_SYNTAX_INVALID"},
		{"</description>", "</description><colour>red</colour>", "6 XML_SYNTAX_INVALID"},
		{"</description>", "</description>stray", "6 XML_SYNTAX_INVALID"},
		{"<node>", `<node x="1">`, "4 XML_SYNTAX_INVALID"},
		{"</HED>", "", "21 XML_SYNTAX_INVALID"},
		{"</HED>", "</HED><HED/>", "22 XML_SYNTAX_INVALID"},
		{"<propertyDefinitions/>", "", "2 SCHEMA_SECTION_MISSING"},
		{"<propertyDefinitions/>", "<propertyDefinitions/><prologue/>", "21 SCHEMA_SECTION_MISSING"},
		{`"1.0.0"`, `"1" colour="red"`, "2 SCHEMA_VERSION_INVALID; 2 SCHEMA_HEADER_INVALID"},
	} {
		s, faults := read(strings.Replace(sound, c.old, c.new, 1))
		if schematest.Brief(faults) != c.want || s.Tag("Top/Tram") == nil {
			t.Errorf("%q for %q: got %v, want %s", c.new, c.old, faults, c.want)
		}
	}
}

func TestDTDsAndEndlessNestingAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		`<!DOCTYPE HED [<!ENTITY a "b">]>` + sound:                         "1 XML_SYNTAX_INVALID",
		`<HED version="1.0.0"><schema>` + strings.Repeat("<node>", 100000): "1 LIMIT_EXCEEDED",
	} {
		if _, faults := read(text); schematest.Brief(faults) != want {
			t.Errorf("got %.300v, want %s", faults, want)
		}
	}
}

func TestControlCharactersAreRefused(t *testing.T) {
	s, _ := read(sound)
	s.Tag("Top").Description = "bell \a"
	if data, faults := xmlfmt.Write(s); data != nil || schematest.Brief(faults) != "6 CONVERSION_REFUSED" {
		t.Errorf("got %v", faults)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sound)
	f.Add(strings.Replace(sound, "Rails", "<![CDATA[<]]><!-- -->&#233;", 1))
	f.Fuzz(func(t *testing.T, text string) {
		s, faults := read(strings.ToValidUTF8(text, ""))
		for _, d := range faults {
			_ = d.Span.Text() + d.String()
		}
		written, refusals := xmlfmt.Write(s)
		if faults.HasErrors() || len(refusals) > 0 {
			return
		}
		if err := xml.Unmarshal(written, &struct{}{}); err != nil {
			t.Fatal(err)
		}
		again, faults := read(string(written))
		dropBareRepeats(s)
		if diff := cmp.Diff(schematest.Meaning(s), schematest.Meaning(again)); diff != "" || len(faults) > 0 {
			t.Error(faults, diff)
		}
	})
}

// dropBareRepeats removes what XML does not keep: an attribute without a value,
// on an entry that has it already or gives it a value too.
func dropBareRepeats(s *schema.Schema) {
	for e := range s.All() {
		var kept []schema.Attribute
		for i, a := range e.Attributes {
			if a.Value != "" || e.Attribute(a.Name) == &e.Attributes[i] && len(e.Values(a.Name)) == 0 {
				kept = append(kept, a)
			}
		}
		e.Attributes = kept
	}
}

const score = "hed-schemas/library_schemas/score/hedxml/HED_score_2.1.0.xml"

func BenchmarkRead(b *testing.B) {
	source := schematest.CorpusSource(b, score)
	b.SetBytes(int64(len(source.Text)))
	for b.Loop() {
		xmlfmt.Read(source)
	}
}

func BenchmarkWrite(b *testing.B) {
	s, _ := xmlfmt.Read(schematest.CorpusSource(b, score))
	for b.Loop() {
		xmlfmt.Write(s)
	}
}

func TestXMLThatWouldExhaustMemoryIsRefused(t *testing.T) {
	s, text := &schema.Schema{Header: schema.Header{Version: schema.Text{Value: "1.0.0"}}}, strings.Repeat("x", 1<<20)
	for i := range 601 {
		s.Add(&schema.Entry{Name: fmt.Sprint("T", i), Description: text})
	}
	if data, faults := xmlfmt.Write(s); data != nil || len(faults) != 1 || faults[0].Code != diag.LimitExceeded {
		t.Errorf("got %d bytes and %v", len(data), faults)
	}
}

func TestAStreamOfManyPiecesIsWhatWriteReturns(t *testing.T) {
	s, _ := read(strings.Replace(sound, "<schema>", "<schema>"+strings.Repeat("<node><name>Stop</name></node>", 10_000), 1))
	want, _ := xmlfmt.Write(s)
	var got strings.Builder
	size, faults, err := xmlfmt.Stream(&got, s)
	if err != nil || len(faults) > 0 || size != len(want) || size < 500_000 || got.String() != string(want) {
		t.Errorf("streamed %d bytes, want the same %d; faults %v, error %v", size, len(want), faults, err)
	}
	closed, broken := io.Pipe()
	_ = closed.Close()
	if _, _, err := xmlfmt.Stream(broken, s); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("into a closed pipe, the error is %v", err)
	}
}
