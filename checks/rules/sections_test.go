package rules

import (
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
)

func TestExtraSectionsAreRequiredFrom850AndAlwaysInOrder(t *testing.T) {
	const inOrder, swapped = "'''Sources'''\n'''Prefixes'''\n", "'''Prefixes'''\n'''Sources'''\n"
	for _, c := range []struct {
		partner, headings string
		spec              diag.Spec
		want              string
	}{
		{"8.5.0", inOrder, diag.SpecCurrent, ""},
		{"8.5.0", "'''Sources'''\n", diag.SpecCurrent, "13 SCHEMA_SECTION_MISSING"},
		{"8.5.0", "", diag.Spec320, ""},
		{"8.4.0", "", diag.SpecCurrent, ""},
		{"8.4.0", swapped, diag.SpecCurrent, "13 SCHEMA_SECTION_MISSING"},
	} {
		text := strings.NewReplacer("8.4.0", c.partner, inOrder, c.headings).Replace(schematest.Library("'''A'''"))
		p := &pass{spec: c.spec, written: schematest.Read(t, text)}
		checkExtraSections(p)
		if got := schematest.Brief(p.faults.List); got != c.want {
			t.Errorf("%s with %q: got %q, want %q", c.partner, c.headings, got, c.want)
		}
	}
}
