package wiki_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/wiki"
)

func ExampleRead() {
	text := schematest.Library("'''Vehicle'''\n* Tram <nowiki>[Runs on rails.</nowiki>")
	s, faults := wiki.Read(diag.NewSource("demo.mediawiki", text), diag.SpecCurrent)
	fmt.Println(faults[0])
	fmt.Println(s.Tag("Tram").Description)
	// Output:
	// demo.mediawiki:5:16: error WIKI_DELIMITERS_INVALID: this [ has no closing ]
	// Runs on rails.
}

func read(text string) (*schema.Schema, diag.List) {
	return wiki.Read(diag.NewSource("test.mediawiki", text), diag.SpecCurrent)
}

const sound = "* Tram <nowiki>{relatedTag=Top} [On rails.]</nowiki>"

func around(line string) string {
	return schematest.Library("'''Top'''\n" + line + "\n** Below\n* Next")
}

func TestLooseLayoutsReadTheSame(t *testing.T) {
	want := schematest.Meaning(schematest.Read(t, around(sound)))
	for _, line := range []string{
		"    *\tTram {relatedTag=Top}[On rails.]  ",
		"*Tram { relatedTag = Top } <nowiki>[ On rails. ] </nowiki>",
		"* <nowiki>Tram {relatedTag=Top} [On rails.]</nowiki>",
	} {
		if diff := cmp.Diff(want, schematest.Meaning(schematest.Read(t, around(line)))); diff != "" {
			t.Errorf("%s:\n%s", line, diff)
		}
	}
}

func TestEachSlipGetsOnePlainMessageOnItsLine(t *testing.T) {
	const delimiters, start = "5 WIKI_DELIMITERS_INVALID", "5 WIKI_LINE_START_INVALID"
	for _, c := range []struct {
		old, new, want, message string
		fixable                 bool
	}{
		{"]<", "<", delimiters, "no closing ]", true},
		{"}", "", delimiters, "no closing }", true},
		{"}", "]", delimiters, "no closing }", true},
		{"</nowiki>", "", delimiters, "no closing </nowiki>", true},
		{"</nowiki>", "</nowiki", delimiters, "broken </nowiki>", true},
		{"</nowiki>", "</now", delimiters, "broken </nowiki>", true},
		{"</nowiki>", "<nowiki>", delimiters, "a second <nowiki>", true},
		{"<nowiki>", "", delimiters, "never opened", true},
		{"<nowiki>", "nowiki>", delimiters, "lost its <", true},
		{"} [", "}</nowiki> <nowiki>[", delimiters, "more than one", true},
		{"Top}", "Top,}", delimiters, "comma", true},
		{"Tram ", "Tram\u00a0", "5 SCHEMA_CHARACTER_INVALID", "non-breaking", true},
		{"<nowiki>", "<nowiki><nowiki>", delimiters + " warning", "opened twice", true},
		{"=Top", "=", delimiters, "no value", false},
		{"{", "", delimiters, "no opening {", false},
		{"[", "", delimiters, "no opening [", false},
		{"rails", "[rails]", delimiters, "bracket inside", false},
		{" [", "{x} [", delimiters, "second pair", false},
		{"* ", "- ", start, "must start", false},
		{"* ", "", start, "must start", false},
		{"* ", "***** ", start, "too deep", false},
	} {
		line := strings.Replace(sound, c.old, c.new, 1)
		s, faults := read(around(line))
		if got := schematest.Brief(faults); got != c.want || !strings.Contains(faults[0].Message, c.message) {
			t.Errorf("%s: got %v, want %s about %q", line, faults, c.want, c.message)
			continue
		}
		if s.Tag("Tram/Below") == nil || s.Tag("Top/Next") == nil {
			t.Errorf("%s: the tree was not recovered", line)
		}
		if fix := faults[0].Fix; (fix != nil) != c.fixable {
			t.Errorf("%s: fix %v", line, fix)
		} else if fix != nil {
			fixed := schematest.Read(t, faults[0].Span.Source.Apply(fix.Edits))
			if diff := cmp.Diff(schematest.Meaning(schematest.Read(t, around(sound))), schematest.Meaning(fixed)); diff != "" {
				t.Errorf("%s after its fix:\n%s", line, diff)
			}
		}
	}
}

func TestALostCloserIsNotAddedUnaskedWhereItMightGoElsewhere(t *testing.T) {
	for _, line := range []string{"* A [Text. {requireChild}", "* A [Text.}", "* A [Text.)", "* A {relatedTag=Top Some text.]", "* A {requireChild) [Text.]"} {
		if _, faults := read(around(line)); len(faults) != 1 || faults[0].Fix.Certain {
			t.Errorf("%s: got %v", line, faults)
		}
	}
}

