package diffver_test

import (
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/schema"
)

func TestEachDuplicateFindsItsOwnSuccessor(t *testing.T) {
	const twins = "'''Top'''\n* A\n* A"
	if got := outline(tagDiff(t, twins, twins)); got != "" {
		t.Errorf("got %q", got)
	}
}

func TestMergingIsNoChangeButAnotherOwnerIs(t *testing.T) {
	const source = "'''Sources'''\n* <nowiki>source=Atlas,link=l,description=d</nowiki>"
	library := func() *schema.Schema { return libraryOn(t, partnerWith(t), "'''A'''", source) }
	reowned := library()
	reowned.Tag("A").Attribute(schema.InLibrary).Value = "other"
	reowned.Lookup(schema.KindSource, "Atlas").Attributes = nil // older files do not mark their rows
	if got := outline(diffOf(t, library(), reowned)); got != "attribute A" {
		t.Errorf("got %q", got)
	}
	alone := partnerWith(t, "HED ", `HED library="demo" `, "!# start schema", "!# start schema\n'''A''' {unique}", "'''Sources'''", source)
	if d := diffOf(t, alone, library()); outline(d) != "changed withStandard; attribute A; changed prologue" || d.Changes[1].Attribute != schema.Unique {
		t.Errorf("got %q", outline(d))
	}
}

func TestOnlyALaterPartnerSoftensWhatItBreaks(t *testing.T) {
	if d := diffOf(t, libraryOn(t, partnerWith(t), ""), libraryOn(t, partnerWith(t, "** Blue\n", ""), "")); d.Required != diffver.Major {
		t.Errorf("a tag lost with no new partner needs %s", d.Required)
	}
}

func TestLongListsEndInACount(t *testing.T) {
	for count, counted := range map[int]bool{12: false, 13: true} {
		d := tagDiff(t, lines("'''A%d'''\n", count), "")
		for _, text := range []string{strings.Join(d.Check(), "\n"), d.Warnings[0]} {
			if strings.Contains(text, " more") != counted || !strings.Contains(text, "A11") || strings.Contains(text, "A12") {
				t.Errorf("%d removals are listed as\n%s", count, text)
			}
		}
	}
}

func TestANewRequiredTagBreaksAnyAnnotationWithoutIt(t *testing.T) {
	if d := diffOf(t, partnerWith(t), partnerWith(t, "** Blue", "** Blue {required}")); d.Changes[0].Witness != "Event" {
		t.Errorf("the witness is %q", d.Changes[0].Witness)
	}
}
