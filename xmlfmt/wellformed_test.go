package xmlfmt_test

import (
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/internal/schematest"
)

var illFormed = []struct{ old, new, line, cause string }{
	{"<HED ", `<HED version="2.0.0" `, "2", "twice"},
	{`"1.0.0"`, `"1.0.0"library="a"`, "2", "blank is missing"},
	{`"1.0.0"`, `"1.0.0" library=a`, "2", "malformed start tag"},
	{`"1.0.0"`, `"1.0.0" xmlns="a&b"`, "2", "&amp;"},
	{"Rails", "Ra]]>ils", "6", "]]&gt;"},
	{"Rails", "Ra\x01\x01ils", "6", "U+0001"},
	{"Rails", "<![CDATA[\x1b]]>", "6", "U+001B"},
	{"Rails", "Ra\uffffils", "6", "U+FFFF"},
	{"Rails", "Ra\xe9ls", "6", "not UTF-8"},
	{"Rails", "&#1;", "6", "character reference"},
	{"Rails", "&#xD800;", "6", "character reference"},
	{"Rails", "&#X41;", "6", "character reference"},
	{"<schema>", "<schema><!-- \x0c -->", "3", "U+000C"},
	{"<schema>", "<schema><!-- a -- b -->", "3", "may not hold --"},
	{"<schema>", "<schema><!-- a --->", "3", "may not hold --"},
	{"<schema>", "<schema><!- a ->", "3", "starts with <!--"},
	{"<schema>", "<schema><? a ?>", "3", "must follow <?"},
	{"<schema>", "<schema><?a=b?>", "3", "must follow <?"},
	{"<schema>", `<schema><?XML version="1.0"?>`, "3", "very start"},
	{"<schema>", "<schema a×b='c'>", "3", "malformed start tag"},
	{"<schema>", "<schema a='b' a='c'>", "3", "twice"},
	{"<?xml", "\n<?xml", "2", "very start"},
	{`version="1.0" `, "", "1", "malformed XML declaration"},
	{`"1.0" `, `"1.0"encoding="UTF-8"`, "1", "malformed XML declaration"},
	{`"1.0" `, `"1.0" standalone="maybe"`, "1", "malformed XML declaration"},
	{"</HED>", "</HED>&amp;", "22", "text outside"},
}

func TestIllFormedXMLIsRefusedWithLineAndCause(t *testing.T) {
	for _, c := range illFormed {
		s, faults := read(strings.Replace(sound, c.old, c.new, 1))
		if schematest.Brief(faults) != c.line+" XML_SYNTAX_INVALID" || !strings.Contains(faults[0].Message, c.cause) || s.Tag("Top/Tram") == nil {
			t.Errorf("%q: got %v, want %q on line %s", c.new, faults, c.cause, c.line)
		}
	}
}

var wellFormed = [][2]string{
	{"<?xml", "\ufeff<?xml"},
	{`"1.0" `, `'1.0' encoding = "utf-8" standalone='no'`},
	{"<schema>", "<schema><!----><!-- a - b --><?xml-stylesheet a?><?_b?>"},
	{"Rails", "]] > ]]&gt; <![CDATA[]]]]>> \ufffd\u0085 &#x0000000000000000041;"},
	{`"1.0.0"`, `"1.0.0" xmlns="]]>"`},
}

func TestRareButWellFormedXMLIsRead(t *testing.T) {
	for _, c := range wellFormed {
		if _, faults := read(strings.Replace(sound, c[0], c[1], 1)); len(faults) > 0 {
			t.Errorf("%q: %v", c[1], faults)
		}
	}
}

// plainly returns text as encoding/xml reads it, in the plainest spelling.
func plainly(text string) (string, error) {
	decoder := xml.NewDecoder(strings.NewReader(strings.TrimPrefix(text, "\ufeff")))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	escape := strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\r", "&#13;").Replace
	spell := func(name xml.Name) string {
		if name.Space == "" {
			return name.Local
		}
		return name.Space + ":" + name.Local
	}
	var out strings.Builder
	for {
		// Unlike Token, RawToken keeps prefixes, but does not match end tags.
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return out.String(), xml.Unmarshal([]byte(out.String()), &struct{}{})
		} else if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			out.WriteString("<" + spell(token.Name))
			for _, a := range token.Attr {
				out.WriteString(" " + spell(a.Name) + `="` + escape(a.Value) + `"`)
			}
			out.WriteString(">")
		case xml.EndElement:
			out.WriteString("</" + spell(token.Name) + ">")
		case xml.CharData:
			out.WriteString(escape(string(token)))
		}
	}
}

var (
	// What XML allows and encoding/xml refuses: the names that the fifth edition
	// added or that namespaces forbid, and versions after 1.0.
	onlyTheyRefuse = regexp.MustCompile(`invalid XML name: .*[^ -~]|expected (attribute|element) name|unsupported version`)
	// What XML forbids and encoding/xml lets pass; DTDs; and blanks between
	// elements that are written as references or CDATA.
	onlyWeRefuse = regexp.MustCompile(`declaration|must follow <\?|blank is missing|starts with <!--|does not allow the character|` +
		`not UTF-8|character reference|text outside`)
)

func agreeWithEncodingXML(t *testing.T, text string) {
	t.Helper()
	s, faults := read(text)
	schematest.InPlace(t, faults)
	plain, err := plainly(text)
	if err != nil {
		if !faults.HasErrors() && !onlyTheyRefuse.MatchString(err.Error()) {
			t.Fatalf("accepted what encoding/xml refuses (%v):\n%q", err, text)
		}
		return
	}
	want, plainFaults := read(plain)
	switch {
	case !faults.HasErrors():
		if diff := cmp.Diff(schematest.Meaning(want), schematest.Meaning(s)); diff != "" || plainFaults.HasErrors() {
			t.Fatalf("read otherwise than encoding/xml: %v\n%q\n%s", plainFaults, text, diff)
		}
	case !plainFaults.HasErrors() && !onlyWeRefuse.MatchString(faults.Errors()[0].Message):
		t.Fatalf("refused what encoding/xml accepts: %v\n%q", faults, text)
	}
}

func TestRandomSlipsAreJudgedAsByEncodingXML(t *testing.T) {
	pieces := strings.Split(`< > / & ; " ' = - -- ]]> <!-- --> <![CDATA[ <? ?> <?a <! &#32; &#x3c; &lt; </name> <name> é a : `+"\x01 \r \t", " ")
	pieces = append(pieces, " ", "")
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		text := sound
		at := random.IntN(len(text))
		for range 1 + random.IntN(3) {
			at = min(at+random.IntN(8), len(text))
			text = text[:at] + pieces[random.IntN(len(pieces))] + text[min(at+random.IntN(2), len(text)):]
		}
		agreeWithEncodingXML(t, text)
	}
}

func FuzzAgainstEncodingXML(f *testing.F) {
	f.Add(`<HED version="7.0.0"><node a="b,c" d='true'><name>A</name></node><unitClasses><unitClass><name>u</name><units>a,b</units></unitClass></unitClasses></HED>`)
	for _, c := range illFormed {
		f.Add(strings.Replace(sound, c.old, c.new, 1))
	}
	for _, c := range wellFormed {
		f.Add(strings.Replace(sound, c[0], c[1], 1))
	}
	f.Fuzz(agreeWithEncodingXML)
}
