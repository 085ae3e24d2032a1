package checks_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

func ExampleValidate() {
	text := strings.Replace(schematest.PartnerText, "suggestedTag=Color", "suggestedTag=Colour", 1)
	d := store.New(store.Config{Offline: true}).Parse(diag.NewSource("draft.mediawiki", text))
	for _, fault := range checks.Validate(context.Background(), d, checks.Options{}).Diagnostics {
		fmt.Println(fault, "-", fault.Help)
	}
	// Output: draft.mediawiki:9:39: error SCHEMA_ATTRIBUTE_VALUE_INVALID: suggestedTag "Colour" is not a tag - did you mean "Color"?
}

var library = schematest.Library

// history returns a checkout with the partner, an old-style partner, and one
// earlier release of the demo library.
func history(t *testing.T) string {
	t.Helper()
	old := strings.NewReplacer("8.4.0", "8.2.0", "boolRange", "boolProperty", "tagDomain", "nodeProperty", "unitDomain", "unitProperty", "elementDomain", "elementProperty", ", tagRange", "")
	return schematest.Files(t, map[string]string{
		"HED8.4.0.mediawiki": schematest.PartnerText,
		"HED8.2.0.mediawiki": old.Replace(schematest.PartnerText),
		"library_data.json":  `{"demo": {"id_range": [900000, 919999]}}`,
		"library_schemas/demo/hedwiki/HED_demo_1.0.0.mediawiki": strings.Replace(library("'''Kept''' {hedId=HED_0900001}"), "1.1.0", "1.0.0", 1),
	})
}

func validate(t *testing.T, dir, text string, options checks.Options) checks.Result {
	t.Helper()
	s := store.New(store.Config{Dirs: []string{dir}, Offline: true, Spec: options.Spec})
	return checks.Validate(t.Context(), s.Parse(diag.NewSource("draft.mediawiki", text)), options)
}

func edit(text, old, replacement string) string { return strings.Replace(text, old, replacement, 1) }

const (
	units      = "'''Unit classes'''\n"
	classes    = "'''Value classes'''\n"
	attributes = "'''Schema attributes'''\n"
	gone       = "{deprecatedFrom=1.0.0}"
)

func TestEveryLetteredCaseOfSpecification320(t *testing.T) {
	dir, plain := history(t), library("'''A'''")
	for name, c := range map[string]struct{ text, want string }{
		"ATTRIBUTE a":   {library("'''A''' <nowiki>{shiny}</nowiki>"), "4 SCHEMA_ATTRIBUTE_INVALID"},
		"ATTRIBUTE b":   {library("'''A''' <nowiki>{SIUnit}</nowiki>"), "4 SCHEMA_ATTRIBUTE_INVALID"},
		"ATTRIBUTE":     {library("'''A'''\n* <nowiki># {unitClass=none}</nowiki>"), "5 SCHEMA_ATTRIBUTE_INVALID"},
		"CHARACTER a":   {library("'''Café'''"), "4 SCHEMA_CHARACTER_INVALID"},
		"DUPLICATE a":   {library("'''A'''\n* a"), "5 SCHEMA_DUPLICATE_NODE"},
		"HEADER a":      {edit(plain, `"demo"`, "demo"), "1 SCHEMA_HEADER_INVALID"},
		"HEADER b":      {edit(plain, "HED ", `HED author="x" `), "1 SCHEMA_HEADER_INVALID"},
		"LIBRARY a":     {edit(plain, "demo", "demo2"), "1 SCHEMA_LIBRARY_INVALID"},
		"LIBRARY b":     {edit(plain, `library="demo"`, ""), "1 SCHEMA_LIBRARY_INVALID"},
		"LIBRARY c":     {edit(plain, "8.4.0", "8.7.1"), "1 SCHEMA_LIBRARY_INVALID"},
		"LIBRARY d":     {edit(schematest.PartnerText, "'''Item''' <nowiki>{", "'''Item''' <nowiki>{rooted=Red, "), "17 SCHEMA_LIBRARY_INVALID"},
		"LIBRARY e":     {library("'''A'''\n* B <nowiki>{rooted=Red}</nowiki>"), "5 SCHEMA_LIBRARY_INVALID"},
		"LIBRARY f":     {library("'''A''' <nowiki>{rooted}</nowiki>\n* B"), "4 SCHEMA_LIBRARY_INVALID"},
		"LIBRARY g":     {library("'''A''' <nowiki>{inLibrary=demo}</nowiki>"), "4 SCHEMA_LIBRARY_INVALID"},
		"LIBRARY h":     {library("", classes+"* nameClass"), "9 SCHEMA_LIBRARY_INVALID"},
		"LIBRARY 7.2.3": {library("", "'''Properties'''\n* odd"), "11 SCHEMA_LIBRARY_INVALID"},
		"SECTION a":     {edit(plain, classes, ""), "8 SCHEMA_SECTION_MISSING"},
		"SECTION b":     {edit(plain, classes+attributes, attributes+classes), "9 SCHEMA_SECTION_MISSING"},
		"VERSION a":     {edit(plain, "1.1.0", "next"), "1 SCHEMA_VERSION_INVALID"},
		"VERSION b":     {edit(plain, `version="1.1.0"`, ""), "1 SCHEMA_VERSION_INVALID"},
		"VERSION c":     {edit(plain, "1.1.0", "1.01.0"), "1 SCHEMA_VERSION_INVALID"},
		"DELIMITERS a":  {library("'''A''' <nowiki>[x]</nowiki"), "4 WIKI_DELIMITERS_INVALID"},
		"DELIMITERS b":  {library("'''A''' [x]"), "4 WIKI_DELIMITERS_INVALID"},
		"DELIMITERS c":  {library("'''A''' <nowiki>[x][y]</nowiki>"), "4 WIKI_DELIMITERS_INVALID"},
		"LINE_START a":  {library("'''A'''\nB"), "5 WIKI_LINE_START_INVALID"},
		"SEPARATOR a":   {edit(plain, "!# end schema\n"+units, units+"!# end schema\n"), "6 WIKI_SEPARATOR_INVALID"},
		"SEPARATOR b":   {edit(plain, "!# end hed", ""), "14 WIKI_SEPARATOR_INVALID"},
	} {
		if got := validate(t, dir, c.text, checks.Options{Spec: diag.Spec320}).Diagnostics; schematest.Brief(got) != c.want {
			t.Errorf("%s: got %v, want %s", name, got, c.want)
		}
	}
	d := store.New(store.Config{Spec: diag.Spec320}).Parse(diag.NewSource("draft.xml", `<HED version="1.0.0"><schema>`))
	if got := checks.Validate(t.Context(), d, checks.Options{Spec: diag.Spec320}).Diagnostics; schematest.Brief(got) != "1 XML_SYNTAX_INVALID" {
		t.Errorf("XML_SYNTAX a: got %v", got)
	}
}

