package events

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

func validator(t schematest.T) *annotation.Validator {
	s := schematest.Merged(t, schematest.Library("'''Tram''' {rooted=Device}"))
	return annotation.NewValidator(map[string]*schema.Schema{"": s}, annotation.Options{})
}

func match(v *annotation.Validator, text, hed string) (bool, error) {
	q, faults := ParseQuery(diag.NewSource("query", text))
	if q == nil {
		return false, errors.New(faults[0].String())
	}
	m, _ := q.Bind(v, v.Schemas())
	nodes, _ := v.Parse(diag.NewSource("", hed), annotation.InEvent)
	return m.Match(nodes)
}

func TestEachOperator(t *testing.T) {
	v := validator(t)
	for _, c := range []struct{ query, yes, no string }{
		{"item", "(Walk, (Tram))", "Label/Item"},
		{`"Color"`, "Property/Color", "Red"},
		{"Color/Red", "red", "Red/Dark"},
		{"Label/x", "Label/X", "Label/xy"},
		{"Sens*", "Event/Sensory-event", "Event"},
		{"Label/x*", "Label/xy", "Label/y"},
		{"Def/A", "(Def-expand/A, (Red))", "(Def-expand/B, (Red))"},
		{"Red && Color", "Red, (Blue)", "Red"},
		{"Red, Blue || Walk", "Walk", "Red"},
		{"Red && (Blue || Walk)", "Red, Walk", "Walk"},
		{"~Red", "Red, (Blue)", "Red, Blue"},
		{"Blue && ~Red", "Blue, (Walk)", "Blue, (Red)"},
		{"@Red", "Blue", "(Red), (Blue)"},
		{"[Red && Blue]", "(Red, (Blue))", "Red, (Blue)"},
		{"{Red && Blue}", "((Red, Blue, Walk))", "(Red, (Blue))"},
		{"{Red && Blue:}", "(Blue, Red)", "(Red, Blue, Walk)"},
		{"{Red: Blue}", "(Red, Blue)", "(Red, Walk)"},
		{"{Red, ?}", "(Red, (Blue))", "(Red), Blue"},
		{"{Red, ??}", "(Red, Blue)", "(Red, (Blue))"},
		{"{Red, {Blue}: ???}", "(Red, (Blue), (Walk))", "(Red, (Blue), Walk)"},
	} {
		for hed, want := range map[string]bool{c.yes: true, c.no: false} {
			if got, err := match(v, c.query, hed); got != want || err != nil {
				t.Errorf("%s on %s: got %v, %v", c.query, hed, got, err)
			}
		}
	}
}

func TestMalformedQueriesAreLocated(t *testing.T) {
	for text, column := range map[string]int{
		"": 1, "Red &&": 7, "Red Blue": 5, "Red & Blue": 5, "A, [Red": 4, "(Red]": 5, `"Red`: 1, "R*d": 2, "{Red:": 6, strings.Repeat("(", 100000): 202,
	} {
		if _, err := match(validator(t), text, ""); err == nil || !strings.HasPrefix(err.Error(), fmt.Sprintf("query:1:%d:", column)) {
			t.Errorf("%.20s: got %v, want column %d", text, err, column)
		}
	}
}

func TestWildcardsCannotMakeASearchHang(t *testing.T) {
	if _, err := match(validator(t), strings.Repeat("? && ", 30)+"?", strings.Repeat("Red, ", 60)+"Red"); !errors.Is(err, ErrTooManyWays) {
		t.Errorf("got %v", err)
	}
}

func FuzzQuery(f *testing.F) {
	f.Add(`{(Onset || "Red"), ~[Lab* && @Blue]: ???}`)
	v := validator(f)
	f.Fuzz(func(t *testing.T, text string) {
		const hed = "Red, (Label/x, (Blue, Tram), Onset)"
		alone, err := match(v, text, hed)
		if again, againErr := match(v, "("+text+")", hed); err == nil && againErr == nil && alone != again {
			t.Fatal("parentheses changed the result")
		}
	})
}
