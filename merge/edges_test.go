package merge_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
)

// chain returns a tag rooted at the third level, with so many levels in all.
func chain(levels int) string {
	text := "'''A''' {rooted=Device}"
	for i := 1; i < levels; i++ {
		text += fmt.Sprintf("\n%s A%d", strings.Repeat("*", i), i)
	}
	return text
}

func TestEachBadGraftGetsOneMessageThatFits(t *testing.T) {
	const classes, bare = "'''Unit classes'''\n", "has a bare rooted"
	for _, c := range []struct{ tags, section, says, avoids string }{
		{"'''A'''\n'''B''' {rooted=A}", "", "move its lines", ""},
		{"'''A''' {rooted=A}", "", "not a tag of the partner", "move its lines"},
		{"'''A''' {rooted=Devise}", "", `did you mean "Device"`, ""},
		{"'''A''' {rooted=Label/#}", "", "takes a value", ""},
		{chain(limit.Depth - 3), "", "", ""},
		{chain(limit.Depth - 2), "", "depth", ""},
		{"", classes + "* timeUnits", "to add units", ""},
		{"", classes + "* timeUnits [Mine.]\n** week", "to add units", ""},
		{"", classes + "* cargo\n** Dollar {unitSymbol}", "", ""},
		{"'''Device''' {rooted}\n* A\n'''B'''", "", "", ""},
		{"'''Device''' {rooted}", "", bare, ""},
		{"'''Device''' {rooted}\n* #", "", bare, ""},
		{"'''Device''' {rooted, unique}\n* A", "", bare, ""},
	} {
		merged, faults := merge.Partner(schematest.Read(t, schematest.Library(c.tags, c.section)), schematest.Partner(t))
		said := ""
		for _, d := range faults {
			said += d.Message + "; " + d.Help
		}
		wrongWords := !strings.Contains(said, c.says) || c.avoids != "" && strings.Contains(said, c.avoids)
		if merged == nil || len(faults) != min(len(c.says), 1) || wrongWords {
			t.Errorf("%.60s%s: got %q, want %q", c.tags, c.section, said, c.says)
		}
	}
}

func TestDeletingInLibraryLeavesSoundBraces(t *testing.T) {
	for braces, want := range map[string]string{
		"{inLibrary=demo}":                        "",
		"{inLibrary=demo, unique}":                "{unique}",
		"{unique, inLibrary=demo}":                "{unique}",
		"{unique , inLibrary=demo, requireChild}": "{unique , requireChild}",
	} {
		_, faults := merge.Partner(schematest.Read(t, schematest.Library("'''A''' "+braces)), schematest.Partner(t))
		if len(faults) != 1 || faults[0].Fix == nil {
			t.Fatalf("%s: got %v", braces, faults)
		}
		if got := faults[0].Span.Source.Apply(faults[0].Fix.Edits); got != schematest.Library("'''A''' "+want) {
			t.Errorf("%s became\n%s", braces, got)
		}
	}
}

func TestOnlyAnUnmergedLibraryWithABareRootedIsRerooted(t *testing.T) {
	plain := schematest.Read(t, schematest.Library("'''A''' {rooted=Device}"))
	whole := schematest.Read(t, strings.Replace(schematest.PartnerText, "'''Item''' <nowiki>{", "'''Item''' <nowiki>{rooted, ", 1))
	for _, s := range []*schema.Schema{plain, whole} {
		if got, faults := merge.Reroot(s); got != s || len(faults) > 0 {
			t.Errorf("%s was rewritten: %v", s.Header.ID(), faults)
		}
	}
}

func TestALibrarysTagsComeBeforeThePartners(t *testing.T) {
	merged := schematest.Merged(t, schematest.Library("'''Zone'''\n'''Trip''' {rooted=Event}"))
	if top, child := merged.Section(schema.KindTag)[0], merged.Tag("Event").Children[0]; top.Name != "Zone" || child.Name != "Trip" {
		t.Errorf("the first are %s and Event/%s", top.Name, child.Name)
	}
}

func TestAGroupOfOneVocabularyIsThatVocabulary(t *testing.T) {
	standard, library := schematest.Partner(t), schematest.Merged(t, schematest.Library("'''A'''"))
	for _, members := range [][]*schema.Schema{{standard}, {library}, {library, standard}} {
		if got, faults := merge.Group(members...); got != members[0] || len(faults) > 0 {
			t.Errorf("%d members give another schema: %v", len(members), faults)
		}
	}
	unpartnered := schematest.Read(t, strings.Replace(schematest.PartnerText, "HED ", `HED library="solo" `, 1))
	if _, faults := merge.Group(unpartnered, library); len(faults) != 1 || !strings.Contains(faults[0].Message, "with demo_1.1.0") {
		t.Errorf("got %v", faults)
	}
}

func TestCopiesOfThePartnerMayDifferButNotALibrarysEntries(t *testing.T) {
	reworded := []string{"demo", "other", "A hue.", "A tint."}
	if _, faults := merge.Group(mergedText(t, nil), mergedText(t, nil, reworded...)); len(faults) > 0 {
		t.Errorf("a partner's tag in other words: %v", faults)
	}
	claimed := mergedText(t, nil, "demo", "other", "** Blue", "** Blue {inLibrary=other} [Mine.]")
	for _, members := range [][]*schema.Schema{{claimed, mergedText(t, nil)}, {mergedText(t, nil), claimed}} {
		if _, faults := merge.Group(members...); len(faults) != 1 {
			t.Errorf("a library's own Blue: got %v", faults)
		}
	}
	// Once libraries mark their rows, an unmarked one is known to be the partner's.
	rows := []string{atlas}
	if _, faults := merge.Group(mergedText(t, rows), mergedText(t, rows, "demo", "other", "only in tests", "here")); len(faults) > 0 {
		t.Errorf("a partner's row in other words: %v", faults)
	}
}
