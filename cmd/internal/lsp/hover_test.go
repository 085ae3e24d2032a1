package lsp

import (
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

func (b *buffer) hover() string {
	b.Helper()
	if content, ok := ask[protocol.Hover](b, "hover").Contents.(*protocol.MarkupContent); ok {
		return content.Value
	}
	return ""
}

func TestHoverDescribesTheMergedEntry(t *testing.T) {
	c := start(t)
	for tags, want := range map[string][]string{
		"'''Gear''' {rooted=Device}\n* Re‸ach {tagGroup} [How far.]\n** # {takesValue, valueClass=numericClass, unitClass=physicalLengthUnits} [A length.]": {
			"**Item/Object/Device/Gear/Reach (tag of demo)**", "How far.", "Attributes: tagGroup", "Takes a value. A length.",
			"Value classes: numericClass", "Units of physicalLengthUnits: foot, inch, metre, m (default)",
		},
		"'''𝒜''' <nowiki>{relatedTag=Item/Ob‸ject/Square, sugg": {
			"**Item/Object (tag of HED 8.4.0)**", "A thing that can be touched.", "Inherited: extensionAllowed (from Item)",
		},
		"'''A'''\n* # {unitClass=time‸Units}": {
			"**timeUnits (unit class of HED 8.4.0)**", "Attributes: defaultUnits=s", "Units: second, s (default), minute",
		},
		"'''A''' {‸tagGroup}":      {"**tagGroup (schema attribute of HED 8.4.0)**", "Attributes: tagDomain, boolRange"},
		"'''A''' [An ‸Item here.]": nil,
	} {
		same(t, c.library(tags).hover(), strings.Join(want, "\n\n"))
	}
}

func TestHoverKeepsTextAsText(t *testing.T) {
	c := start(t)
	for description, want := range map[string]string{
		"<img src=x> *a* `b` &amp; \\": "\\<img src=x\\> \\*a\\* \\`b\\` \\&amp; \\\\",
		"# One - two":                  `\# One - two`,
		"12. Item.":                    `12\. Item.`,
	} {
		same(t, c.library("'''‸A_b''' ["+description+"]").hover(), "**A\\_b (tag of demo)**\n\n"+want)
	}
	same(t, escapeMarkdown("![a](b)\n\n# c"), `!\[a\](b) # c`)
	plain := connect(t, offline(t)).initialize("{}")
	same(t, plain.library("'''‸A_b''' [*a*]").hover(), "A_b (tag of demo)\n\n*a*")
}
