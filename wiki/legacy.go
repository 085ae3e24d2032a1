package wiki

import (
	"bytes"
	"strings"

	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
)

// Second-generation MediaWiki has two layouts. The last releases have today's
// sections, with no value classes or properties in them. The older ones have tags
// and units together between legacyStart and "!# end hed".
const legacyStart = "!# start hed"

// isLegacy reports whether text is a second-generation schema. In today's
// sections, that shows in attributes that value classes replaced, or in blanks in
// more names than a slip would explain.
func isLegacy(text string) bool {
	header, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	switch {
	case !strings.Contains(text, partEndSchema.heading()):
		return strings.Contains(text, legacyStart)
	case strings.Contains(header, "library"), strings.Contains(header, "withStandard"):
		return false
	case hasEntries(text, partValueClasses), hasEntries(text, partProperties):
		return false
	}
	_, tags, _ := strings.Cut(text, partTags.heading())
	tags, _, _ = strings.Cut(tags, partEndSchema.heading())
	blanks := 0
	for _, line := range textfile.Lines(tags) {
		line, _, _ = strings.Cut(line, "[")
		name, attributes, _ := strings.Cut(line, "{")
		name, _, _ = strings.Cut(name, "<")
		if strings.HasPrefix(name, "*") && strings.Contains(strings.Trim(name, "* \t"), " ") && !strings.ContainsAny(name, "]}>") {
			blanks++
		}
		if blanks > 1 || strings.Contains(attributes, "isNumeric") || strings.Contains(attributes, "predicateType") {
			return true
		}
	}
	return false
}

func hasEntries(text string, p part) bool {
	at := strings.LastIndex(text, p.heading())
	if at < 0 {
		return false
	}
	end := strings.IndexAny(text[at:], "\r\n")
	return end >= 0 && strings.HasPrefix(strings.TrimSpace(text[at+end:]), "*")
}

// legacyLayout returns a second-generation schema that has been written in today's
// sections. If it would not be told for one there, it gets the older separators.
func legacyLayout(s *schema.Schema, data []byte) []byte {
	if !s.SecondGeneration || isLegacy(string(data)) {
		return data
	}
	data = bytes.Replace(data, []byte("\n"+partTags.heading()+"\n"), []byte("\n"+legacyStart+"\n"), 1)
	return bytes.Replace(data, []byte("\n\n"+partEndSchema.heading()+"\n"), []byte("\n"), 1)
}
