package rules_test

import (
	"testing"

	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

func TestRunWithoutRulesAppliesTheChecks(t *testing.T) {
	result, err := rules.Run(on840("'''a''' {relatedTag=Qqqqq}")(t))
	if err != nil || len(result.Diagnostics) != 1 || result.Diagnostics[0].Rule != "dangling-reference" {
		t.Errorf("got %v, %v", result.Diagnostics, err)
	}
}

func TestALibraryKeepsToItsPartner(t *testing.T) {
	const tram, rooted = "'''Tram''' {rooted=Device}", "rooted=Device"
	judge(t, "library-entries", []verdict{
		{mergedFile(tram), "", ""},
		{mergedFile(tram, rooted, "rooted"), "", ""},
		{mergedFile(tram, rooted, "rooted=Circle"), "Circle", ""},
		{mergedFile(tram, rooted, "rooted=Circle").damaged("Tram"), "", ""},
		{mergedFile("'''Tram''' {unique}", "{unique", "{rooted"), "rooted", ""},
		{mergedFile("'''Top'''\n* Tram {unique}", "{unique", "{rooted=Top"), "Top", ""},
		{mergedFile("", "** Blue", "** Blue\n** Mauve"), "Mauve", "no inLibrary"},
		{mergedFile("", "** Blue", "** Blue\n** Mauve").withoutPartner(), "", ""},
		{mergedFile("", "source=Handbook", "source=Manual"), "", ""},
		{standard840("** Blue", "** Blue {rooted=Color}"), "rooted", "only for a library"},
		{standard840("** dollar", "** dollar {rooted=Color}"), "", ""},
	})
	lacking := mergedFile("", "* numericRange\n", "")
	judge(t, "library-properties", []verdict{
		{on840("", properties+"* boolRange\n* mine"), "mine", ""}, // the merge refuses the first
		{mergedFile("", "* boolRange", "* boolRange {inLibrary=demo}"), "boolRange", ""},
		{lacking, `HED version="1.1.0" library="demo" withStandard="8.4.0"`, "numericRange"},
		{lacking.unread(schema.KindProperty), "", ""},
	})
	judge(t, "library-header", []verdict{{mergedFile("", `"demo"`, `"Demo"`), "Demo?demo", ""}})
}

func TestReservedTagsAreAsAnnotationsNeedThem(t *testing.T) {
	const inset, delay = "** Inset <nowiki>{topLevelTagGroup, ", "** Delay <nowiki>{topLevelTagGroup, "
	unmarked := standard840(inset, "** Inset <nowiki>{")
	judge(t, "reserved-tags", []verdict{
		{unmarked, "Inset", ""},
		{unmarked.under320(), "", ""},
		{standard850(inset, "** Inset <nowiki>{").damaged("Inset"), "", ""},
		{standard840("8.4.0", "8.1.0", delay, "** Delay <nowiki>{", "** Onset <nowiki>{topLevelTagGroup, ", "** Onset <nowiki>{"), "Onset", ""},
		{standard850("** Inset", "** In$set"), "", ""},
		{standard850("** Inset", "** Other").unread(schema.KindTag), "", ""},
		{standard840("** Offset", "*** Extra\n** Offset").damaged("Extra"), "", ""},
	})
	judge(t, "library-reserved", []verdict{
		{on840("'''Task'''\n* Part"), "Task", ""},
		{on840("'''Task'''").under320(), "", ""},
		{on840("'''Onset'''"), "", ""}, // the merge refuses it
		{on840("", definitions+"* Task"), "", ""},
		{on840("'''A''' {rooted=Onset}"), "Onset", ""},
	})
}

func TestOneSlipInTheTreeGetsOneMessage(t *testing.T) {
	judge(t, "duplicate-name", []verdict{
		{on840("'''Bus'''\n'''BUS'''"), "BUS", "only in case"},
		{mergedFile("'''A'''", "'''A'''", "'''RED'''"), "RED", ""}, // though the partner's comes later
	})
	both := on840("'''A'''\n* #\n* B")
	judge(t, "lone-placeholder", []verdict{
		{both, "#", ""},
		{on840("'''A'''\n* B\n* #"), "#", ""},
		{both.damaged("#"), "", ""},
		{both.damaged("A"), "", ""},
		{both.damaged("B"), "", ""},
		{on840("'''A'''").edited("A", func(e *schema.Entry) { e.Name = "#" }), "A", "needs a parent"},
	})
	twice := on840("'''A'''\n* #\n* #")
	judge(t, "second-placeholder", []verdict{
		{twice, "#", ""},
		{twice.damaged("A"), "", ""},
		{twice.damaged("#"), "", ""},
		{on840("'''A'''\n* B\n* #"), "", ""},
		{on840("'''A'''").edited("A", func(e *schema.Entry) { e.Name = "#" }), "", ""},
	})
}

func TestUnitsAreNeitherDerivedNorAmbiguous(t *testing.T) {
	const two = "{unitClass=timeUnits, unitClass=currencyUnits, valueClass=numericClass}"
	judge(t, "unit-class", []verdict{
		{on850("'''A'''\n* # " + two), "currencyUnits", ""},
		{on850("'''A'''\n* # " + two).under320(), "", ""},
		{on850("'''A''' " + two), "", ""},
		{on850("'''A'''\n* # {unitClass=timeUnits, valueClass=qqqqq, annotation=textClass}"), "", ""},
		{on850("'''A'''\n* # {unitClass=timeUnits}").damaged("#"), "", ""},
	})
	faulty := replaced(schematest.CurrentPartnerText(), []string{"* anyUnits", "* anyUnits {defaultUnits=x}\n** x"})
	judge(t, "any-units", []verdict{
		{standardOf(faulty), "defaultUnits; x", ""},
		{standardOf(faulty).damaged("x"), "defaultUnits", ""},
		{libraryOf(faulty, ""), "", ""},
	})
	listed := on850("", unitClasses+"* timeUnits\n** ms {unitSymbol}")
	listsKV := replaced(schematest.CurrentPartnerText(), []string{"** month", "** kV {unitSymbol}"})
	judge(t, "derived-unit", []verdict{
		{listed, "ms", ""},
		{listed.under320(), "", ""},
		{libraryOf(listsKV, "", unitClasses+"* timeUnits\n** V {SIUnit, unitSymbol}"), "V", ""},
	})
	// With the modifiers k and m, mks is also mk on s.
	const modifier, si = "'''Unit modifiers'''\n* mk {SIUnitSymbolModifier}", " {SIUnit, unitSymbol}"
	class := unitClasses + "* cargo\n** ks" + si
	withKS := replaced(schematest.PartnerText, []string{"** dollar", "** ks" + si})
	judge(t, "ambiguous-unit", []verdict{
		{on840("", class, modifier), "ks", "mks"},
		{on840("", class, modifier+"\n* kk {SIUnitSymbolModifier}"), "ks", ""},
		{on840("", class, modifier).under320(), "", ""},
		{on840("", class+"\n** mks {unitSymbol}", modifier), "", ""},
		{on840("", unitClasses+"* cargo\n** s"+si), "", ""}, // a duplicate
		{libraryOf(withKS, "", modifier), "mk", ""},
	})
}

func TestARowWithAStrayCommaIsReported(t *testing.T) {
	rule, _ := rules.Find("row-comma")
	result, err := rules.Run(on840("", "'''Sources'''\n* <nowiki>source=Maps, old,link=l,description=d</nowiki>")(t), rule)
	if err != nil || schematest.Brief(result.Diagnostics) != "13 WIKI_DELIMITERS_INVALID" {
		t.Errorf("got %v, %v", result.Diagnostics, err)
	}
}
