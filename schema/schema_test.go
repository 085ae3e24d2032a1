package schema_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

func Example() {
	s, vehicle := &schema.Schema{}, &schema.Entry{Name: "Vehicle"}
	vehicle.Add(&schema.Entry{Name: "Tram"})
	s.Add(vehicle)
	fmt.Println(s.Tag("tram").Path())
	// Output: Vehicle/Tram
}

func TestTagAcceptsEveryFormInAnyCase(t *testing.T) {
	s := schematest.Partner(t)
	for form, want := range map[string]string{
		"walk": "Action/Move/Walk", "MOVE/walk": "Action/Move/Walk", "Action/Move/Walk": "Action/Move/Walk",
		"label/#": "Property/Informational-property/Label/#", "Action/Walk": "", "Walk/": "", "#": "", "": "",
	} {
		if got := s.Tag(form).Path(); got != want {
			t.Errorf("Tag(%q) = %q, want %q", form, got, want)
		}
	}
}

func TestOnlyUnitSymbolsAndModifiersKeepTheirCase(t *testing.T) {
	s := schematest.Partner(t)
	if s.Lookup(schema.KindUnit, "METRE") == nil || s.Lookup(schema.KindUnit, "M") != nil || s.Lookup(schema.KindUnitModifier, "K") != nil {
		t.Error("want METRE found, and M and K not")
	}
}

func TestInheritanceFollowsEachGenerationOfProperties(t *testing.T) {
	const tags = "'''Top''' {extensionAllowed, relatedTag=Top, requireChild}\n* Leaf\n* Valued\n** #"
	for properties, want := range map[[2]string]string{
		{"* relatedTag {tagDomain}\n* requireChild {annotationProperty}", "* annotationProperty"}: "extensionAllowed relatedTag=Top",
		{"* relatedTag {nodeProperty}\n* requireChild {isInheritedProperty}", "* nodeProperty"}:   "extensionAllowed requireChild",
		{"* relatedTag\n* requireChild {boolProperty}", "* boolProperty"}:                         "extensionAllowed",
	} {
		s := schematest.Read(t, schematest.Library(tags, "'''Schema attributes'''\n"+properties[0], "'''Properties'''\n"+properties[1]))
		inherited := func(name string) string {
			return strings.Trim(fmt.Sprint(s.Inherited(s.Tag(name))), "[]")
		}
		if got := inherited("Leaf"); got != want {
			t.Errorf("Leaf inherits %q, want %q", got, want)
		}
		if got := inherited("Valued"); strings.Contains(got, "extensionAllowed") {
			t.Errorf("a tag that takes a value inherits %q", got)
		}
	}
}

func TestVersionsAreParsedStrictly(t *testing.T) {
	for text, want := range map[string]bool{"8.4.0": true, "score_2.1.0": true, "8.0.0-beta.1": true, "8.4": false, "v8.4.0": false, "Score_1.0.0": false, "_1.0.0": false} {
		id, ok := schema.ParseID(text)
		if back, _ := schema.ParseStem(id.Stem()); ok != want || ok && (id.String() != text || back != id) {
			t.Errorf("ParseID(%q) = %v, %v", text, id, ok)
		}
	}
}
