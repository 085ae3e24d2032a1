package schematest

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/schema"
)

// Check runs a property with a fixed seed, unless -rapid.seed gives another.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	for name, value := range map[string]string{"rapid.seed": "20161017", "rapid.nofailfile": "true"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			if err := f.Value.Set(value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}

// prose draws text that every format can hold, rich in what each must escape.
func prose(t *rapid.T) string {
	words := []string{"plain", "a<b", "R&D", `"quoted"`, "it's", "x>y", "naïve", "日本", "a,b", "=1+1", "50%", `c:\dir`, "&amp;", "(aside)", "#"}
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(words), 0, 4).Draw(t, "words"), " ")
}

// GenerateLibrary draws a valid unmerged library for the stand-in partner, with
// entries in every section that a library may add to. Its tags have hedIds.
func GenerateLibrary(t *rapid.T) *schema.Schema {
	s := Read(t, Library(""))
	s.Prologue.Value = strings.TrimSpace(prose(t) + "\n\n" + prose(t))
	s.Epilogue.Value = prose(t)
	count := 0
	entry := func(kind schema.Kind, stem string, attributes ...schema.Attribute) *schema.Entry {
		count++
		return &schema.Entry{Kind: kind, Name: fmt.Sprintf("%s%d", stem, count), Description: prose(t), Attributes: attributes}
	}
	maybe := func(label string) bool { return rapid.Bool().Draw(t, label) }
	var grow func(depth int) *schema.Entry
	grow = func(depth int) *schema.Entry {
		e := entry(schema.KindTag, rapid.SampledFrom([]string{"Alpha-", "Zulu-", "Éclair-"}).Draw(t, "stem"))
		for _, tag := range rapid.SliceOfNDistinct(rapid.SampledFrom([]string{"Red", "Event", "Item"}), 0, 2, rapid.ID).Draw(t, "suggested") {
			e.Attributes = append(e.Attributes, schema.Attribute{Name: schema.SuggestedTag, Value: tag})
		}
		if depth == 0 && maybe("extensible") {
			e.Attributes = append(e.Attributes, schema.Attribute{Name: schema.ExtensionAllowed})
		}
		e.Attributes = append(e.Attributes, schema.Attribute{Name: schema.HedID, Value: fmt.Sprintf("HED_%07d", 900000+count)})
		for range rapid.IntRange(0, 3-depth).Draw(t, "children") {
			e.Add(grow(depth + 1))
		}
		if len(e.Children) == 0 && maybe("value") {
			e.Add(&schema.Entry{Name: schema.Placeholder, Description: prose(t), Attributes: []schema.Attribute{
				{Name: schema.TakesValue}, {Name: schema.ValueClass, Value: "numericClass"}, {Name: schema.UnitClass, Value: "timeUnits"},
			}})
		}
		return e
	}
	for range rapid.IntRange(1, 4).Draw(t, "tops") {
		top := grow(0)
		if maybe("rooted") {
			root := rapid.SampledFrom([]string{"Event", "Device", "Red"}).Draw(t, "root")
			top.Attributes = append(top.Attributes, schema.Attribute{Name: schema.Rooted, Value: root})
		}
		s.Add(top)
	}
	for _, class := range []*schema.Entry{{Kind: schema.KindUnitClass, Name: "timeUnits"}, entry(schema.KindUnitClass, "newUnits")} {
		if maybe("units") {
			class.Add(entry(schema.KindUnit, "unit", schema.Attribute{Name: schema.ConversionFactor, Value: "2.5"}))
			s.Add(class)
		}
	}
	for _, e := range []*schema.Entry{
		entry(schema.KindUnitModifier, "modifier", schema.Attribute{Name: schema.SIUnitModifier}),
		entry(schema.KindValueClass, "valueClass", schema.Attribute{Name: schema.AllowedCharacter, Value: "digits"}),
		entry(schema.KindAttribute, "attribute", schema.Attribute{Name: "tagDomain"}, schema.Attribute{Name: "boolRange"}),
	} {
		if maybe("auxiliary") {
			s.Add(e)
		}
	}
	s.Add(&schema.Entry{Kind: schema.KindSource, Name: "Own source", Link: "https://example.org/?a=1&b=2", Description: prose(t)})
	s.Add(&schema.Entry{Kind: schema.KindPrefix, Name: "ex:", Link: "https://example.org/#", Description: prose(t)})
	s.Add(&schema.Entry{Kind: schema.KindExternalAnnotation, Name: "ex:", ID: "seen", Link: "https://example.org/#seen", Description: prose(t)})
	return s
}
