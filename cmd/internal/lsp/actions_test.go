package lsp

import (
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/internal/schematest"
)

func TestEachFixIsAnAction(t *testing.T) {
	text := func(first, second string) string {
		return crlf(schematest.Library("'''𝒜''' {relatedTag=" + first + "}\n* B {" + second + "}"))
	}
	b := start(t).open("a.mediawiki", text("Sqare‸, TagGroup", "tagGroup,,Unique"))
	type outcome struct {
		Preferred bool
		Text      string
	}
	outcomes := func(members ...string) (all []outcome) {
		for _, action := range ask[[]protocol.CodeAction](b, "codeAction", members...) {
			all = append(all, outcome{action.IsPreferred != nil && *action.IsPreferred, b.edited(action.Edit.Changes[b.uri])})
		}
		return all
	}
	want := []outcome{
		{true, text("Sqare, tagGroup", "tagGroup,,Unique")},
		{false, text("Square, TagGroup", "tagGroup,,Unique")},
		{false, text("Sqare, tagGroup", "tagGroup,unique")},
	}
	same(t, outcomes(), want)
	same(t, outcomes(`"context": {"only": ["quickfix"]}`), want[:2])
	same(t, outcomes(`"context": {"only": ["source.fixAll"]}`), want[2:])
}

func TestFormattingGivesThePublishedLayoutWithTheSameLineEnds(t *testing.T) {
	c := start(t)
	untidy := schematest.Library("'''Tür'''   {tagGroup,unique}[𝒜.]\n*B")
	files, _ := codec.Reformat(schematest.Read(t, untidy), codec.Options{})
	tidy := files[0].Data
	for _, ends := range []func(string) string{strings.Clone, crlf} {
		for _, text := range []string{untidy, strings.TrimSpace(untidy), strings.Replace(string(tidy), "* B", "*B", 1)} {
			b := c.open("a.mediawiki", ends(text))
			same(t, b.edited(ask[[]protocol.TextEdit](b, "formatting")), ends(string(tidy)))
		}
		same(t, len(ask[[]protocol.TextEdit](c.open("a.mediawiki", ends(string(tidy))), "formatting")), 0)
	}
}

func TestFormattingRefusesToLoseText(t *testing.T) {
	c := start(t)
	_, err := try[protocol.LSPAny](c.library("'''A''' [One.] stray"), "formatting")
	refused(t, err, "line 4")
	commented := strings.Replace(converted(t, codec.XML, schematest.Library("'''A'''")), "<schema>", "<schema><!-- mine -->", 1)
	_, err = try[protocol.LSPAny](c.open("a.xml", commented), "formatting")
	refused(t, err, "comments")
}
