package rules_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/wiki"
)

func Example() {
	library, _ := wiki.Read(diag.NewSource("draft", schematest.Library("'''Tram''' {relatedTag=Rde}")), diag.SpecCurrent)
	partner, _ := wiki.Read(diag.NewSource("partner", schematest.PartnerText), diag.SpecCurrent)
	rule, _ := rules.Find("dangling-reference")
	result, _ := rules.Run(rules.Input{Schema: library, Partner: partner}, rule)
	for _, d := range result.Diagnostics {
		fmt.Println(d.Rule, "-", d)
	}
	// Output: dangling-reference - draft:4:24: error SCHEMA_ATTRIBUTE_VALUE_INVALID: relatedTag "Rde" is not a tag
}

func TestRulesDoNotDependOnEachOtherAndKeepToTheirCodes(t *testing.T) {
	text := schematest.Library(`'''Two words''' {shiny, SIUnit, hedId=HED_1, reserved}
* b {relatedTag=Two-words, suggestedTag=Nowhere, requireChild=no, annotation=zz:top}
** # {unitClass=timeUnits, unitClass=currencyUnits}
** #
* B {suggestedTag=Gentalia} [a {b}]`, "'''Properties'''\n* odd")
	in := rules.Input{Schema: schematest.Read(t, text), Partner: schematest.Partner(t)}
	together, err := rules.Run(in, rules.All()...)
	if err != nil {
		t.Fatal(err)
	}
	fired := 0
	for _, rule := range rules.All() {
		alone, _ := rules.Run(in, rule)
		want := slices.DeleteFunc(slices.Clone(together.Diagnostics), func(d diag.Diagnostic) bool { return d.Rule != rule.Name })
		if fmt.Sprint(alone.Diagnostics) != fmt.Sprint(want) || slices.ContainsFunc(want, func(d diag.Diagnostic) bool { return d.Code != rule.Code }) {
			t.Errorf("%s gives %v alone, and %v among the others", rule.Name, alone.Diagnostics, want)
		}
		if found, _ := rules.Find(rule.Name); found.Doc != rule.Doc || !strings.HasSuffix(rule.Doc, ".") {
			t.Errorf("%s is named twice, or its documentation is no sentence", rule.Name)
		}
		fired += min(len(want), 1)
	}
	if fired < 18 {
		t.Errorf("only %d rules found anything", fired)
	}
}

func TestRunRefusesWhatItCannotJudge(t *testing.T) {
	library := schematest.Read(t, schematest.Library("'''Tram'''"))
	for name, in := range map[string]rules.Input{"no schema": {}, "no partner": {Schema: library}} {
		if _, err := rules.Run(in); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	if _, err := rules.Run(rules.Input{Schema: schematest.Partner(t)}, rules.Rule{Name: "mine"}); err == nil {
		t.Error("a rule made by hand: no error")
	}
}
