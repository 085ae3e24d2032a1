package upgrade_test

import (
	"path/filepath"
	"testing"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/cmd/internal/upgrade"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

func TestOnlyTagsOfTheMigratedNamespaceAreTouched(t *testing.T) {
	m := migration(t, schematest.Library("'''Bus''' {hedId=HED_0900001}\n'''Gone'''"), schematest.Library("'''Coach''' {hedId=HED_0900001}"))
	for namespace, want := range map[string]string{"": "Coach, tr:Bus", "tr": "Bus, tr:Coach"} {
		// The other namespace stays at the old release, and so has the same tags.
		was, now := map[string]*schema.Schema{"": m.Before, "tr": m.Before}, map[string]*schema.Schema{"": m.Before, "tr": m.Before}
		now[namespace] = m.After
		m.Namespace, m.Was, m.Now = namespace, annotation.NewValidator(was, annotation.Options{}), annotation.NewValidator(now, annotation.Options{})
		if got := apply(m, "Bus, tr:Bus"); got != want {
			t.Errorf("migrating %q gives %s, want %s", namespace, got, want)
		}
		for of, text := range map[string]string{"": "Gone", "tr": "tr:Gone"} {
			fault := diag.Errorf(diag.TagInvalid, diag.NewSource("", text).Span(0, len(text)), "unknown")
			if left := m.Leftovers(diag.List{fault}); (len(left) == 1) != (of == namespace) {
				t.Errorf("migrating %q leaves %v of %s", namespace, left, text)
			}
		}
	}
}

func TestAMapRowMatchesItsValueInAnyCase(t *testing.T) {
	library := schematest.Library("'''Tram'''\n'''Bus'''")
	m := migration(t, library, library)
	dir := schematest.Files(t, map[string]string{"map.tsv": "old tag\treplacement\nLabel/Street-Car\tTram\nLabel/coach\tBus\n"})
	mapping, faults, err := upgrade.ReadMap(filepath.Join(dir, "map.tsv"), m.Release)
	if err != nil || len(faults) > 0 {
		t.Fatal(err, faults)
	}
	m.Map = mapping
	const text, want = "Label/Street-Car, Label/street-car, Label/COACH, Label/Ferry", "Tram, Tram, Bus, Label/Ferry"
	if got := apply(m, text); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
