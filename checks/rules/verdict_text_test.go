package rules_test

import (
	"testing"

	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

const (
	unitClasses = "'''Unit classes'''\n"
	definitions = "'''Schema attributes'''\n"
	properties  = "'''Properties'''\n"
)

func TestAttributesAreDefinedAndInTheirDomain(t *testing.T) {
	judge(t, "undefined-attribute", []verdict{
		{on840("'''A''' {RequireChild}"), "RequireChild!requireChild", ""},
		{on840("'''A''' {requireChld}"), "requireChld?requireChild", ""},
		{on840("'''A''' {unique zzzzzzzzz}"), "unique zzzzzzzzz", "put a comma"},
		{on840("'''A''' {qqqq zzzz}"), "qqqq zzzz", "define it"},
		{on840("'''A''' {shiny}").unread(schema.KindProperty), "shiny", ""},
		{on840("'''A''' {shiny}").unread(schema.KindAttribute), "", ""},
		{on840("'''A''' {shiny}", definitions+"* shi$ny"), "", ""},
		{on840("", definitions+"* mine {TagDomain}"), "TagDomain!tagDomain", "not a property"},
		{on840("", definitions+"* mine {odd}").unread(schema.KindProperty), "", ""},
		{libraryOf(replaced(schematest.PartnerText, []string{"* inLibrary", "* inLib"}), "'''A'''"), "", ""},
	})
	onProperty := func(attribute string) draft { return standard840("* boolRange", "* boolRange {"+attribute+"}") }
	judge(t, "attribute-domain", []verdict{
		{on840("'''A''' {SIUnit}"), "SIUnit", "for a unit, not"},
		{on840("'''A''' {SIUnit}").damaged("A"), "", ""},
		{onProperty("annotation=x"), "annotation", "but hedId"},
		{onProperty("annotation=x").under320(), "", ""},
		{onProperty("hedId=HED_0010001, inLibrary=demo"), "", ""},
	})
}

func TestValuesLieInTheirRange(t *testing.T) {
	unit := func(attributes string) draft { return on840("", unitClasses+"* cargo\n** sack {"+attributes+"}") }
	own := func(attribute, definition string) draft {
		return on840("'''A''' {"+attribute+"}", definitions+"* mine {"+definition+"}")
	}
	// Before 8.3.0 no attribute declared that it holds a string.
	untyped := func(tags string, sections ...string) draft {
		return libraryOf(replaced(schematest.PartnerText, []string{", stringRange", ""}), tags, sections...)
	}
	judge(t, "attribute-value", []verdict{
		{unit("conversionFactor=much"), "much", "not a number"},
		{unit("conversionFactor=1, conversionFactor=2"), "2", "second value"},
		{on840("'''A''' {hedId=a, hedId=b, deprecatedFrom=c, deprecatedFrom=d}"), "b; d", ""},
		{on840("", unitClasses+"* cargo {defaultUnits=a, defaultUnits=b}"), "b", ""},
		{on840("'''A''' {unitClass=timeUnits, valueClass=textClass}"), "unitClass; valueClass", "placeholder"},
		{own("mine=-1", "numericRange"), "", ""},
		{own("mine", "stringRange"), "mine", "needs a value"},
		{own("mine", "tagDomain"), "", ""},
		{untyped("'''A''' {hedId}"), "hedId", ""},
		{untyped("", unitClasses+"* cargo\n** sack {allowedCharacter}"), "allowedCharacter", ""},
		{mergedFile("'''A'''", "inLibrary=demo", "inLibrary=other"), "other", ""},
		{mergedFile("'''A'''", "inLibrary=demo", "inLibrary", "elementDomain, stringRange", "elementDomain"), "inLibrary", ""},
	})
}

func TestReferencesExistAndSlipsInThemAreNamed(t *testing.T) {
	related := func(value string) draft { return on840("'''A''' {relatedTag=" + value + "}") }
	class := func(name, value string) draft {
		return on840("", unitClasses+"* "+name+" {defaultUnits="+value+"}\n** sack")
	}
	judge(t, "dangling-reference", []verdict{
		{related(`"Red"`), `"Red"!Red`, "no quotes"},
		{related(`"Qqqqq"`), `"Qqqqq"`, "-no quotes"},
		{related("“Red”"), "“Red”!Red", "it has"},
		{related("Red Blue"), "Red Blue", "put a comma"},
		{related("Qqqqq").damaged("A"), "Qqqqq", ""},
		{related("Qqqqq").withoutPartner(), "", ""},
		{on840("'''A''' {unitClass=qqqqq}"), "", ""},
		{class("cargo", "sacc"), "sacc?sack", "of cargo"},
		{class("cargo", "sack, defaultUnits=qqqqq"), "", ""},
		{class("cargo", "SACK").under320(), "", ""},
		{class("cargo", "qqqqq").damaged("cargo"), "", ""},
		{class("cargo", "qqqqq").unread(schema.KindUnitClass), "", ""},
		{class("timeUnits", "qqqqq"), "", ""},
		{on840("'''A''' {mine=minute, mine=minite}", definitions+"* mine {unitRange}"), "minite?minute", "-of A"},
		{on840("", unitClasses+"* cargo {mine=textClass, mine=textClas}", definitions+"* mine {unitClassDomain, valueClassRange}"), "textClas?textClass", ""},
	})
}

func TestNamesHaveOnlyTheirCharacters(t *testing.T) {
	unit := func(on func(string, ...string) draft, name string) draft {
		return on("", unitClasses+"* cargo\n** "+name)
	}
	judge(t, "name-characters", []verdict{
		{on840("'''$A'''"), "$", "-allowedCharacter"},
		{on840("'''A b'''\n'''C$'''"), " ?A-b; $", ""},
		{on840("'''A–b'''"), "–!-", ""},
		{on840("'''A\u200bb'''"), "\u200b!", ""},
		{on840("'''A’b'''"), "’", ""},
		{on840("'''Ab'''").edited("Ab", func(e *schema.Entry) { e.Name = "A–b" }), "Ab", ""}, // as if written with an escape
		{on840("'''Ab'''").edited("Ab", func(e *schema.Entry) { e.Name = "A\u200bb" }), "Ab", ""},
		{on840("'''Café'''"), "", ""},
		{on820("'''Café'''"), "é", ""},
		{on840("'''degree Celsius'''"), " ?degree-Celsius", ""},
		{unit(on840, "degree Celsius"), "", ""},
		{unit(on840, "ft^2"), "^", "allowedCharacter"},
		{unit(on840, "ft^2").under320(), "", ""},
		{unit(on820, "ft^2"), "", ""},
		{on840("", "'''Unit modifiers'''\n* x^ {allowedCharacter=caret}"), "", ""},
	})
}

func TestTextsHaveOnlyTheirCharacters(t *testing.T) {
	described := func(text string) draft {
		return on840("'''A''' [words]").edited("A", func(e *schema.Entry) { e.Description = text })
	}
	prologue := func(text string) draft { return standard840("A small", text) }
	judge(t, "text-characters", []verdict{
		{described("{b"), "words", "-beyond ASCII"},
		{on820("'''A''' [Café]"), "é", "beyond ASCII"},
		{on820("'''A''' [a\u00a0b]"), "\u00a0! ", "beyond ASCII"},
		{on820("'''A''' [words]").edited("A", func(e *schema.Entry) { e.Description = "a–b" }), "words", ""},
		{on840("'''A''' [a [b]"), "", ""}, // the reader has refused it
		{on840("'''A''' {relatedTag=Red}").edited("A", func(e *schema.Entry) { e.Description, e.DescriptionSpan = "a[", e.Span }), "A", ""},
		{on840("", "'''Sources'''\n* <nowiki>source=S,link=l,description=d</nowiki>").edited("S", func(e *schema.Entry) { e.Description = "{" }), "", ""},
		{prologue("A {{ small"), "{", ""},
		{prologue("A | small"), "", ""},
		{prologue("A | small").under320(), "|", ""},
	})
}

func TestAnnotationsUseWhatIsDeclared(t *testing.T) {
	const rows = "'''Sources'''\n* <nowiki>source=Atlas,link=maps.example/,description=Maps.</nowiki>"
	const match = "'''External annotations'''\n* <nowiki>prefix=skos:,id=closeMatch,iri=i,description=d</nowiki>"
	formal := func(value string) draft { return on850("'''A''' {annotation"+value+"}", rows, match) }
	old := func(value string) draft { return on840("'''A''' {annotation="+value+"}", rows) }
	blank := func(e *schema.Entry) { e.Name, e.Link = "", "" }
	verdicts := []verdict{
		{formal("=plain"), "plain", "starts with a prefix"},
		{formal("=plain").under320(), "", ""},
		{formal("=plain").unread(schema.KindPrefix), "", ""},
		{formal("=plain").unread(schema.KindSource), "", ""},
		{formal("=plain").unread(schema.KindExternalAnnotation), "", ""},
		{formal(""), "", ""},
		{formal("=dc:C1"), "dc:C1", "skos:exactMatch dc:C1"},
		{formal("=skos:closeMatch word"), "skos:closeMatch word", "prefix notation"},
		{formal("=dc:source http://maps.example/a"), "", ""},
		{formal("=dc:source http://other.example").edited("Atlas", blank), "dc:source http://other.example", ""},
		{on850("", "'''External annotations'''\n* <nowiki>prefix=qqqq:,id=a,iri=i,description=d</nowiki>"), "qqqq:", ""},
	}
	for _, text := range []string{"dc:", "dc:a b", "dc://a", "1dc:a", "a/dc:a"} {
		verdicts = append(verdicts, verdict{formal("=skos:exactMatch " + text), "skos:exactMatch " + text, "prefix notation"})
	}
	judge(t, "annotation-form", verdicts)
	judge(t, "undeclared-annotation", []verdict{
		{old("dc:other qqqq:term"), "", ""},
		{old("dc:source From the Atlas"), "", ""},
		{old("dc:source See maps.example/a"), "", ""},
		{old("dc:source Hearsay").edited("Atlas", func(e *schema.Entry) { e.Link = "" }), "dc:source Hearsay", ""},
	})
}

func TestRowsAreWholeAndLeaveThePartnersAlone(t *testing.T) {
	source := func(link, description string) draft {
		return on840("", "'''Sources'''\n* <nowiki>source=Handbook,link="+link+",description="+description+"</nowiki>")
	}
	const link, description = "https://example.org/handbook", "A source that exists only in tests."
	judge(t, "empty-column", []verdict{
		{source("", description), "Handbook", "no link"},
		{source("", description).under320(), "", ""},
		{source("", description).damaged("Handbook"), "", ""},
	})
	judge(t, "partner-row", []verdict{
		{source(link, description), "", ""},
		{source("elsewhere", description), "Handbook", ""},
		{source(link, "Other words."), "Handbook", ""},
		{source(link, "Other words.").damaged("Handbook"), "", ""},
		{on840("'''Red''' [Other words.]"), "", ""},
	})
}

func TestAdviceIsGivenOnlyWhereItApplies(t *testing.T) {
	attribute := func(name string) draft { return on840("", definitions+"* "+name) }
	judge(t, "naming", []verdict{
		{on840("'''Big-Bus'''"), "Big-Bus?Big-bus", ""},
		{on840("'''Big-EEG'''\n'''EEGCap'''\n'''Type-A'''"), "", ""},
		{attribute("Mine"), "Mine", ""},
		{attribute("my-own"), "my-own", ""},
		{attribute("mine\n* SIThing"), "", ""},
	})
	judge(t, "missing-description", []verdict{{attribute("mine"), "", ""}, {on840("'''A'''\n'''B'''").damaged("A"), "B", ""}})
	judge(t, "takes-value", []verdict{{on840("'''A'''\n* # {takesValue}"), "", ""}, {on840("'''A'''\n* #").damaged("#"), "", ""}})
	judge(t, "repeated-attribute", []verdict{{on840("'''A''' {relatedTag=Red, suggestedTag=Red, relatedTag=Blue, relatedTag=Red}"), "Red", ""}})
	judge(t, "many-children", []verdict{
		{on840("'''A'''" + numbered("\n* B%d", 7)), "", ""},
		{on840("'''A'''" + numbered("\n* B%d", 8)), "A", ""},
		{on840("", unitClasses+"* cargo"+numbered("\n** u%d", 8)), "", ""},
	})
	latest := func(version string) draft {
		return on840("").with(func(in *rules.Input) { in.LatestStandard.Version = version })
	}
	judge(t, "old-partner", []verdict{{latest("8.4.0"), "", ""}, {latest("8.5.0"), "8.4.0", ""}})
	judge(t, "near-partner-tag", []verdict{
		{on840("'''Circlet'''\n'''Devise'''\n'''Red'''"), "Circlet", ""},
		{on840("'''Sen-sory-events'''"), "Sen-sory-events", ""},
		{attribute("circles"), "", ""},
	})
}
