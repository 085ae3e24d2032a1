package lookup

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

const trams = `'''Tram''' <nowiki>{rooted=Device, suggestedTag=Red} [A vehicle on rails in a street.]</nowiki>
* Horse-tram <nowiki>{deprecatedFrom=1.0.0} [It goes ` + "\u202e" + `slowly.]</nowiki>`

func twoNamespaces(t *testing.T) *Vocabulary {
	t.Helper()
	return New(map[string]*schema.Schema{"": schematest.Partner(t), "tr": schematest.Merged(t, schematest.Library(trams))})
}

func TestShowTakesEverySpelling(t *testing.T) {
	v := twoNamespaces(t)
	for name, want := range map[string][]string{
		"red":                {"Property/Color/Red"},
		" Color/Red ":        {"Property/Color/Red"},
		"tr:Red":             {"tr:Property/Color/Red"},
		"Tram":               {"tr:Item/Object/Device/Tram"},
		"Distance/#":         {"Property/Data-value/Distance"},
		"Description/a/b: c": {"Property/Informational-property/Description"},
		"m":                  {"physicalLengthUnits/m", "m"},
		"ms":                 {"timeUnits/s"},
		"feet":               {"physicalLengthUnits/foot"},
		"nameclass":          {"nameClass"},
		"dc:source":          {"dc:source"},
	} {
		entries, faults := v.Show(diag.NewSource("", name))
		var got []string
		for _, e := range entries {
			got = append(got, e.Path)
		}
		if !slices.Equal(got, want) || len(faults) > 0 {
			t.Errorf("%q: got %q and %v, want %q", name, got, faults, want)
		}
	}
}

func TestShowSaysWhatWasMeant(t *testing.T) {
	v := twoNamespaces(t)
	for name, want := range map[string]string{
		"Sensory-evnet": `"Sensory-event"`, "Item/Red": `"Red"`, "Trams": `"tr:Tram"`, "timeUnit": `"timeUnits"`, "": "find", "#": "find", "Qwxyz": "find",
	} {
		if entries, faults := v.Show(diag.NewSource("", name)); len(entries) > 0 || len(faults) != 1 || !strings.Contains(faults[0].Help, want) {
			t.Errorf("%q: got %v and %+v, want help with %s", name, entries, faults, want)
		}
	}
}

func TestAnEntryInJSONAndAsText(t *testing.T) {
	entries, _ := twoNamespaces(t).Show(diag.NewSource("", "Horse-tram"))
	inherited, err := json.Marshal(entries[0].Inherited)
	if want := `{"extensionAllowed":true,"suggestedTag":["tr:Red"]}`; err != nil || string(inherited) != want {
		t.Errorf("got %s (%v), want %s", inherited, err, want)
	}
	want := `tr:Horse-tram (tag of demo_1.1.0)
  It goes �slowly.
  deprecated    after 1.0.0
  path          tr:Item/Object/Device/Tram/Horse-tram
  attributes    inLibrary=demo
  inherited     extensionAllowed (from tr:Item)
                suggestedTag=tr:Red (from tr:Tram)
`
	if diff := cmp.Diff(want, entries.Text()); diff != "" {
		t.Error(diff)
	}
}

func TestAnyUnitsListsTheOtherClasses(t *testing.T) {
	v := New(map[string]*schema.Schema{"": schematest.Read(t, schematest.CurrentPartnerText())})
	if entries, _ := v.Show(diag.NewSource("", "Quantity")); len(entries[0].Value.UnitClasses) != 4 {
		t.Errorf("got %+v", entries[0].Value)
	}
	if entries, _ := v.Show(diag.NewSource("", "km")); len(entries) != 1 {
		t.Errorf("got %+v", entries)
	}
}

func TestFindPrefixesNamesAndListsAPartnersTagOnce(t *testing.T) {
	v := twoNamespaces(t)
	for words, want := range map[string][]string{
		"rails": {"tr:Tram"}, "walking": {"Walk"}, "tr:walking": {"tr:Walk"}, "hemoglobin": nil,
	} {
		var got []string
		for _, m := range v.Find(words, 5) {
			got = append(got, m.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", words, got, want)
		}
	}
	if got := v.Complete("Tra", 1); len(got) != 1 || got[0].Path != "tr:Item/Object/Device/Tram" {
		t.Errorf("got %+v", got)
	}
}
