package units

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

func TestNumbersAreReadExactlyAsStrconvReadsThem(t *testing.T) {
	schematest.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`-?[0-9]{0,9}\.?[0-9]{0,9}\.?`).Draw(t, "text")
		want, err := strconv.ParseFloat(text, 64)
		if got, ok := ParseNumber(text); got != want || ok != (err == nil) {
			t.Fatalf("got %v, %v; want %v, %v", got, ok, want, err)
		}
	})
}

func TestEachModifierCountsWithItsComponentsExponent(t *testing.T) {
	s := schematest.Read(t, schematest.CurrentPartnerText())
	for text, want := range map[string]float64{"km-per-ms": 1e6, "m-per-ms^2": 1e6, "mm-per-ks": 1e-6, "milliseconds": 1e-3, "feet": 0.3048} {
		spelling, found := Find(s, s.Lookup(schema.KindUnitClass, AnyUnits), text)
		if !found {
			t.Fatalf("%s is no unit", text)
		}
		if got, known := spelling.Factor(); !known || math.Abs(got/want-1) > 1e-12 {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestAListedUnitWinsOverADerivedOne(t *testing.T) {
	s := schematest.Read(t, strings.Replace(schematest.CurrentPartnerText(), "** minute", "** km\n** minute", 1))
	if spelling, _ := Find(s, s.Lookup(schema.KindUnitClass, AnyUnits), "km"); spelling.Unit.Parent.Name != "timeUnits" {
		t.Errorf("km is taken for a form of %s", spelling.Unit.Name)
	}
}
