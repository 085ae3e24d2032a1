package jsonfmt_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/jsonfmt"
	"github.com/hedschema/hedschema/schema"
)

const sound = `{"version": "1.0.0", "library": "demo", "withStandard": "8.4.0", "unmerged": "True",
"tags": {
"Stop": {"parent": "Tram", "explicitAttributes": {"relatedTag": ["Red", "Item"]},
  "placeholder": {"takesValue": true}},
"Tram": {"short_form": "Tram", "description": "On rails.", "parent": "Device", "children": ["Stop"],
  "attributes": {"extensionAllowed": true}, "explicitAttributes": {"rooted": "Device"}},
"Depot": {"attributes": {}, "explicitAttributes": {}}},
"units": {"league": {"conversionFactor": 4828}},
"unit_classes": {"tripUnits": {"units": ["league"], "default_units": "league"}},
"unit_modifiers": {}, "value_classes": {}, "schema_attributes": {}, "properties": {},
"sources": [{"name": "Atlas", "link": "https://example.org"}]}`

func read(text string) (*schema.Schema, diag.List) {
	return jsonfmt.Read(diag.NewSource("demo.json", text))
}

func ExampleRead() {
	s, _ := jsonfmt.Read(diag.NewSource("demo.json", sound))
	stop := s.Tag("Stop")
	fmt.Println(stop.Placeholder().Path(), stop.Attributes[1], stop.Attributes[1].ValueSpan)
	// Output: Tram/Stop/# relatedTag=Item demo.json:3:74
}

func TestEachSlipGetsOneMessageOnItsLine(t *testing.T) {
	for _, c := range [][3]string{
		{"", "", ""},
		{`"parent": "Tram"`, `"parent": "Tarm"`, "3 JSON_SYNTAX_INVALID"},
		{`{"extensionAllowed": true}`, `3`, "6 JSON_SYNTAX_INVALID"},
		{`"parent": "Device"`, `"parent": "Stop"`, "5 JSON_SYNTAX_INVALID"},
		{`"parent": "Tram"`, `"parent": 7`, "3 JSON_SYNTAX_INVALID"},
		{`"short_form": "Tram"`, `"short_form": "Bus"`, "5 JSON_SYNTAX_INVALID"},
		{`"description"`, `"descriptio"`, "5 JSON_SYNTAX_INVALID"},
		{`"Item"`, `{}`, "3 JSON_SYNTAX_INVALID"},
		{`["Stop"]`, `["Stop", "Gone"]`, "5 JSON_SYNTAX_INVALID warning"},
		{`"attributes": {},`, `"attributes": {"unique": true},`, "7 JSON_SYNTAX_INVALID warning"},
		{`["league"]`, `[]`, "8 JSON_SYNTAX_INVALID"},
		{`"value_classes": {}, `, ``, "1 SCHEMA_SECTION_MISSING"},
		{`"value_classes"`, `"value_clases"`, "10 JSON_SYNTAX_INVALID"},
		{`"1.0.0"`, `1.0`, "1 SCHEMA_VERSION_INVALID"},
		{`"name": "Atlas", `, ``, "11 JSON_SYNTAX_INVALID"},
		{`4828}},`, `4828}}`, "8 JSON_SYNTAX_INVALID"},
		{sound, `{"onset": {}}`, "1 SCHEMA_HEADER_INVALID"},
	} {
		if _, faults := read(strings.Replace(sound, c[0], c[1], 1)); schematest.Brief(faults) != c[2] {
			t.Errorf("%s as %s: got %v, want %q", c[0], c[1], faults, c[2])
		}
	}
}

func TestSiblingsFollowTheListOfChildrenAndNotTheKeys(t *testing.T) {
	s, faults := read(strings.Replace(sound, `"Depot": {`, `"A": {"parent": "Depot"}, "B": {"parent": "Depot"}, "C": {"parent": "Depot"}, "Depot": {"children": ["C", "B"], `, 1))
	if got := strings.Join(s.Names(schema.KindTag), " "); got != "Tram Stop Depot C B A" || len(faults) > 0 {
		t.Error(got, faults)
	}
}

