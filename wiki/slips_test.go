package wiki_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/wiki"
)

func TestASlipOnALineGetsOneErrorThatLeadsToTheFix(t *testing.T) {
	for _, c := range []struct{ line, message, repaired string }{
		{"* Tram {Runs on rails.}", "square brackets", "* Tram [Runs on rails.]"},
		{"* Tram {Long, slow, and on rails.}", "square brackets", "* Tram [Long, slow, and on rails.]"},
		{"* Tram {Runs on rails.]", "square brackets", "* Tram [Runs on rails.]"},
		{"* Tram {unique, Runs on rails}", "square brackets", "* Tram {unique} [Runs on rails]"},
		{"* Tram {unique} {On rails.}", "square brackets", "* Tram {unique} [On rails.]"},
		{"* Tram <nowiki>(On rails.)</nowiki>", "square brackets", "* Tram <nowiki>[On rails.]</nowiki>"},
		{"* Tram {unique} “On rails.”", "square brackets", "* Tram {unique} [On rails.]"},
		{"* Tram - runs on rails", "square brackets", "* Tram [runs on rails]"},
		{"* Tram: On rails", "square brackets", "* Tram[On rails]"},
		{"* Tram Runs on rails.", "square brackets", "* Tram [Runs on rails.]"},
		{"* Tram [relatedTag=Top] [A.]", "in braces", "* Tram {relatedTag=Top} [A.]"},
		{"* Tram <nowiki>(relatedTag=Top) [A.]</nowiki>", "in braces", "* Tram <nowiki>{relatedTag=Top} [A.]</nowiki>"},
		{"* Tram <nowiki>requireChild</nowiki>", "in braces", "* Tram <nowiki>{requireChild}</nowiki>"},
		{"* Tram {{unique}} [A.]", "one pair", "* Tram {unique} [A.]"},
		{"* Tram {unique}, [A.]", "unexpected ,", "* Tram {unique} [A.]"},
		{"* Tram [A.]<br>", "unexpected <br>", "* Tram [A.]"},
		{"* Tram <wiki>[A.]</nowiki>", "broken <nowiki>", "* Tram <nowiki>[A.]</nowiki>"},
		{"* Tram <nowiki>[A.]</nwoiki>", "broken </nowiki>", "* Tram <nowiki>[A.]</nowiki>"},
		{"* Tram <no wiki>[A.]</no wiki>", "broken <nowiki>", "* Tram <nowiki>[A.]</nowiki>"},
		{"* Tram <NOWIKI>[A.]</NOWIKI>", "broken <nowiki>", "* Tram <nowiki>[A.]</nowiki>"},
		{"* Tram &lt;nowiki&gt;[A.]&lt;/nowiki&gt;", "broken <nowiki>", "* Tram <nowiki>[A.]</nowiki>"},
		{"* [[Tram]] [A.]", "no brackets", "* Tram [A.]"},
		{"* * Tram", "blank among", ""},
		{"**Tram** [A.]", "'''", ""},
		{"== Tram ==", "'''", ""},
		{"* Tram <!-- check -->", "no comments", ""},
		{"* Tram [A.] # check", "no comments", ""},
		{"* Tram <nowiki>[A.]</nowiki> * Bus <nowiki>[B.]</nowiki>", "second entry", ""},
		{"* Tram <nowiki>[Runs\non\nrails.]</nowiki>", "no closing ]", ""},
		{"* Tram [Runs\non rails.]", "no closing ]", ""},
	} {
		s, faults := read(around(c.line))
		if len(faults) != 1 || !strings.HasPrefix(schematest.Brief(faults), "5 WIKI_") || !strings.Contains(faults[0].Message, c.message) {
			t.Errorf("%s: got %v, want one error about %q", c.line, faults, c.message)
			continue
		}
		if s.Tag("Tram/Below") == nil {
			t.Errorf("%s: the tree was not recovered", c.line)
		}
		if fix := faults[0].Fix; c.repaired != "" && (fix == nil || faults[0].Span.Source.Apply(fix.Edits) != around(c.repaired)) {
			t.Errorf("%s: the fix is %v, want %s", c.line, fix, c.repaired)
		}
	}
}

func TestWhatOnlyResemblesASlipIsLeftToTheRules(t *testing.T) {
	for _, line := range []string{
		"* Tram {unique, required, reserved}", "* Tram {Unique, required}", "* Tram {relatedTag Top}", "* Tram {SIUnit unitSymbol}",
		"* Tram {annotation=dc:source A long book.}", "* Tram [See <wiki> for {more}.]", "* Tram and bus", "**Tram",
	} {
		if _, faults := read(schematest.Library("'''Top'''\n* Next\n" + line)); len(faults) > 0 {
			t.Errorf("%s: %v", line, faults)
		}
	}
}

func TestASlipAtAHeadingGetsOneError(t *testing.T) {
	for _, c := range []struct{ old, new, message string }{
		{"'''Prologue'''", "'''Prologue''' <wiki>[About.]</nowiki>", "line below"},
		{"'''Prologue'''", "'''Prologue''' <nowiki>[About.</nowiki>", "line below"},
		{"'''Epilogue'''", "'''Epilogue''' The end].", "line below"},
		{"'''Prologue'''", "About\ntrams.\n'''Prologue'''", "above the prologue"},
		{"'''Prologue'''", "== Prologue ==", "both sides"},
		{"'''Value classes'''", "''Value classes''", "both sides"},
		{"'''Properties'''", "Properties:", "both sides"},
		{"'''Unit classes'''", "'''Unit classes''' <wiki>[About.]</nowiki>", "broken <nowiki>"},
		{"'''Unit classes'''", "'''Unit classes''' About.", "square brackets"},
		{"!# start schema", "!# start schema here", "malformed"},
	} {
		_, faults := read(strings.Replace(around(sound), c.old, c.new, 1))
		if len(faults) != 1 || !strings.Contains(faults[0].Message, c.message) {
			t.Errorf("%q: got %v, want one error about %q", c.new, faults, c.message)
		}
	}
}

func TestAnyLineIsFaultedInPlaceOrWritesBack(t *testing.T) {
	pieces := strings.Split("*|* |**|=|'''|{|}|[|]|[[|]]|(|)|,|.|:|-|#|“|”| | |\t|\u00a0|\n|A|Tram|on rails|relatedTag|<nowiki>|</nowiki>|<wiki>|<!--|&", "|")
	random := rand.New(rand.NewPCG(1, 2))
	for range 10_000 {
		line := []string{"", "* ", "* Tram ", "* Tram {"}[random.IntN(4)]
		for range random.IntN(8) {
			line += pieces[random.IntN(len(pieces))]
		}
		s, faults := read(around(line))
		schematest.InPlace(t, faults)
		if written, _ := wiki.Write(s); !faults.HasErrors() && written != nil {
			if _, faults := read(string(written)); faults.HasErrors() {
				t.Fatalf("%q was written so that it gives %v", line, faults)
			}
		}
	}
}
