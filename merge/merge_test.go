package merge_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/wiki"
	"github.com/hedschema/hedschema/xmlfmt"
)

func ExamplePartner() {
	partner, _ := wiki.Read(diag.NewSource("partner", schematest.PartnerText), diag.SpecCurrent)
	library, _ := wiki.Read(diag.NewSource("demo", schematest.Library("'''Flute-sound''' {rooted=Instrument-sound}")), diag.SpecCurrent)
	merged, _ := merge.Partner(library, partner)
	flute := merged.Tag("Flute-sound")
	fmt.Println(flute.Path(), flute.Value(schema.InLibrary), flute.Span)
	// Output: Item/Sound/Instrument-sound/Flute-sound demo demo:4:4
}

func TestBothFormsOfRootedMeanTheSame(t *testing.T) {
	named := schematest.Merged(t, schematest.Library("'''Flute''' {rooted=Instrument-sound}\n* Piccolo"))
	bare := schematest.Merged(t, schematest.Library("'''Instrument-sound''' {rooted}\n* Flute\n** Piccolo"))
	if diff := cmp.Diff(schematest.Meaning(named), schematest.Meaning(bare)); diff != "" {
		t.Error(diff)
	}
}

func TestSiblingsAreSortedOnlyUnderAnExtensibleTopNode(t *testing.T) {
	s := schematest.Merged(t, schematest.Library("'''Fixed'''\n* B\n* A\n'''Open''' {extensionAllowed}\n* D\n* C\n'''Run''' {rooted=Move}"))
	for parent, want := range map[string]string{"Fixed": "B A", "Open": "C D", "Move": "Press Run Walk"} {
		var names []string
		for _, child := range s.Tag(parent).Children {
			names = append(names, child.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%s has %s, want %s", parent, got, want)
		}
	}
}

func TestAmbiguousMergesAreReportedOnTheLibrarysLine(t *testing.T) {
	for _, c := range []struct {
		tags, section string
		line          int
	}{
		{"'''A''' {rooted=Nowhere}", "", 4},
		{"'''A'''\n'''B''' {rooted=A}", "", 5},
		{"'''A''' {rooted=Label}", "", 4},
		{"'''A''' {rooted=Red, rooted=Blue}", "", 4},
		{"'''A'''\n* B {rooted=Red}", "", 5},
		{"'''Nowhere''' {rooted}\n* B", "", 4},
		{"'''Red''' {rooted} [Mine.]\n* B", "", 4},
		{"'''A''' {inLibrary=demo}", "", 4},
		{"'''A'''\n* red", "", 5},
		{"", "'''Unit classes'''\n* timeUnits\n** second", 8},
		{"", "'''Unit classes'''\n* timeUnits {defaultUnits=tick}\n** tick", 7},
		{"", "'''Value classes'''\n* textClass", 9},
	} {
		_, faults := merge.Partner(schematest.Read(t, schematest.Library(c.tags, c.section)), schematest.Partner(t))
		if want := fmt.Sprint(c.line, " SCHEMA_LIBRARY_INVALID"); schematest.Brief(faults) != want {
			t.Errorf("%q %q: got %v, want %s", c.tags, c.section, faults, want)
		}
	}
}

func TestUnmergeUndoesMergeAndNeitherChangesItsInput(t *testing.T) {
	partner := schematest.Partner(t)
	before := schematest.Meaning(partner)
	schematest.Check(t, func(t *rapid.T) {
		library := schematest.GenerateLibrary(t)
		want := schematest.Meaning(library)
		merged, mergeFaults := merge.Partner(library, partner)
		back, faults := merge.Unmerge(merged, partner)
		if diff := cmp.Diff(want, schematest.Meaning(back)); diff != "" || len(mergeFaults)+len(faults) > 0 {
			t.Fatal(mergeFaults, faults, diff)
		}
		if !slices.Equal(want, schematest.Meaning(library)) || !slices.Equal(before, schematest.Meaning(partner)) {
			t.Fatal("an input changed")
		}
	})
}

func TestUnmergeRefusesToLoseAnUnmarkedEntry(t *testing.T) {
	text, _ := wiki.Write(schematest.Merged(t, schematest.Library("'''A'''")))
	edited := schematest.Read(t, strings.Replace(string(text), "** Red", "** Red\n** Mauve", 1))
	if _, faults := merge.Unmerge(edited, schematest.Partner(t)); len(faults) != 1 || faults[0].Span.Text() != "Mauve" {
		t.Errorf("got %v", faults)
	}
}

func TestMergeGroupRules(t *testing.T) {
	const shared = "'''Shared''' {rooted=Red} [One.]"
	first := schematest.Merged(t, schematest.Library(shared+"\n* Left"))
	other := func(tags string) *schema.Schema {
		return schematest.Merged(t, strings.Replace(schematest.Library(tags), `"demo"`, `"other"`, 1))
	}
	combined, faults := merge.Group(first, schematest.Partner(t), other(shared+"\n* Right"))
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	got := fmt.Sprint(combined.Header.Members(), combined.Tag("Shared").Values(schema.InLibrary), combined.Tag("Red/Shared/Right").Values(schema.InLibrary))
	if want := "[demo_1.1.0 other_1.1.0] [demo other] [other]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	standard := func(header string) *schema.Schema {
		return schematest.Read(t, strings.Replace(schematest.PartnerText, `version="8.4.0"`, header, 1))
	}
	for message, second := range map[string]*schema.Schema{
		"different descriptions": other("'''Shared''' {rooted=Red} [Two.]"),
		"different attributes":   other("'''Shared''' {rooted=Red, requireChild} [One.]"),
		"different places":       other("'''Left'''"),
		"takes a value":          other(shared + "\n* #"),
		"given twice":            first,
		"needs standard schema":  standard(`version="8.3.0"`),
		"no standard partner":    standard(`version="1.0.0" library="alone"`),
	} {
		for _, members := range [][]*schema.Schema{{first, second}, {second, first}} {
			s, faults := merge.Group(members...)
			if s != nil || len(faults) != 1 || !strings.Contains(faults[0].Message, message) || len(faults[0].Notes) != 1 {
				t.Errorf("want one fault about %q that names both sides, got %v", message, faults)
			}
		}
	}
}

func BenchmarkPartner(b *testing.B) {
	library := schematest.Read(b, schematest.CorpusSource(b, "hed-schemas/library_schemas/score/hedwiki/HED_score_2.1.0.mediawiki").Text)
	partner, _ := xmlfmt.Read(schematest.CorpusSource(b, "hed-schemas/standard_schema/hedxml/HED8.4.0.xml"))
	for b.Loop() {
		merge.Partner(library, partner)
	}
}