func TestFaultsOfStructure(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"'''Prologue'''\n", "", "2 SCHEMA_SECTION_MISSING"},
		{"!# start schema\n", "", "3 SCHEMA_SECTION_MISSING"},
		{"!# end schema\n", "", "8 SCHEMA_SECTION_MISSING"},
		{"'''Value classes'''\n", "", "11 SCHEMA_SECTION_MISSING"},
		{"'''Value classes'''", "'''Value clases'''", "11 SCHEMA_SECTION_MISSING"},
		{"'''Unit modifiers'''\n'''Value classes'''", "'''Value classes'''\n'''Unit modifiers'''", "11 SCHEMA_SECTION_MISSING"},
		{"!# end hed\n", "", "17 SCHEMA_SECTION_MISSING"},
		{"!# end schema", "!#end schema", "8 WIKI_SEPARATOR_INVALID"},
		{"!# end schema\n", "!# end schema\n* Late\n", "9 WIKI_LINE_START_INVALID"},
		{"'''Prologue'''\n", "'''Prologue'''\n'''Properties''' of things.\n", ""},
		{"On rails.", "A <nonionic> soap.", ""},
		{`" library`, `"library`, "1 SCHEMA_HEADER_INVALID"},
		{"* Next", "!# start schema", "7 WIKI_SEPARATOR_INVALID"},
		{"'''Top'''", "''Top'''", "4 WIKI_LINE_START_INVALID"},
		{"'''Top'''", "'''Top’’’", "4 WIKI_DELIMITERS_INVALID"},
		{"* Next", "<<<<<<< HEAD\n* Next\n=======\n* Next [Other.]\n>>>>>>> topic", "7 WIKI_LINE_START_INVALID"},
		{`"1.1.0"`, `"1.1"`, "1 SCHEMA_VERSION_INVALID"},
		{`version="1.1.0"`, ``, "1 SCHEMA_VERSION_INVALID"},
		{`"1.1.0"`, `“1.1.0”`, "1 SCHEMA_HEADER_INVALID"},
		{`withStandard`, `withstandard`, "1 SCHEMA_HEADER_INVALID"},
		{`"True"`, `"yes"`, "1 SCHEMA_HEADER_INVALID"},
		{"'''Sources'''", "'''Sources'''\n* <nowiki>link=x</nowiki>", "16 WIKI_DELIMITERS_INVALID"},
	} {
		if _, faults := read(strings.Replace(around(sound), c.old, c.new, 1)); schematest.Brief(faults) != c.want {
			t.Errorf("%q for %q: got %v, want %s", c.new, c.old, faults, c.want)
		}
	}
}

func TestTreeDeeperThanTheLimitIsRefused(t *testing.T) {
	tags := "'''Top'''"
	for level := 1; level < 200; level++ {
		tags += fmt.Sprintf("\n%s Level-%d", strings.Repeat("*", level), level)
	}
	schematest.Read(t, schematest.Library(tags))
	if _, faults := read(schematest.Library(tags + "\n" + strings.Repeat("*", 200) + " Last")); schematest.Brief(faults) != "204 LIMIT_EXCEEDED" {
		t.Errorf("got %v", faults)
	}
}

func TestWriterKeepsThePublishedLayout(t *testing.T) {
	got, faults := wiki.Write(schematest.Partner(t))
	if diff := cmp.Diff(schematest.PartnerText, string(got)); diff != "" {
		t.Error(faults, diff)
	}
}

func TestTextThatWouldNotReadBackIsRefusedByName(t *testing.T) {
	for _, damage := range []func(*schema.Entry){
		func(e *schema.Entry) { e.Description = "two\nlines" },
		func(e *schema.Entry) { e.Description = "see [1]" },
		func(e *schema.Entry) { e.Description = "a </nowiki> b" },
		func(e *schema.Entry) { e.Attributes[0].Value = "a,b" },
		func(e *schema.Entry) { e.Name = "Tram{" },
	} {
		s := schematest.Read(t, around(sound))
		damage(s.Section(schema.KindTag)[0].Children[0])
		if data, faults := wiki.Write(s); data != nil || len(faults) != 1 || !strings.Contains(faults[0].Message, "Tram") {
			t.Errorf("got %v", faults)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(around(sound))
	f.Add(schematest.Library("'''A''' {rooted}\n* # {takesValue}", "'''Unit classes''' [c]\n* a\n** b", "'''Sources'''\n* {inLibrary=x} source=a,link=b"))
	f.Fuzz(func(t *testing.T, text string) {
		s, faults := read(text)
		schematest.InPlace(t, faults)
		written, refusals := wiki.Write(s)
		if faults.HasErrors() || len(refusals) > 0 {
			return
		}
		if diff := cmp.Diff(schematest.Meaning(s), schematest.Meaning(schematest.Read(t, string(written)))); diff != "" {
			t.Error(diff)
		}
	})
}

const score = "hed-schemas/library_schemas/score/hedwiki/HED_score_2.1.0.mediawiki"

func BenchmarkRead(b *testing.B) {
	source := schematest.CorpusSource(b, score)
	b.SetBytes(int64(len(source.Text)))
	for b.Loop() {
		wiki.Read(source, diag.SpecCurrent)
	}
}

func BenchmarkWrite(b *testing.B) {
	s := schematest.Read(b, schematest.CorpusSource(b, score).Text)
	for b.Loop() {
		wiki.Write(s)
	}
}
