package rules_test

import (
	"testing"

	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/schema"
)

func (d draft) version(version string) draft {
	return d.with(func(in *rules.Input) { in.Schema.Header.Version.Value = version })
}

func TestDeprecatedFromNamesAnEarlierRelease(t *testing.T) {
	from := func(version string) draft {
		return on840("'''A''' {deprecatedFrom" + version + "}").after(past{versions: "1.0.0 1.1.0 1.2.0"})
	}
	judge(t, "deprecation", []verdict{
		{from("=1.0.0"), "", ""},
		{from("=1.1.0"), "1.1.0", "not earlier"}, // the current version, released though it is
		{from("=1.2.0"), "1.2.0", "not earlier"},
		{from("=0.9.0"), "0.9.0", "never released"},
		{from("=soon"), "soon", "not a version"},
		{from(""), "", ""},
		{from("=1.0.0").version("x"), "", ""},
	})
}

func TestNothingInUseLeansOnWhatIsDeprecated(t *testing.T) {
	const oldLink = "'''Schema attributes'''\n* link {tagDomain, tagRange, deprecatedFrom=1.0.0}"
	oldProperty := standard840("* numericRange", "* numericRange {deprecatedFrom=8.3.0}")
	judge(t, "deprecation", []verdict{
		{on840("'''A''' {relatedTag=Gentalia}"), "Gentalia", ""},
		{on840("'''A''' {relatedTag=Gentalia}").damaged("A"), "", ""},
		{on840("'''A''' {annotation=Gentalia}"), "", ""},
		{on840("'''A''' {link=Red}", oldLink), "link", ""},
		{on840("'''A''' {link=Red}", oldLink).under320(), "link", ""},
		{on840("'''A''' {isPartOf=Gentalia}"), "Gentalia", ""},
		{oldProperty, "", ""},
		{oldProperty.under320(), "numericRange", ""},
	})
}

func TestAHedIDLiesInItsRangeAndIsNotRetired(t *testing.T) {
	tag := func(id string) draft { return on840("'''A''' {hedId" + id + "}") }
	retired := func(removedIn, versions string) draft {
		return tag("=HED_0900001").after(past{versions: versions, retired: map[string]string{"HED_0900001": removedIn}})
	}
	judge(t, "hed-id", []verdict{
		{tag("=HED_0899999").after(past{}), "HED_0899999", "outside"},
		{tag("=HED_0900000").after(past{}), "", "retired hedIds"},
		{tag("=HED_0900009").after(past{}), "", ""},
		{tag("=HED_0900010").after(past{}), "HED_0900010", "outside"},
		{tag("=HED_0900010"), "", "range of hedIds"},
		{tag("").after(past{}), "", ""},
		{retired("1.1.0", ""), "HED_0900001", "retired"},
		{retired("1.2.0", ""), "", ""},
		{retired("", "1.1.0"), "HED_0900001", "retired"},
		{retired("", "1.2.0"), "", ""},
	})
}

func TestOfTwoEntriesWithOneHedIDTheCopyIsBlamed(t *testing.T) {
	const id = " {hedId=HED_0900001}"
	copied := on840("'''A'''" + id + "\n'''B'''" + id)
	last := func(tags string) past { return past{versions: "1.0.0", last: tags} }
	judge(t, "hed-id", []verdict{
		{copied, "HED_0900001", "belongs to A"},
		{copied.after(last("'''A'''" + id)), "HED_0900001", "belongs to A"},
		{copied.after(last("'''A'''\n'''B'''" + id)), "HED_0900001", "belongs to B"},
		{copied.after(last("'''A'''" + id + "\n'''B'''" + id)), "HED_0900001", "belongs to A"},
		// Merging sorts these two, but the author wrote Z first.
		{on840("'''Top''' {extensionAllowed}\n* Z" + id + "\n* A" + id), "HED_0900001", "belongs to Z"},
		{on840("'''A''' {hedId=HED_0012001}"), "HED_0012001", "belongs to Event"},
		{mergedFile("", "** Blue", "** Blue\n** Mauve"+id), "", ""},
	})
}

func TestHedIDsAreHeldToTheLastRelease(t *testing.T) {
	tag := on840("'''A''' {hedId=HED_0900002}")
	judge(t, "hed-id", []verdict{
		{tag.after(past{versions: "1.0.0", last: "'''A''' {hedId=HED_0900001}"}), "HED_0900002?HED_0900001", ""},
		{tag.after(past{versions: "1.0.0"}), "", "the last release, demo_1.0.0"},
		{tag.after(past{incomplete: true}), "", "no earlier release"},
		{tag.after(past{incomplete: true}).version("1.0.0"), "", "-stability"},
		{tag.after(past{incomplete: true}).version("x"), "", "-stability"},
		{tag.after(past{}), "", "-stability"},
		{on840("'''A'''").after(past{incomplete: true}), "", "-stability"},
		{on840("'''Event''' {hedId=HED_0900002}").after(past{versions: "1.0.0", last: "'''A'''"}), "", ""},
	})
	lost := on840("'''A'''\n'''B''' {hedId=HED_0900002}\n'''C'''").
		after(past{versions: "1.0.0", last: "'''A''' {hedId=HED_0900001}\n'''B''' {hedId=HED_0900002}\n'''C'''"})
	judge(t, "lost-hed-id", []verdict{{lost, "A", ""}, {lost.damaged("A"), "", ""}})
}

func TestHistoryIsNeededOnlyForTheAuthorsOwnIDsAndDeprecations(t *testing.T) {
	for tags, want := range map[string]bool{"'''A'''": false, "'''A''' {hedId=HED_0900001}": true, "'''A''' {deprecatedFrom=1.0.0}": true} {
		if got := rules.NeedHistory(mergedFile(tags)(t).Schema); got != want {
			t.Errorf("%s: got %v", tags, got)
		}
	}
}

func TestAFileIsNamedAsItsHeaderSays(t *testing.T) {
	named := func(d draft, library, version string) draft {
		return d.with(func(in *rules.Input) { in.Named = schema.ID{Library: library, Version: version} })
	}
	judge(t, "file-name", []verdict{
		{named(on840(""), "demo", "1.1.0"), "", ""},
		{named(on840(""), "demo", "1.2.0"), "1.1.0", ""},
		{named(on840(""), "other", "1.1.0"), "demo", ""},
		{named(standard840(), "other", "8.4.0"), "8.4.0", ""},
		{named(on840("").version("x"), "demo", "1.1.0"), "", ""},
	})
	judge(t, "deprecated-version", []verdict{
		{standard840("8.4.0", "8.0.0-beta.1"), "8.0.0-beta.1", ""},
		{standard840().with(func(in *rules.Input) { in.Schema.SecondGeneration = true }), "8.4.0", ""},
	})
}
