package diffver

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/wiki"
	"github.com/hedschema/hedschema/xmlfmt"
)

func ExampleCompare() {
	before, _ := wiki.Read(diag.NewSource("old", schematest.PartnerText), diag.SpecCurrent)
	after, _ := wiki.Read(diag.NewSource("new", strings.Replace(schematest.PartnerText, "** Walk", "* Walk", 1)), diag.SpecCurrent)
	d, _ := Compare(before, after, Options{})
	fmt.Println(d.Changes[0], "-", d.Changes[0].Witness, "-", d.NextVersion)
	// Output: tag Walk moved from Move to Action - Move/Walk - 8.5.0
}

func compare(t schematest.T, before, after *schema.Schema) *Diff {
	d, err := Compare(before, after, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// edited compares the stand-in partner with itself after replacements.
func edited(t *testing.T, pairs ...string) *Diff {
	t.Helper()
	return compare(t, schematest.Partner(t), schematest.Read(t, strings.NewReplacer(pairs...).Replace(schematest.PartnerText)))
}

func TestEveryRowOfTheTableIsReachedAndDocumented(t *testing.T) {
	const distance = "** Distance\n***  <nowiki># {takesValue, valueClass=numericClass"
	cases := []struct {
		row     string
		edit    []string
		witness string
	}{
		{"reference", []string{"example.org/handbook", "example.org/manual"}, ""},
		{"text", []string{"A small", "A tiny"}, ""},
		{"partner", nil, ""},
		{"added", []string{"** Blue\n", "** Blue\n** Mauve\n"}, "Property/Mauve"},
		{"added", []string{"** Blue\n", "** Blue\n*** # {valueClass=numericClass}\n"}, "Blue/fast"},
		{"unit-derived", nil, ""},
		{"term-removed", []string{"** Blue\n", ""}, "Blue"},
		{"term-removed", []string{"** dollar\n", ""}, "Cost/3 dollar"},
		{"term-removed", []string{"* kilo <nowiki>{SIUnitModifier, conversionFactor=1000.0}</nowiki>\n", ""}, "Distance/3 kilometre"},
		{"definition-removed", []string{"* numericRange\n", ""}, ""},
		{"respelt", []string{"** Blue", "** BLUE"}, ""},
		{"renamed", []string{"* Agent-action", "* Deed"}, "Agent-action"},
		{"unit-moved", []string{"** dollar\n", "", "** minute", "** dollar\n** minute"}, "Cost/3 dollar"},
		{"moved", []string{"** Walk", "* Walk"}, "Move/Walk"},
		{"deprecated", []string{"** Blue", "** Blue {deprecatedFrom=8.4.0}"}, ""},
		{"description", []string{"A hue.", "A tint."}, ""},
		{"unit-class-lost", []string{", unitClass=physicalLengthUnits", ""}, "Distance/3 foot"},
		{"cross-reference", []string{"suggestedTag=Color", "suggestedTag=Red"}, ""},
		{"id-added", []string{"** Blue", "** Blue {hedId=HED_0012999}"}, ""},
		{"attribute", []string{distance, distance + ", unitClass=timeUnits"}, ""},
		{"attribute", []string{"** Blue", "** Blue {requireChild}"}, "Blue"},
		{"attribute", []string{"** Blue", "** Blue {unique}"}, "Blue, (Blue)"},
		{"attribute", []string{"** Blue", "** Blue {tagGroup}"}, "Blue"},
		{"attribute", []string{"** Blue", "** Blue {topLevelTagGroup}"}, "Blue"},
		{"attribute", []string{"{extensionAllowed} [A deed", "[A deed"}, "Action/Custom-term"},
		{"attribute", []string{"valueClass=textClass", "valueClass=nameClass"}, "Description/3.5"},
		{"attribute", []string{"valueClass=numericClass}", "valueClass=dateTimeClass}"}, "Item-count/3"},
		{"attribute", []string{"** metre <nowiki>{SIUnit, ", "** metre <nowiki>{"}, "Distance/3 kilometre"},
	}
	reached := map[string]bool{}
	for _, c := range cases {
		d := edited(t, c.edit...)
		if c.row == "partner" {
			merged, _ := wiki.Write(schematest.Merged(t, schematest.Library("")))
			d = compare(t, schematest.Read(t, string(merged)), schematest.Read(t, strings.Replace(string(merged), "8.4.0", "8.5.0", 1)))
		}
		if c.row == "unit-derived" {
			d = compare(t, schematest.Read(t, strings.Replace(schematest.PartnerText, "** metre", "** kilometre\n** metre", 1)), schematest.Partner(t))
		}
		if len(d.Changes) != 1 || rowOf(d.Changes[0]).id != c.row || d.Changes[0].Witness != c.witness {
			t.Errorf("%q: got\n%s\nwant one change of the row %s, with the witness %q", c.edit, d.Text(Layout{}), c.row, c.witness)
		}
		reached[c.row] = true
	}
	page, err := os.ReadFile("../docs/releases.md")
	for _, r := range table {
		_, line, _ := strings.Cut(string(page), "| `"+r.id+"` |")
		if line, _, _ = strings.Cut(line, "\n"); !reached[r.id] || !strings.Contains(line, "| "+string(r.level)+" |") {
			t.Errorf("the row %s is untested, or not documented as %s (%v)", r.id, r.level, err)
		}
	}
}

func TestOrderAndSpellingAreNoChange(t *testing.T) {
	d := edited(t, "** Blue\n** Green", "** Green\n** Blue", "{requireChild, reserved}", "{reserved, requireChild=true}", "suggestedTag=Color", "suggestedTag=property/color",
		"stand-in for", "stand-in\nfor", `"8.4.0"`, `"8.4.0" xsi:noNamespaceSchemaLocation="elsewhere"`)
	if len(d.Changes) > 0 || d.Required != None {
		t.Error(d.Text(Layout{}))
	}
}

func TestLikelyRenamesArePointedOut(t *testing.T) {
	for _, c := range [][2]string{{"** Circle", "** Disc"}, {"* Color <nowiki>[A hue.]", "* Tint <nowiki>[Other words.]"}, {"** Green", "** Greene"}} {
		if d := edited(t, c[0], c[1]); d.Changes[0].LikelyRename != strings.Fields(c[1])[1] || len(d.Warnings) != 1 {
			t.Error(d.Text(Layout{}))
		}
	}
}

func TestCheckHoldsTheVersionToTheChanges(t *testing.T) {
	for version, want := range map[string]string{"8.5.0": "", "9.0.0": "", "8.4.1": "minor: tag Walk moved", "8.4.0": "need 8.5.0", "8.3.0": "backwards"} {
		if got := strings.Join(edited(t, "** Walk", "* Walk", "8.4.0", version).Check(), "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", version, got, want)
		}
	}
}

func TestBulkChangesFoldAndTextStaysText(t *testing.T) {
	var before, after string
	for i := range 30 {
		before += fmt.Sprintf("'''T%d'''\n", i)
		after += fmt.Sprintf("'''T%d''' {hedId=HED_%07d}\n", i, i)
	}
	d := compare(t, schematest.Merged(t, schematest.Library(before+"'''X''' [Was *bold*.]")), schematest.Merged(t, schematest.Library(after+"'''X''' [Was <b>.]")))
	if got := d.Markdown(Layout{}); !strings.HasSuffix(got, "\n- 30 tags gain `hedId`\n- Tag `X` described anew: Was ~~\\*bold\\*.~~ **&lt;b&gt;.**\n") {
		t.Error(got)
	}
	if got := d.Text(Layout{Unfold: true}); strings.Count(got, "gains hedId") != 30 {
		t.Error(got)
	}
}

func TestRandomEditsAreReportedAndMirror(t *testing.T) {
	partner := schematest.Partner(t)
	schematest.Check(t, func(t *rapid.T) {
		text, _ := wiki.Write(schematest.GenerateLibrary(t))
		before, library := schematest.Merged(t, string(text)), schematest.Read(t, string(text))
		if d := compare(t, before, schematest.Merged(t, string(text))); len(d.Changes) > 0 {
			t.Fatal(d.Text(Layout{}))
		}
		e := rapid.SampledFrom(slices.Collect(library.Entries(schema.KindTag))).Draw(t, "tag")
		switch edit := rapid.IntRange(0, 4).Draw(t, "edit"); {
		case edit == 0 && !e.IsPlaceholder():
			e.Name += "x"
		case edit == 1 && e.Parent != nil:
			e.Parent.Children = slices.DeleteFunc(e.Parent.Children, func(c *schema.Entry) bool { return c == e })
		case edit == 2 && !e.IsPlaceholder():
			e.Add(&schema.Entry{Name: "Newcomer"})
		case edit == 3:
			e.Attributes = append(e.Attributes, schema.Attribute{Name: schema.Unique})
		default:
			e.Description += " More."
		}
		after, _ := merge.Partner(library, partner)
		forth, back := compare(t, before, after), compare(t, after, before)
		names := func(d *Diff, kind Kind) (names []string) {
			for _, c := range d.Changes {
				if c.Kind == kind {
					names = append(names, c.Name)
				}
			}
			return names
		}
		if len(forth.Changes) == 0 || len(forth.Changes) != len(back.Changes) || forth.Changes[0].Partner ||
			!slices.Equal(names(forth, Added), names(back, Removed)) || !slices.Equal(names(forth, Removed), names(back, Added)) {
			t.Fatal(forth.Text(Layout{}), back.Text(Layout{}))
		}
	})
}

func TestAMinorPublishedReleaseHasWitnesses(t *testing.T) {
	before, _ := xmlfmt.Read(schematest.CorpusSource(t, "hed-schemas/standard_schema/hedxml/HED8.3.0.xml"))
	after, _ := xmlfmt.Read(schematest.CorpusSource(t, "hed-schemas/standard_schema/hedxml/HED8.4.0.xml"))
	d := compare(t, before, after)
	for _, want := range []string{"Building/Room", "Building/Door", "Task-stimulus-role/Cue", "Sampling-rate/fast"} {
		if !slices.ContainsFunc(d.Changes, func(c Change) bool { return c.Witness == want }) || d.Required != Minor {
			t.Errorf("no witness %s in a minor release", want)
		}
	}
}
