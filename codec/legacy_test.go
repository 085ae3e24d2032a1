package codec_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

// One second-generation schema, in each of its layouts.
const (
	oldXML = `<HED version="2.1">
<node extensionAllowed="true" unique="false"><name>Tram</name>
  <node><name>Front door</name><node takesValue="true" isNumeric="true" unitClass="time, trip"><name>#</name></node></node></node>
<node><name>Bus</name><node requireChild="true"><name>Front door</name><description>Folds [often].</description></node></node>
<unitClasses><unitClass default="league"><name>trip</name><units>league,day</units></unitClass></unitClasses>
</HED>`
	olderWiki = `HED version: 2.1
!# start hed
'''Tram'''
* Front door
** <nowiki># {takesValue, isNumeric, unitClass=time, unitClass=trip}</nowiki>
* <nowiki>[Extend here]</nowiki>
'''Bus'''
* Front door <nowiki>[Folds [often].]</nowiki><nowiki>{requireChild}</nowiki>
'''Unit classes'''
* trip <nowiki>{default=league} [league, day]</nowiki>
!# end hed`
	oldWiki = `HED version="2.1"
'''Prologue'''
!# start schema
'''Tram <nowiki>{extensionAllowed}</nowiki>'''
* Front door
** <nowiki># {takesValue, isNumeric, unitClass=time, unitClass=trip}</nowiki>
'''Bus'''
* Front door {requireChild} [Folds [often].]
!# end schema
'''Unit classes'''
* trip {defaultUnits=league}
** league
** day
'''Epilogue'''
!# end hed`
)

func read(text string) (*schema.Schema, diag.List) {
	s, _, faults := codec.Read(diag.NewSource("-", text), diag.SpecCurrent)
	return s, faults
}

// survives checks that a second-generation schema reads back from both its formats,
// unless one refuses it, and returns the refusals.
func survives(t *testing.T, s *schema.Schema) (refusals diag.List) {
	t.Helper()
	for _, f := range []codec.Format{codec.Wiki, codec.XML} {
		again, faults := through(f, s, codec.Options{})
		if again == nil {
			refusals = append(refusals, faults...)
		} else if diff := cmp.Diff(schematest.Meaning(s), schematest.Meaning(again)); diff != "" || len(faults) > 0 || !again.SecondGeneration {
			t.Error(f, faults, again.SecondGeneration, diff)
		}
	}
	return refusals
}

func TestEverySecondGenerationLayoutMeansTheSame(t *testing.T) {
	want, _ := read(oldXML)
	for _, text := range []string{oldXML, olderWiki, oldWiki} {
		s, faults := read(text)
		if diff := cmp.Diff(schematest.Meaning(want), schematest.Meaning(s)); diff != "" || len(faults) > 0 || !s.SecondGeneration {
			t.Fatal(text, faults, diff)
		}
		if !s.Tag("Bus/Front door").Has(schema.RequireChild) || !slices.Equal(s.Tag("Tram/Front door/#").Values(schema.UnitClass), []string{"time", "trip"}) ||
			s.Lookup(schema.KindUnitClass, "trip").Value(schema.DefaultUnits) != "league" {
			t.Error("the attributes are not today's:", schematest.Meaning(s))
		}
		if refusals := survives(t, s); len(refusals) > 0 {
			t.Error(refusals)
		}
	}
}

func TestASchemaWithNoSecondGenerationTraitKeepsItsGeneration(t *testing.T) {
	s, _ := read(`<HED version="9.0.0"><node><name>Tram</name></node></HED>`)
	if refusals := survives(t, s); len(refusals) > 0 {
		t.Error(refusals)
	}
}

func TestASlipDoesNotMakeASchemaSecondGeneration(t *testing.T) {
	partner, _ := codec.Write(codec.XML, schematest.Partner(t))
	for _, text := range []string{
		schematest.Library("'''Tram'''\n* Front door\n* Back door {isNumeric}"),
		strings.Replace(schematest.PartnerText, "!# start schema", "!# start hed", 1),
		strings.Replace(string(partner), "<schema>", "", 1),
	} {
		if s, _ := read(text); s.SecondGeneration {
			t.Error("taken for second generation:\n", text[:200])
		}
	}
}

func TestDeprecatedReleasesAreReadAndConverted(t *testing.T) {
	for _, name := range []string{"hedxml/deprecated/HED1.3.xml", "hedxml/deprecated/HED4.0.5.xml", "hedxml/deprecated/HED7.1.2.xml", "hedwiki/deprecated/HED7.2.0.mediawiki", "hedwiki/deprecated/HED8.0.0-beta.1.mediawiki"} {
		s, faults := read(schematest.CorpusSource(t, "hed-schemas/standard_schema/"+name).Text)
		if faults = append(faults, survives(t, s)...); faults.HasErrors() {
			t.Error(name, faults)
		}
	}
}

func FuzzReadSecondGeneration(f *testing.F) {
	for _, text := range []string{oldXML, olderWiki, oldWiki} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, faults := read(strings.ToValidUTF8(text, ""))
		for _, d := range faults {
			_ = d.Span.Text() + d.String()
		}
		if !faults.HasErrors() && s.SecondGeneration {
			survives(t, s)
		}
	})
}
