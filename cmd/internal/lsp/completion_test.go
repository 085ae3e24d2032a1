package lsp

import (
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/internal/schematest"
)

func (b *buffer) completions() (labels []string) {
	b.Helper()
	for _, item := range ask[protocol.CompletionList](b, "completion").Items {
		labels = append(labels, item.Label)
	}
	return labels
}

// offers checks the completions for words that must be there, and after "-" for
// those that must not. Without words there must be none.
func (b *buffer) offers(words string) {
	b.Helper()
	labels := b.completions()
	if words == "" {
		same(b, labels, nil)
	}
	for word := range strings.FieldsSeq(words) {
		if name, barred := strings.CutPrefix(word, "-"); slices.Contains(labels, name) == barred {
			b.Errorf("want %s, got %v in\n%s", word, labels, b.text)
		}
	}
}

// accept returns the text after taking a completion.
func (b *buffer) accept(label string) string {
	b.Helper()
	for _, item := range ask[protocol.CompletionList](b, "completion").Items {
		if edit, ok := item.TextEdit.(*protocol.TextEdit); ok && item.Label == label {
			return b.edited([]protocol.TextEdit{*edit})
		}
	}
	return label + " is not offered"
}

func TestCompletionKnowsItsPlaceAmongTags(t *testing.T) {
	c := start(t)
	for line, words := range map[string]string{
		"'''A''' <nowiki>{‸":                    "rooted suggestedTag extensionAllowed hedId -SIUnit -unitClass -inLibrary -reserved -tagRange",
		"* A {extensionAllowed, ‸}":             "suggestedTag -rooted -extensionAllowed",
		"* <nowiki># {takesValue, ‸}</nowiki>":  "unitClass valueClass",
		"* A {suggestedTag=‸":                   "Own Square -# -timeUnits",
		"* A {hedId=x, relatedTag = Sq‸} [Hi.]": "Own Square",
		"* A {relatedTag=Item/Object/‸":         "Square -Own -Sound",
		"'''A''' {rooted=‸":                     "Device -Own -Label",
		"* # {unitClass=‸":                      "timeUnits -nameClass -Own",
		"* # {valueClass=‸":                     "nameClass -timeUnits",
		"* A {extensionAllowed=‸":               "",
		"* A {hedId=x} ‸":                       "",
		"* A [With { and suggestedTag=‸]":       "",
		"* A‸":                                  "",
	} {
		c.library("'''Own'''\n" + line).offers(words)
	}
}

func TestCompletionKnowsItsSection(t *testing.T) {
	c := start(t)
	for section, words := range map[string]string{
		"'''Unit classes'''\n* u {‸":                      "defaultUnits -SIUnit -suggestedTag",
		"'''Unit classes'''\n* u\n** v {‸":                "SIUnit conversionFactor -defaultUnits",
		"'''Unit classes'''\n* u {defaultUnits=‸\n** ell": "ell -second",
		"'''Unit modifiers'''\n* u {‸":                    "SIUnitModifier -SIUnit",
		"'''Value classes'''\n* v {allowedCharacter=‸":    "letters digits",
		"'''Schema attributes'''\n* a {‸":                 "tagDomain boolRange hedId -suggestedTag",
		"'''Epilogue'''\n* A {‸":                          "",
	} {
		c.library("'''Own'''", section).offers(words)
	}
}

func TestCompletionKnowsTheReleases(t *testing.T) {
	config := offline(t)
	config.Dirs = append(config.Dirs, schematest.Files(t, map[string]string{"HED8.1.0.xml": "", "HED8.3.0.xml": "", "HED_demo_1.0.2.xml": ""}))
	c := connect(t, config).initialize("{}")
	for text, words := range map[string]string{
		`HED version="1.0.0" library="demo" withStandard="‸`: "8.4.0 8.3.0 -8.1.0",
		`HED version="‸" library="demo"`:                     "1.0.3 1.1.0 2.0.0",
		`HED version="‸" library="fresh"`:                    "1.0.0",
		`HED version="1.0.0" unmerged="‸"`:                   "True",
		`HED version="1.0.0" with‸`:                          "withStandard -version",
		`HED version="1.0.0"‸`:                               "",
		schematest.Library("'''A''' {deprecatedFrom=‸"):      "1.0.2 -8.3.0",
	} {
		c.open("a.mediawiki", text).offers(words)
	}
}

func TestCompletionReplacesWhatWasTyped(t *testing.T) {
	c := start(t)
	for _, test := range []struct{ typed, label, want string }{
		{"{suggestedTag=Sen‸", "Sensory-event", "{suggestedTag=Sensory-event"},
		{"{relatedTag=Item/Ob‸}", "Object", "{relatedTag=Item/Object}"},
		{"{tagGroup, sug‸}", "suggestedTag", "{tagGroup, suggestedTag=}"},
		{"{sug‸=Red}", "suggestedTag", "{suggestedTag=Red}"},
		{"{ext‸}", "extensionAllowed", "{extensionAllowed}"},
	} {
		b := c.open("a.mediawiki", crlf(schematest.Library("'''Tür-𝒜''' "+test.typed)))
		same(t, b.accept(test.label), crlf(schematest.Library("'''Tür-𝒜''' "+test.want)))
	}
}

func TestCompletionPutsWhatASearchFindsFirst(t *testing.T) {
	b := start(t).library("'''Night-tram''' [A streetcar that runs late.]\n* A {relatedTag=streetcar‸}")
	list := ask[protocol.CompletionList](b, "completion")
	filter, _ := list.Items[0].FilterText.Get()
	same(t, []string{list.Items[0].Label, filter}, []string{"Night-tram", "streetcar"})
	same(t, list.IsIncomplete, true)
	same(t, b.accept("Night-tram"), strings.Replace(b.text, "=streetcar", "=Night-tram", 1))
}

func TestWorkspaceSymbolsSearchTheOpenFilesSchemas(t *testing.T) {
	c := inDataset(t, `"8.4.0"`)
	b := c.library("'''Night-tram''' [A streetcar that runs late.]")
	c.open(sidecarName, `{"kind": {"HED": {"a": "Square"}}}`)
	find := func(query string) (symbols []protocol.SymbolInformation) {
		data, err := c.call("workspace/symbol", encode(t, protocol.WorkspaceSymbolParams{Query: query}))
		must(t, err)
		must(t, protocol.Unmarshal(data, &symbols))
		return symbols
	}
	same(t, covered(b.text, find("streetcars")[0].Location.Range), "Night-tram")
	squares := slices.DeleteFunc(find("Squ"), func(s protocol.SymbolInformation) bool { return s.Name != "Square" })
	same(t, len(squares), 1) // both files have it, from one partner
	same(t, *squares[0].ContainerName, "Item/Object")
}