func TestCurrentRulesHoldForBothGenerationsOfProperties(t *testing.T) {
	const value, deprecation, character = " SCHEMA_ATTRIBUTE_VALUE_INVALID", " SCHEMA_DEPRECATION_ERROR", " SCHEMA_CHARACTER_INVALID"
	dir := history(t)
	for _, c := range []struct{ text, want string }{
		{library("'''A''' {suggestedTag=Color/red, hedId=HED_0900002}\n* # {takesValue=true}", units+"* u {defaultUnits=kv}\n** v {SIUnit, unitSymbol}\n** V {unitSymbol}"), ""},
		{library("'''A''' {relatedTag=Nowhere}"), "4" + value},
		{library("'''A''' {relatedTag}"), "4" + value},
		{library("'''A''' {requireChild=no}"), "4" + value},
		{library("'''A''' {takesValue}"), "4" + value},
		{library("'''A'''\n* # {valueClass=none}"), "5" + value},
		{library("", units+"* u {defaultUnits=s}\n** v {conversionFactor=0}"), "7" + value + "; 8" + value},
		{library("", classes+"* c {allowedCharacter=leters}"), "9" + value},
		{library("'''A''' {annotation=zz:top, annotation=dc:source Rumour, annotation=dc:source Handbook p. 3}"), "4" + value + " warning; 4" + value + " warning"},
		{library("'''A''' {reserved}"), "4 SCHEMA_LIBRARY_INVALID"},
		{library("", "'''Properties'''\n* odd"), "11 SCHEMA_LIBRARY_INVALID"},
		{edit(library("'''A''' {rooted=Red}"), ` unmerged="True"`, ""), "1 SCHEMA_LIBRARY_INVALID"},
		{library("'''A'''\n* #\n* B"), "5 SCHEMA_ATTRIBUTE_INVALID"},
		{library("'''A'''\n* #\n** B"), "6 SCHEMA_ATTRIBUTE_INVALID"},
		{library("'''A'''\n* #\n* #"), "6 SCHEMA_DUPLICATE_NODE"},
		{library("'''Z''' {extensionAllowed}\n* Y\n** Twin\n* X\n** Twin"), "8 SCHEMA_DUPLICATE_NODE"},
		{library("", units+"* u\n** volt\n* w\n** Volt"), "10 SCHEMA_DUPLICATE_NODE"},
		{library("'''Two words'''\n* B {relatedTag=Two-words}"), "4" + character},
		{library("'''En–dash'''\n* B {relatedTag=En-dash}"), "4" + character},
		{library("'''A''' [a {b}]"), "4" + character + " warning"},
		{library("", "'''Epilogue'''\na\tb"), "12" + character + " warning"},
		{library("'''A''' {deprecatedFrom=0.9.0}\n'''B''' {deprecatedFrom=1.1.0}"), "4" + deprecation + "; 5" + deprecation},
		{library("'''A''' {suggestedTag=Gentalia}"), "4" + deprecation},
		{library("'''A''' " + gone + "\n* B"), "5" + deprecation},
		{library("'''A''' {old}", attributes+"* old "+gone), "4" + deprecation},
		{library("", units+"* u "+gone+"\n** v"), "8" + deprecation},
		{library("", units+"* u {defaultUnits=v}\n** v "+gone), "7" + deprecation},
		{library("'''A'''\n* # {valueClass=c}", classes+"* c "+gone), "5" + deprecation},
		{library("'''A''' {hedId=HED_1}\n'''B''' {hedId=HED_0012002}"), "4" + value + "; 5" + value},
		{library("'''Copy''' {hedId=HED_0900001}\n'''Kept''' {hedId=HED_0900001}"), "4" + value},
		{library("'''Kept''' {hedId=HED_0900002}"), "4" + value},
		{library("'''Renamed''' {hedId=HED_0900001}"), ""},
	} {
		for _, partner := range []string{"8.4.0", "8.2.0"} {
			if got := validate(t, dir, edit(c.text, "8.4.0", partner), checks.Options{}).Diagnostics; schematest.Brief(got) != c.want {
				t.Errorf("with %s: got %v, want %s in\n%s", partner, got, c.want, c.text)
			}
		}
	}
}

