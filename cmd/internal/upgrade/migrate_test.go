package upgrade_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/cmd/internal/upgrade"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/wiki"
)

func migration(t schematest.T, old, current string) *upgrade.Migration {
	validator := func(s *schema.Schema) *annotation.Validator {
		return annotation.NewValidator(map[string]*schema.Schema{"": s}, annotation.Options{})
	}
	before, after := schematest.Merged(t, old), schematest.Merged(t, current)
	d, err := diffver.Compare(before, after, diffver.Options{NoWitnesses: true})
	if err != nil {
		t.Fatal(err)
	}
	return &upgrade.Migration{Release: upgrade.NewRelease(d), Was: validator(before), Now: validator(after)}
}

func apply(m *upgrade.Migration, text string) string {
	source := diag.NewSource("", text)
	return source.Apply(m.Rewrite(source).Edits)
}

func TestRewritesKeepTheAuthorsStyle(t *testing.T) {
	const load = "\n* Load\n** # {unitClass=cargo}"
	m := migration(t,
		schematest.Library("'''Top''' {extensionAllowed}\n* Road\n** Tram\n** Bus {hedId=HED_0900001}\n** Gone"+load,
			"'''Unit classes'''\n* cargo\n** short ton\n** sack {SIUnit, hedId=HED_0900002}"),
		schematest.Library("'''Top''' {extensionAllowed}\n* Road\n** Coach {hedId=HED_0900001}\n* Rail\n** Light-rail\n*** Tram\n** Metro"+load,
			"'''Unit classes'''\n* cargo\n** short-ton\n** bag {SIUnit, hedId=HED_0900002}"))
	for text, want := range map[string]string{
		"tram,  (Red ,Gone)":               "tram,  (Red ,Gone)",
		"Road/Tram/Old":                    "Light-rail/Tram/Old",
		"(Top/Road/Tram)":                  "(Top/Rail/Light-rail/Tram)",
		"bus, Road/Bus":                    "Coach, Road/Coach",
		"Road/Metro, Top/Road/Metro/Night": "Metro, Top/Rail/Metro/Night",
		"Road/Red":                         "Road/Red",
		"Load/3 short ton, Load/# sacks":   "Load/3 short-ton, Load/# bag",
		"Load/2 kilosack, Label/Bus":       "Load/2 kilobag, Label/Bus",
		"(Definition/A, (Bus)), {column}":  "(Definition/A, (Coach)), {column}",
	} {
		if got := apply(m, text); got != want {
			t.Errorf("%s became %s, want %s", text, got, want)
		}
	}
}

func TestAfterRandomMovesAndRenamesAnnotationsMeanTheSame(t *testing.T) {
	schematest.Check(t, func(t *rapid.T) {
		library := schematest.GenerateLibrary(t)
		old, _ := wiki.Write(library)
		tags := slices.DeleteFunc(slices.Collect(library.Entries(schema.KindTag)), (*schema.Entry).IsPlaceholder)
		for range rapid.IntRange(1, 5).Draw(t, "edits") {
			e, parent := rapid.SampledFrom(tags).Draw(t, "tag"), rapid.SampledFrom(tags).Draw(t, "parent")
			if e.Parent == nil || parent.Under(e) || parent.Placeholder() != nil || rapid.Bool().Draw(t, "rename") {
				e.Name += "x"
				continue
			}
			e.Parent.Children = slices.DeleteFunc(e.Parent.Children, func(c *schema.Entry) bool { return c == e })
			parent.Add(e)
		}
		current, _ := wiki.Write(library)
		m := migration(t, string(old), string(current))
		for was := range m.Before.Entries(schema.KindTag) {
			if !was.Has(schema.InLibrary) || was.IsPlaceholder() {
				continue
			}
			names := strings.Split(was.Path(), "/")
			text := strings.Join(names[rapid.IntRange(0, len(names)-1).Draw(t, "form"):], "/")
			if was.Placeholder() != nil {
				text += "/3 ms"
			}
			migrated := apply(m, text)
			nodes, faults := m.Now.Validate(diag.NewSource("", migrated))
			if len(faults) > 0 || nodes[0].Entry.Value(schema.HedID) != was.Value(schema.HedID) || apply(m, migrated) != migrated {
				t.Fatalf("%s became %s, then %s: %v", text, migrated, apply(m, migrated), faults)
			}
		}
	})
}
