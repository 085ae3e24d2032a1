package checks_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/wiki"
)

func TestEveryLetteredCaseOfSpecification400(t *testing.T) {
	standard := schematest.CurrentPartnerText()
	dir := schematest.Files(t, map[string]string{
		"HED8.5.0.mediawiki": standard, "HED8.4.0.mediawiki": schematest.PartnerText,
		"HED8.1.0.mediawiki": edit(schematest.PartnerText, "8.4.0", "8.1.0"),
	})
	current := func(tags string, sections ...string) string {
		return edit(library(tags, sections...), "8.4.0", "8.5.0")
	}
	takes := func(attributes string) string { return "'''A'''\n* # {takesValue, " + attributes + "}" }
	linked := func(annotation string) string { return current("'''A''' {annotation=" + annotation + "}") }
	mergedSchema, _ := merge.Partner(schematest.Read(t, current("'''A''' {rooted=Sound}")), schematest.Read(t, standard))
	merged, _ := wiki.Write(mergedSchema)
	const barks, sources = units + "* barkUnits {defaultUnits=millibark}\n** bark {SIUnit}\n", "'''Sources'''\n"
	for _, c := range []struct {
		name, text string
		faults     int
	}{
		{"a sound standard schema", standard, 0},
		{"a sound merged library", string(merged), 0},
		{"SCHEMA_ANNOTATION_INVALID a", linked("zoo:term x"), 1},
		{"SCHEMA_ANNOTATION_INVALID b", linked("dc:C14201"), 1},
		{"SCHEMA_ANNOTATION_INVALID c", linked("dc:source After the Handbook"), 1},
		{"SCHEMA_ANNOTATION_INVALID d", linked("skos:exactMatch zoo:1, annotation=skos:exactMatch https://example.org/1"), 2},
		{"sound annotations", linked("skos:exactMatch dc:1, annotation=dc:source Handbook, annotation=dc:source See http://example.org/handbook/3"), 0},
		{"a bare term before 8.5.0", library("'''A''' {annotation=dc:C14201}"), 0},
		{"SCHEMA_ATTRIBUTE_INVALID d", current("", units+"* anyUnits\n** smidgen"), 1},
		{"SCHEMA_ATTRIBUTE_INVALID d", edit(standard, "* anyUnits", "* anyUnits {defaultUnits=s}"), 1},
		{"SCHEMA_ATTRIBUTE_INVALID e", current("", attributes+"* furry {tagDomain, furRange}"), 1},
		{"SCHEMA_ATTRIBUTE_INVALID on a property", edit(standard, "* boolRange", "* boolRange {deprecatedFrom=8.4.0}"), 1},
		{"SCHEMA_ATTRIBUTE_VALUE_INVALID two unit classes", library(takes("unitClass=timeUnits, unitClass=currencyUnits")), 1},
		{"SCHEMA_ATTRIBUTE_VALUE_INVALID units on text", current(takes("valueClass=textClass, unitClass=timeUnits")), 1},
		{"SCHEMA_ATTRIBUTE_VALUE_INVALID units on nothing", current(takes("unitClass=timeUnits")), 1},
		{"units on text before 8.5.0", library(takes("valueClass=textClass, unitClass=timeUnits")), 0},
		{"SCHEMA_CHARACTER_INVALID a", current("'''St.Bernard'''"), 1},
		{"SCHEMA_CHARACTER_INVALID b", current("", units+"* u\n** v^2"), 1},
		{"SCHEMA_CHARACTER_INVALID c", current("", units+"* u\n** loud bark {allowedCharacter=blank}"), 1},
		{"SCHEMA_CHARACTER_INVALID d", current("", "'''Epilogue'''\nSee [1"), 1},
		{"SCHEMA_CHARACTER_INVALID e", current("'''A''' [a {b}]"), 1},
		{"SCHEMA_DUPLICATE_NODE b", current("", barks+"** kilobark"), 1},
		{"a derivable unit before 8.5.0", library("", barks+"** kilobark"), 0},
		{"SCHEMA_DUPLICATE_NODE c", current("", units+"* u\n** kilometre"), 1},
		{"SCHEMA_LIBRARY_INVALID c", edit(library(""), "8.4.0", "8.1.0"), 1},
		{"SCHEMA_LIBRARY_INVALID e", edit(string(merged), "rooted=Sound", "rooted=Object"), 1},
		{"SCHEMA_LIBRARY_INVALID h", current("", sources+"* source=Handbook,link=https://example.org/other,description=Again."), 1},
		{"a row word for word", current("", sources+"* source=Handbook,link=https://example.org/handbook,description=A source that exists only in tests."), 0},
		{"SCHEMA_LIBRARY_INVALID i", current("'''A'''\n* Red"), 1},
		{"SCHEMA_LIBRARY_INVALID j", current("", "'''Properties'''\n* petDomain"), 1},
		{"SCHEMA_LIBRARY_INVALID k", edit(string(merged), "* boolRange\n", "* boolRange\n* petDomain\n"), 1},
		{"SCHEMA_LIBRARY_INVALID l", current("'''A''' {reserved}"), 1},
		{"SCHEMA_LIBRARY_INVALID m", library("'''Time-block'''"), 1},
		{"SCHEMA_LIBRARY_INVALID n", current("'''A''' {rooted=Onset}"), 1},
		{"SCHEMA_MISSING_EXTRA a", current("", sources+"* source=Vetbook,link=,description=A book."), 1},
		{"SCHEMA_RESERVED_INVALID a, missing", edit(standard, "** Recording", "** Record"), 1},
		{"SCHEMA_RESERVED_INVALID a, unmarked", edit(standard, "Inset <nowiki>{topLevelTagGroup, reserved}", "Inset <nowiki>{hedId=HED_0012004}"), 2},
		{"SCHEMA_RESERVED_INVALID b", edit(standard, "** Onset <", "*** Early-offset\n** Onset <"), 1},
	} {
		got := validate(t, dir, c.text, checks.Options{}).Diagnostics
		other := slices.ContainsFunc(got, func(d diag.Diagnostic) bool { return !strings.HasPrefix(c.name, string(d.Code)+" ") })
		if other || len(got) != c.faults {
			t.Errorf("%s: got %v", c.name, got)
		}
	}
}
