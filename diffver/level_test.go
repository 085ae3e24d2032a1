package diffver

import (
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
)

func standard(t *testing.T, edits ...string) *schema.Schema {
	t.Helper()
	return schematest.Read(t, strings.NewReplacer(edits...).Replace(schematest.PartnerText))
}

func TestChangesToUnitsAndValuesGetTheSpecificationsLevel(t *testing.T) {
	listed := []string{"** metre", "** kilometre\n** metre"}
	wildcard := []string{"'''Unit classes'''\n", "'''Unit classes'''\n* anyUnits\n"}
	widened := []string{wildcard[0], wildcard[1], "unitClass=physicalLengthUnits", "unitClass=anyUnits"}
	for name, c := range map[string]struct {
		before, after []string
		want          Level
	}{
		"a derivable unit is dropped":  {listed, nil, Patch},
		"its base stops being SI":      {listed, []string{"** metre <nowiki>{SIUnit, ", "** metre <nowiki>{"}, Major},
		"only another class has it":    {[]string{"** dollar", "** kilometre\n** dollar"}, nil, Major},
		"a unit's name changes case":   {nil, []string{"** dollar", "** Dollar"}, Major},
		"a factor is corrected":        {nil, []string{"conversionFactor=1000.0", "conversionFactor=100.0"}, Minor},
		"the default unit changes":     {nil, []string{"defaultUnits=s", "defaultUnits=minute"}, Minor},
		"a unit is deprecated":         {nil, []string{"** dollar", "** dollar {deprecatedFrom=8.4.0}"}, Minor},
		"a character is allowed":       {nil, []string{"allowedCharacter=underscore", "allowedCharacter=underscore, allowedCharacter=plus"}, Minor},
		"a class widens to anyUnits":   {wildcard, widened, Minor},
		"anyUnits narrows to a class":  {widened, wildcard, Major},
		"a character set is exchanged": {nil, []string{"allowedCharacter=text", "allowedCharacter=value-text"}, Minor},
	} {
		d := compare(t, standard(t, c.before...), standard(t, c.after...))
		if d.Required != c.want || (len(d.Warnings) > 0 && c.want != Major) {
			t.Errorf("%s: want %s, got\n%s", name, c.want, d.Text(Layout{}))
		}
	}
}

func TestALaterPartnerOfOneMajorVersionIsMinor(t *testing.T) {
	library := func(partner string, edits ...string) *schema.Schema {
		own := schematest.Read(t, strings.Replace(schematest.Library("'''A'''"), "8.4.0", partner, 1))
		merged, _ := merge.Partner(own, standard(t, edits...))
		return merged
	}
	for partner, want := range map[string]Level{"8.5.0": Minor, "8.3.0": Major, "9.0.0": Major} {
		if d := compare(t, library("8.4.0"), library(partner, "** dollar\n", "")); d.Required != want {
			t.Errorf("%s: want %s, got\n%s", partner, want, d.Text(Layout{}))
		}
	}
}
