package codec_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/tsvfmt"
	"github.com/hedschema/hedschema/wiki"
	"github.com/hedschema/hedschema/xmlfmt"
)

const (
	sourcesHeading   = "'''Sources'''\n"
	prefixesHeading  = "'''Prefixes'''\n"
	externalsHeading = "'''External annotations'''\n"
	sourceRow        = "* <nowiki>source=Atlas,link=https://example.org/atlas,description=Maps, charts.</nowiki>\n"
	prefixRow        = "* <nowiki>prefix=geo:,namespace=https://example.org/geo,description=Places.</nowiki>\n"
)

// withExtras returns a library that has the given lines after its epilogue's heading.
func withExtras(partner, lines string) string {
	return strings.NewReplacer("8.4.0", partner, sourcesHeading+prefixesHeading+externalsHeading, lines).Replace(schematest.Library("'''A'''"))
}

func TestEmptyExtraSectionsAreWrittenFrom840AndTheirAbsenceIsRecorded(t *testing.T) {
	for partner, absent := range map[string]int{"8.3.0": 3, "8.4.0": 0, "8.5.0": 0} {
		for _, f := range []codec.Format{codec.Wiki, codec.XML, codec.JSON} {
			data, _ := codec.Write(f, schematest.Read(t, withExtras(partner, "")))
			back, _, faults := codec.Read(diag.NewSource("a", string(data)), diag.SpecCurrent)
			if len(faults) > 0 || len(back.Lapses.Absent) != absent {
				t.Errorf("%s as %s: got %v and %v", partner, f, faults, back.Lapses)
			}
		}
	}
}

func TestTheFixesOfLapsesRestoreTheSectionsWithTheirRows(t *testing.T) {
	whole := sourcesHeading + sourceRow + prefixesHeading + prefixRow + externalsHeading
	for name, c := range map[string]struct{ text, want string }{
		"all absent":          {withExtras("8.5.0", ""), withExtras("8.5.0", sourcesHeading+prefixesHeading+externalsHeading)},
		"one absent":          {withExtras("8.5.0", sourcesHeading+sourceRow+externalsHeading), withExtras("8.5.0", strings.Replace(whole, prefixRow, "", 1))},
		"rows lack headings":  {withExtras("8.5.0", sourceRow+prefixRow), withExtras("8.5.0", whole)},
		"swapped":             {withExtras("8.5.0", prefixesHeading+prefixRow+sourcesHeading+sourceRow+externalsHeading), withExtras("8.5.0", whole)},
		"before the epilogue": {strings.Replace(withExtras("8.5.0", ""), "'''Epilogue'''", whole+"'''Epilogue'''", 1), withExtras("8.5.0", whole)},
		"after the end":       {withExtras("8.5.0", "") + strings.TrimSpace(whole), withExtras("8.5.0", whole)},
	} {
		s := schematest.Read(t, c.text)
		var edits []diag.Edit
		for _, d := range slices.Concat(s.Lapses.Absent, s.Lapses.Irregular) {
			if d.Fix != nil && d.Fix.Certain {
				edits = append(edits, d.Fix.Edits...)
			}
		}
		if got := strings.ReplaceAll(s.Header.Span.Source.Apply(edits), "\n\n", "\n"); got != c.want {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
}

func TestAnExtraSectionOutOfOrderInXMLStillLoads(t *testing.T) {
	data, _ := xmlfmt.Write(schematest.Read(t, withExtras("8.5.0", "")))
	read := func(pairs ...string) (*schema.Schema, diag.List) {
		return xmlfmt.Read(diag.NewSource("a.xml", strings.NewReplacer(pairs...).Replace(string(data))))
	}
	const sources, classes, properties = "<schemaSources/>", "<valueClassDefinitions/>", "<propertyDefinitions/>"
	if s, faults := read(sources, "", classes, sources+classes); len(faults) > 0 || len(s.Lapses.Irregular) != 1 {
		t.Errorf("got %v and %v", faults, s.Lapses)
	}
	if _, faults := read(sources, "", properties, "", classes, properties+sources+classes); len(faults) != 1 {
		t.Errorf("an extra section hides the disorder of the others: got %v", faults)
	}
}

func TestOnlyTheDescriptionOfARowMayHoldAComma(t *testing.T) {
	if s := schematest.Read(t, withExtras("8.5.0", sourcesHeading+sourceRow)); len(s.Lapses.Irregular) > 0 {
		t.Error(s.Lapses.Irregular)
	}
	for _, edit := range [][2]string{{"/atlas", "/a,b"}, {"/atlas", "/a?x=1,y=2"}, {"Atlas", "Atlas, The"}} {
		s := schematest.Read(t, withExtras("8.5.0", sourcesHeading+strings.Replace(sourceRow, edit[0], edit[1], 1)))
		row := s.Section(schema.KindSource)[0]
		if got := schematest.Brief(s.Lapses.Irregular); got != "13 WIKI_DELIMITERS_INVALID" || !strings.Contains(row.Name+row.Link, edit[1]) {
			t.Errorf("%q: got %q, and read %s at %s", edit[1], got, row.Name, row.Link)
		}
		if data, faults := wiki.Write(s); data != nil || len(faults) != 1 {
			t.Errorf("%q is written to MediaWiki: %v", edit[1], faults)
		}
	}
}

func TestTSVHasTheHeaderRowsOfItsVersion(t *testing.T) {
	for partner, want := range map[string]map[string]string{
		"8.4.0": {
			"Sources":      "source link description",
			"DataProperty": "hedId rdfs:label Type omn:Domain omn:Range Properties dc:description",
		},
		"8.5.0": {
			"Sources":                    "source link Attributes description",
			"Prefixes":                   "prefix namespace Attributes description",
			"AnnotationPropertyExternal": "prefix id iri Attributes description",
			"DataProperty":               "hedId rdfs:label Type Properties dc:description",
			"Unit":                       "hedId rdfs:label omn:SubClassOf Attributes dc:description hasUnitClass",
		},
	} {
		files, _ := tsvfmt.Write(schematest.Read(t, withExtras(partner, "")), tsvfmt.Options{FirstID: 900000})
		var allButSources []*diag.Source
		for _, file := range files {
			_, name, _ := tsvfmt.SplitName(file.Name)
			if got := strings.Join(strings.Fields(string(file.Data)), " "); want[name] != "" && got != want[name] {
				t.Errorf("%s of %s: got %s", name, partner, got)
			}
			if name != "Sources" {
				allButSources = append(allButSources, diag.NewSource(file.Name, string(file.Data)))
			}
		}
		if s, faults := tsvfmt.Read(allButSources); len(faults) > 0 || len(s.Lapses.Absent) != 1 {
			t.Errorf("%s without its sources: got %v and %v", partner, faults, s.Lapses)
		}
	}
}

func TestTidyingAddsExtraSectionsOnlyWhereTheyAreRequired(t *testing.T) {
	for partner, want := range map[string]bool{"8.4.0": false, "8.5.0": true} {
		files, faults := codec.Reformat(schematest.Read(t, withExtras(partner, "")), codec.Options{})
		data := files[0].Data
		if len(faults) > 0 || strings.Contains(string(data), sourcesHeading) != want {
			t.Errorf("%s: got %v and\n%s", partner, faults, data)
		}
	}
}
