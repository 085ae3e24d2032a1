package edition

import (
	"testing"

	"github.com/hedschema/hedschema/schema"
)

func TestASchemaHasTheRulesOfItsStandardVersion(t *testing.T) {
	for _, c := range []struct {
		version, library, partner string
		rule                      Rule
		want                      bool
	}{
		{"8.4.0", "", "", NumericUnits, false},
		{"8.5.0", "", "", NumericUnits, true},
		{"8.5.0-rc.1", "", "", NumericUnits, true},
		{"8.10.0", "", "", NumericUnits, true},
		{"9.0.0", "", "", NumericUnits, true},
		{"9.0.0", "pets", "8.4.0", NumericUnits, false},
		{"1.0.0", "pets", "8.5.0", DeclaredCharacters, true},
		{"9.0.0", "pets", "", DeclaredCharacters, false},
		{"1.0.0", "pets", "", NumericUnits, true},
		{"1.0.0", "", "", NumericUnits, false},
		{"8.2.0", "", "", Unicode, false},
		{"8.3.0", "", "", Unicode, true},
	} {
		s := &schema.Schema{}
		s.Header.Version.Value, s.Header.Library.Value, s.Header.WithStandard.Value = c.version, c.library, c.partner
		if got := c.rule.Holds(s); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}
