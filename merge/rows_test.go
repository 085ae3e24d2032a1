package merge_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/wiki"
)

const (
	atlas = "'''Sources'''\n* <nowiki>source=Atlas,link=https://example.org/atlas,description=Maps.</nowiki>"
	term  = "'''External annotations'''\n* <nowiki>prefix=geo:,id=near,iri=https://example.org/near,description=Near.</nowiki>"
)

// mergedText returns a library with these sections as a merged file, after edits.
func mergedText(t *testing.T, sections []string, edits ...string) *schema.Schema {
	t.Helper()
	text, _ := wiki.Write(schematest.Merged(t, schematest.Library("", sections...)))
	return schematest.Read(t, strings.NewReplacer(edits...).Replace(string(text)))
}

func TestAGroupHasEachSchemaOnceWhateverItsVersion(t *testing.T) {
	older := schematest.Read(t, strings.Replace(schematest.PartnerText, "8.4.0", "8.3.0", 1))
	for _, members := range [][]*schema.Schema{
		{mergedText(t, nil), mergedText(t, nil, "1.1.0", "1.2.0")},
		{schematest.Partner(t), older},
	} {
		if s, faults := merge.Group(members...); s != nil || len(faults) != 1 || !strings.Contains(faults[0].Message, "one schema twice") {
			t.Errorf("got %v", faults)
		}
	}
}

func TestRowsOfOneKeyMustAgreeAndAreKeptOnce(t *testing.T) {
	rows := []string{atlas, term}
	first := mergedText(t, rows)
	combined, faults := merge.Group(first, mergedText(t, rows, "demo", "other", "id=near,iri=https://example.org/near", "id=far,iri=https://example.org/far"))
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	marks := combined.Lookup(schema.KindSource, "Atlas").Values(schema.InLibrary)
	got := fmt.Sprint(len(combined.Section(schema.KindSource)), marks, combined.Names(schema.KindExternalAnnotation))
	if want := "2 [demo other] [dc:source geo:far geo:near]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}

	unmarked := func(edits ...string) *schema.Schema {
		return mergedText(t, rows, append(edits, "{inLibrary=demo} ", "")...)
	}
	for _, edit := range [][2]string{{"/atlas", "/globe"}, {"Maps.", "Charts."}, {"/near", "/close"}} {
		for _, members := range [][]*schema.Schema{
			{first, mergedText(t, rows, "demo", "other", edit[0], edit[1])},
			{unmarked(), unmarked(`"demo"`, `"other"`, edit[0], edit[1])},
		} {
			if s, faults := merge.Group(members...); s != nil || len(faults) != 1 || !strings.Contains(faults[0].Message, "with different") {
				t.Errorf("%q: got %v", edit, faults)
			}
		}
	}
}

func TestUnmergeKeepsTheLibrarysRowsAndLosesNone(t *testing.T) {
	const mark = "{inLibrary=demo} source"
	for name, c := range map[string]struct {
		rows, edits []string
		sources     int
	}{
		"marked":                  {[]string{atlas}, nil, 1},
		"none of its own":         {nil, []string{"8.4.0", "8.5.0"}, 0},
		"one has lost its mark":   {[]string{atlas, term}, []string{mark, "source"}, 1},
		"unmarked on 8.5.0":       {[]string{atlas}, []string{mark, "source", "8.4.0", "8.5.0"}, 1},
		"from before rows marked": {[]string{atlas}, []string{mark, "source"}, 2},
	} {
		merged, partner := mergedText(t, c.rows, c.edits...), schematest.Partner(t)
		partner.Header.Version.Value = merged.Header.WithStandard.Value
		library, faults := merge.Unmerge(merged, partner)
		got := library.Names(schema.KindSource)
		if len(faults) > 0 || len(got) != c.sources || c.sources > 0 && library.Lookup(schema.KindSource, "Atlas").Has(schema.InLibrary) {
			t.Errorf("%s: got %v, %v", name, got, faults)
		}
	}
}