func TestDerivedFieldsComeFromThePartner(t *testing.T) {
	text := schematest.Library("'''Tram''' {rooted=Device}")
	library, merged := schematest.Read(t, text), schematest.Merged(t, text)
	with, _ := jsonfmt.Write(library, merged)
	longForm := `"long_form": "` + merged.Tag("Tram").Path() + `"`
	if !strings.Contains(string(with), longForm) || !strings.Contains(string(with), `"extensionAllowed": true`) {
		t.Errorf("want %s and an inherited attribute in\n%s", longForm, with)
	}
}

func TestWithoutThePartnerALibraryIsRightOrRefused(t *testing.T) {
	for tags, refused := range map[string]bool{
		"'''Tram''' {rooted=Device}":                  true,
		"'''Tram''' {relatedTag=Device}\n* Cable-car": true,
		"'''Tram'''\n* Cable-car {relatedTag=Device}": false,
	} {
		text := schematest.Library(tags)
		library := schematest.Read(t, text)
		want, _ := jsonfmt.Write(library, schematest.Merged(t, text))
		for _, merged := range []*schema.Schema{nil, library} {
			got, faults := jsonfmt.Write(library, merged)
			if faults.HasErrors() != refused || refused && got != nil || !refused && string(got) != string(want) {
				t.Errorf("%s: got %v\n%s", tags, faults, got)
			}
		}
	}
}

func TestWhatJSONCannotHoldIsRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		schematest.Library("'''A'''\n* B\n* B"):                                  "a second tag called B",
		schematest.Library("'''A'''\n* #\n** C"):                                 "the placeholder A/#",
		schematest.Library("", "'''Unit classes'''\n* tripUnits {units=league}"): "called units",
	} {
		data, faults := jsonfmt.Write(schematest.Read(t, text), nil)
		if data != nil || len(faults) != 1 || faults[0].Code != diag.ConversionRefused || !strings.Contains(faults[0].Message, want) {
			t.Errorf("got %v, want a refusal of %s", faults, want)
		}
	}
}

func TestAChainOfParentsPastTheLimitIsRefused(t *testing.T) {
	for depth, want := range map[int]string{200: "", 201: "2 LIMIT_EXCEEDED", 50_000: "2 LIMIT_EXCEEDED"} {
		var tags strings.Builder
		for i := depth - 1; i > 0; i-- {
			fmt.Fprintf(&tags, `"T%d": {"parent": "T%d"}, `, i, i-1)
		}
		if _, faults := read(strings.Replace(sound, `"tags": {`, `"tags": {`+tags.String()+`"T0": {},`, 1)); schematest.Brief(faults) != want {
			t.Errorf("depth %d: got %v, want %q", depth, faults, want)
		}
	}
}

func TestPublishedFilesWriteBackToTheByte(t *testing.T) {
	for _, path := range []string{"standard_schema/hedjson/HED8.4.0.json", "library_schemas/score/hedjson/HED_score_2.1.0.json"} {
		source := schematest.CorpusSource(t, "hed-schemas/"+path)
		s, faults := jsonfmt.Read(source)
		if data, _ := jsonfmt.Write(s, nil); len(faults) > 0 || string(data) != source.Text {
			t.Errorf("%s differs; faults: %v", path, faults)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sound)
	f.Fuzz(func(t *testing.T, text string) {
		s, faults := read(strings.ToValidUTF8(text, ""))
		for _, d := range faults {
			_ = d.Span.Text() + d.String()
		}
		written, refusals := jsonfmt.Write(s, nil)
		if faults.HasErrors() || len(refusals) > 0 {
			return
		}
		again, faults := read(string(written))
		if diff := cmp.Diff(schematest.Meaning(s), schematest.Meaning(again)); diff != "" || len(faults) > 0 {
			t.Error(faults, diff)
		}
	})
}
