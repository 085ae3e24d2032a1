package wiki

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

const typographicQuotes = "“”„‟‘’«»″"

// readHeader reads the first line, and reports whether it was a header.
func (r *reader) readHeader(line diag.Span) bool {
	r.headings[partHeader], r.schema.Header.Span = line, line
	text := line.Text()
	if !strings.HasPrefix(strings.ToUpper(text), "HED") {
		r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, line, "the first line is not a header").
			WithHelp(`a schema starts with a line such as: HED version="1.0.0"`))
		return false
	}
	if keyword := line.Sub(0, len("HED")); keyword.Text() != "HED" {
		r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, keyword, "the header starts with HED, in capitals").
			WithFix(`write "HED"`, diag.Edit{Span: keyword, Text: "HED"}))
	}
	var attributes []schema.Attribute
	for at := r.skipBlanks(rest(line, len("HED"))); at.Start < at.End && len(attributes) < 100; at = r.skipBlanks(at) {
		if before := r.source.Text[at.Start-1]; before == '"' || before == 'D' {
			r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, at.Sub(0, 1), "a blank is missing before this").WithFix("add it", diag.Edit{Span: at.Before(), Text: " "}))
		}
		name, _, found := strings.Cut(at.Text(), "=")
		nameSpan := trim(at.Sub(0, len(name)))
		if !found || strings.ContainsFunc(nameSpan.Text(), unicode.IsSpace) {
			word, _, _ := strings.Cut(at.Text(), " ")
			r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, at.Sub(0, len(word)), `expected name="value" in the header`))
			if !found {
				break
			}
			at = rest(at, len(word))
			continue
		}
		var value diag.Span
		value, at = r.readQuoted(trim(rest(at, len(name)+1)))
		attributes = append(attributes, schema.Attribute{Name: nameSpan.Text(), NameSpan: nameSpan, Value: value.Text(), ValueSpan: value})
	}
	parse := schema.ParseHeader
	if r.schema.SecondGeneration {
		parse = schema.ParseLegacyHeader
	}
	header, faults := parse(attributes, line)
	r.schema.Header, r.faults = header, append(r.faults, faults...)
	return true
}

// readQuoted splits at into a header attribute's value and what follows it.
func (r *reader) readQuoted(at diag.Span) (value, after diag.Span) {
	text := at.Text()
	if strings.HasPrefix(text, `"`) {
		if end := strings.IndexByte(text[1:], '"'); end >= 0 && !strings.HasSuffix(text[:end+1], "=") {
			return at.Sub(1, end+1), rest(at, end+2)
		}
	}
	word, _, _ := strings.Cut(text, " ")
	quotes := `"'` + typographicQuotes
	lead := len(word) - len(strings.TrimLeft(word, quotes))
	value = at.Sub(lead, lead+len(strings.Trim(word, quotes)))
	message := "a value in the header needs double quotes round it"
	if i := strings.IndexAny(word, typographicQuotes); i >= 0 {
		quote, _ := utf8.DecodeRuneInString(word[i:])
		message = "typographic quote " + string(quote) + " in the header, which takes only straight ones"
	}
	whole, quoted := at.Sub(0, len(word)), `"`+value.Text()+`"`
	r.faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, whole, "%s", message).WithFix("write "+quoted, diag.Edit{Span: whole, Text: quoted}))
	return value, rest(at, len(word))
}

// skipBlanks passes over leading blanks, and reports non-breaking ones.
func (r *reader) skipBlanks(at diag.Span) diag.Span {
	for at = trim(at); strings.HasPrefix(at.Text(), nonBreakingSpace); {
		length := len(at.Text()) - len(strings.TrimLeft(at.Text(), nonBreakingSpace))
		r.nonBreaking(at.Sub(0, length))
		at = trim(rest(at, length))
	}
	return at
}

// trimBlanks is like skipBlanks for both ends.
func (r *reader) trimBlanks(at diag.Span) diag.Span {
	at = r.skipBlanks(at)
	if strings.HasSuffix(at.Text(), nonBreakingSpace) {
		length := len(strings.TrimRight(at.Text(), " \t"+nonBreakingSpace))
		r.nonBreaking(rest(at, length))
		at = at.Sub(0, length)
	}
	return at
}

func (r *reader) nonBreaking(at diag.Span) {
	r.faults.Add(diag.Errorf(diag.SchemaCharacterInvalid, at, "non-breaking space (U+00A0) where a blank belongs").
		WithFix("replace it with an ordinary blank", diag.Edit{Span: at, Text: " "}))
}
