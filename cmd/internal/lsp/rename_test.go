package lsp

import (
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

func (b *buffer) rename(name string) (string, error) {
	b.Helper()
	edit, err := try[protocol.WorkspaceEdit](b, "rename", `"newName": `+string(encode(b, name)))
	return b.edited(edit.Changes[b.uri]), err
}

// Each @ is a place that must change, and the cursor is tried at each.
func TestRenameUpdatesEveryReference(t *testing.T) {
	library := schematest.Library
	const partOf = "'''Schema attributes'''\n* isPartOf {tagDomain, tagRange}"
	for name, text := range map[string]string{
		"tag": library("'''𝒜''' {suggestedTag=@, relatedTag=Item/@/Leaf, isPartOf=@} [old]\n'''@''' {rooted=Item}\n* Leaf {relatedTag=@/Leaf}\n* old-timer", partOf),
		"rooted, in a merged library": strings.NewReplacer(`version="8.4.0"`, `version="1.0.0" library="demo" withStandard="8.4.0"`,
			"* Agent-action", "* @ {inLibrary=demo}\n** Leaf {inLibrary=demo, rooted=@}\n* Agent-action").Replace(schematest.PartnerText),
		"unit class":    library("'''old'''\n* # {takesValue, unitClass=@}", "'''Unit classes'''\n* @\n** old"),
		"unit":          library("'''old'''", "'''Unit classes'''\n* u {defaultUnits=kilo@}\n** @ {SIUnit}"),
		"unit modifier": library("'''old'''", "'''Unit classes'''\n* u {defaultUnits=@ell}\n** ell {SIUnit}", "'''Unit modifiers'''\n* @ {SIUnitModifier}"),
		"value class":   library("'''old'''\n* # {takesValue, valueClass=@}", "'''Value classes'''\n* @"),
		"attribute":     library("'''old''' {@=old, @=Red}", "'''Schema attributes'''\n* @ {tagDomain, tagRange}"),
		"property":      library("'''old'''", "'''Schema attributes'''\n* a {tagDomain, @}", "'''Properties'''\n* @"),
	} {
		t.Run(name, func(t *testing.T) {
			c, parts := start(t), strings.Split(crlf(text), "@")
			for i := 1; i < len(parts); i++ {
				got, err := c.open("a.mediawiki", strings.Join(parts[:i], "old")+"o‸ld"+strings.Join(parts[i:], "old")).rename("größer")
				must(t, err)
				same(t, got, strings.Join(parts, "größer"))
			}
		})
	}
}

func TestRenameWorksInXML(t *testing.T) {
	text := converted(t, codec.XML, schematest.Library("'''A''' {old=Red, old=Blue}", "'''Schema attributes'''\n* old {tagDomain, tagRange}"))
	got, err := start(t).open("a.xml", strings.Replace(text, ">old<", ">‸old<", 1)).rename("fresh")
	must(t, err)
	same(t, got, strings.ReplaceAll(text, ">old<", ">fresh<"))
}

func TestRenameMayChangeOnlyTheCase(t *testing.T) {
	b := start(t).library("'''top''' {relatedTag=T‸OP}")
	prepared := ask[protocol.PrepareRenamePlaceholder](b, "prepareRename")
	same(t, []string{covered(b.text, prepared.Range), prepared.Placeholder}, []string{"TOP", "top"})
	got, err := b.rename("Top")
	must(t, err)
	same(t, got, schematest.Library("'''Top''' {relatedTag=Top}"))
}

func TestRenameRefusesABadName(t *testing.T) {
	b := start(t).library("'''Top'''\n* ‸Old\n* Other")
	for name, reason := range map[string]string{
		"other": "taken by the tag Top/Other", "Square": "taken by the tag Item/Object/Square",
		"Two words": "not a valid name", "A/B": "not a valid name", "": "not a valid name", "#": "not a valid name",
		"A {tagGroup}": "not a valid name", "A\n* B": "not a valid name", " A": "not a valid name", "A,B": "not a valid name",
	} {
		_, err := b.rename(name)
		refused(t, err, reason)
	}
}

func TestRenameRefusesWhatItCannotDoWhole(t *testing.T) {
	c := start(t)
	check := func(b *buffer, reason string) {
		t.Helper()
		_, err := b.rename("Fresh")
		refused(t, err, reason)
		_, err = try[protocol.LSPAny](b, "prepareRename")
		refused(t, err, reason)
	}
	for tags, reason := range map[string]string{
		"'''A''' {relatedTag=‸Red}":          "belongs to the partner",
		"'''A''' {‸tagGroup}":                "belongs to the partner",
		"'''‸Item''' {rooted}\n* A":          "belongs to the partner",
		"'''A'''\n* ‸# {takesValue}":         "placeholder",
		"'''A''' [‸Words.]":                  "no name here",
		"'''‸A'''\n* B relatedTag=A} [Lost]": "line 5",
	} {
		check(c.library(tags), reason)
	}
	merged := strings.NewReplacer(`"8.4.0"`, `"1.0.0" library="demo" withStandard="8.4.0"`, "** Red", "** ‸Red").Replace(schematest.PartnerText)
	check(c.open("merged.mediawiki", merged), "belongs to the partner")
	check(c.open("HED_demo_1.1.0.json", strings.Replace(converted(t, codec.JSON, schematest.Library("'''Top'''")), `"Top"`, `"‸Top"`, 1)), "JSON")
	check(connect(t, store.Config{Offline: true}).initialize("{}").library("'''‸A'''"), "without the partner")
}
