package lsp

import (
	"fmt"
	"path/filepath"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/internal/schematest"
)

// places returns each location as its file, line and text.
func (b *buffer) places(method string, members ...string) (places []string) {
	b.Helper()
	for _, l := range ask[[]protocol.Location](b, method, members...) {
		text := b.text
		if l.URI != b.uri {
			text = schematest.PartnerText
		}
		places = append(places, fmt.Sprintf("%s:%d %s", filepath.Base(l.URI.FsPath()), l.Range.Start.Line+1, covered(text, l.Range)))
	}
	return places
}

func TestDefinitionLeadsToTheName(t *testing.T) {
	c := start(t)
	for tags, want := range map[string][]string{
		"'''A''' {relatedTag=tü‸r}\n* Tür":   {"demo.mediawiki:5 Tür"},
		"'''A''' {rooted=‸Action}":           {"HED8.4.0.mediawiki:12 Action"},
		"'''‸Action''' {rooted}\n* Hop":      {"HED8.4.0.mediawiki:12 Action"},
		"'''A''' {relatedTag=Action/Move‸}":  {"HED8.4.0.mediawiki:13 Move"},
		"'''A''' {relatedTag=‸No-such-term}": nil,
	} {
		same(t, c.library(tags).places("definition"), want)
	}
}

func TestReferencesIncludeEveryForm(t *testing.T) {
	b := start(t).library("'''‸Top''' [Top.]\n* A {relatedTag=top}\n* B {suggestedTag=Top/A, relatedTag=A}")
	uses := []string{"demo.mediawiki:5 top", "demo.mediawiki:6 Top"}
	same(t, b.places("references"), uses)
	same(t, b.places("references", `"context": {"includeDeclaration": true}`), append([]string{"demo.mediawiki:4 Top"}, uses...))
}

func TestOutlineIsATreeThatFolds(t *testing.T) {
	const tags, units = "'''A'''\n* B\n** #\n\n* C\n'''D'''", "'''Unit classes'''\n* u\n** v"
	b := start(t).library(tags, units, "'''Epilogue'''\nThe end.")
	var sketch func([]protocol.DocumentSymbol) string
	sketch = func(symbols []protocol.DocumentSymbol) (text string) {
		for _, s := range symbols {
			text += fmt.Sprintf("(%s %d-%d%s)", covered(b.text, s.SelectionRange), s.Range.Start.Line+1, s.Range.End.Line+1, sketch(s.Children))
		}
		return text
	}
	same(t, sketch(ask[[]protocol.DocumentSymbol](b, "documentSymbol")),
		"(A 4-8(B 5-6(# 6-6))(C 8-8))(D 9-9)('''Unit classes''' 11-13(u 12-13(v 13-13)))('''Epilogue''' 18-19)")

	var folds [][2]uint32
	for _, f := range ask[[]protocol.FoldingRange](b, "foldingRange") {
		folds = append(folds, [2]uint32{f.StartLine + 1, f.EndLine + 1})
	}
	same(t, folds, [][2]uint32{{4, 8}, {5, 6}, {11, 13}, {12, 13}, {18, 19}})

	var list []string
	for _, s := range ask[[]protocol.SymbolInformation](connect(t, offline(t)).initialize("{}").library(tags, units), "documentSymbol") {
		if s.ContainerName != nil {
			list = append(list, *s.ContainerName+"/"+s.Name)
		}
	}
	same(t, list, []string{"A/B", "B/#", "A/C", "Unit classes/u", "u/v"})
}