func TestRulesRunDespiteSyntaxErrorsAndBlameNoSoundLine(t *testing.T) {
	text := library("'''A''' {sugestedTag=Red [Lost brace.]\n- B\n** # {takesValue}\n* C {relatedTag=B, relatedTag=Rde}\n****** D\n** E", units+"* u {defaultUnits=v}\n- v {SIUnit}")
	want := "4 WIKI_DELIMITERS_INVALID; 4 SCHEMA_ATTRIBUTE_INVALID; 5 WIKI_LINE_START_INVALID; 7 SCHEMA_ATTRIBUTE_VALUE_INVALID; 8 WIKI_LINE_START_INVALID; 13 WIKI_LINE_START_INVALID"
	if got := validate(t, history(t), text, checks.Options{}).Diagnostics; schematest.Brief(got) != want {
		t.Errorf("got %v", got)
	}
}

func TestFaultsOfThePartnerAreNotReported(t *testing.T) {
	dir := schematest.Files(t, map[string]string{"HED8.4.0.mediawiki": edit(schematest.PartnerText, "suggestedTag=Color", "suggestedTag=Nowhere")})
	if got := validate(t, dir, library("'''A'''"), checks.Options{}).Diagnostics; len(got) > 0 {
		t.Errorf("got %v", got)
	}
}

func TestRulesThatLackAnEarlierReleaseSaySo(t *testing.T) {
	result := validate(t, schematest.PartnerDir(t), library("'''A''' {deprecatedFrom=1.0.0, hedId=HED_0900001}"), checks.Options{})
	if len(result.Diagnostics) > 0 || len(result.Skipped) != 3 {
		t.Errorf("got %v, and skipped %q", result.Diagnostics, result.Skipped)
	}
}

func TestLintAdvises(t *testing.T) {
	text := edit(library("'''camelCase''' [x]\n* Bare\n* Sensory-events [x]\n* EEG-trace [x]\n** #\n* D [x]\n* E [x]\n* F [x]\n* G [x]\n* H [x]"), "8.4.0", "8.2.0")
	var got string
	for _, d := range validate(t, history(t), text, checks.Options{Lint: true}).Diagnostics {
		got += string(d.Severity) + " " + string(d.Code) + " " + d.Message + " " + d.Help + "\n"
	}
	advice := []string{"not the latest", "prologue is empty", `"Camel-case"`, "8 children", "Bare has no description", "nearly the partner's Sensory-event", "lacks takesValue", "epilogue is empty"}
	for _, want := range advice {
		if !strings.Contains(got, want) {
			t.Errorf("no advice about %q", want)
		}
	}
	if strings.Count(got, "warning STYLE_WARNING") != len(advice) {
		t.Errorf("got\n%s", got)
	}
}

func BenchmarkValidate(b *testing.B) {
	s := store.New(store.Config{Dirs: []string{schematest.Corpus(b, "hed-schemas")}, Offline: true})
	source := schematest.CorpusSource(b, "hed-schemas/library_schemas/score/hedwiki/HED_score_2.1.0.mediawiki")
	for b.Loop() {
		checks.Validate(b.Context(), s.Parse(source), checks.Options{})
	}
}

func FuzzValidate(f *testing.F) {
	f.Add(library("'''A''' {rooted=Item, hedId=HED_0900001}\n* B {deprecatedFrom=1.0.0, relatedTag=A}\n** # {takesValue, unitClass=u}",
		units+"* u {defaultUnits=v}\n** v {conversionFactor=1.0}", classes+"* c {allowedCharacter=letters}", attributes+"* p {tagDomain}"))
	f.Add(schematest.PartnerText)
	s := store.New(store.Config{Dirs: []string{schematest.PartnerDir(f)}, Offline: true})
	f.Fuzz(func(t *testing.T, text string) {
		d := s.Parse(diag.NewSource("draft.mediawiki", text))
		schematest.InPlace(t, checks.Validate(t.Context(), d, checks.Options{Lint: true}).Diagnostics)
	})
}
