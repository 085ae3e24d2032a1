package diag_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diag"
)

func Example() {
	source := diag.NewSource("notes.txt", "first\nsecnod\n")
	d := diag.Errorf(diag.TagInvalid, source.Span(6, 12), "unknown word").WithSuggestion("second")
	fmt.Println(d)
	fmt.Print(source.Apply(d.Fix.Edits))
	// Output:
	// notes.txt:2:1: error TAG_INVALID: unknown word
	// first
	// second
}

func TestPositionsCountCharactersUnderEveryLineEnd(t *testing.T) {
	for _, newline := range []string{"\n", "\r\n", "\r"} {
		// The padding puts each byte in turn at the edge of a block of the index.
		for padding := range 1100 {
			source := diag.NewSource("f", strings.Repeat("a", padding)+newline+newline+"né X y"+newline)
			at := strings.Index(source.Text, "X")
			for _, span := range []diag.Span{source.Span(at, at+1), source.Span(at, at+1).Excerpt()} {
				if got := span.String() + " " + span.Text() + " " + span.Line().Text(); got != "f:3:4 X né X y" {
					t.Errorf("%q: got %q", newline, got)
				}
			}
			if source.Newline() != newline {
				t.Errorf("Newline() = %q, want %q", source.Newline(), newline)
			}
		}
	}
}

func TestApplySkipsOverlappingAndForeignEdits(t *testing.T) {
	source, other := diag.NewSource("f", "abcdef"), diag.NewSource("g", "abcdef")
	got := source.Apply([]diag.Edit{
		{Span: source.Span(2, 4), Text: "lost"}, {Span: source.Span(1, 3), Text: "X"},
		{Span: other.Span(4, 5), Text: "lost"}, {Span: source.Span(6, 6), Text: "!"},
	})
	if got != "aXdef!" {
		t.Errorf("got %q", got)
	}
}

func TestAnExcerptOfALongLineIsShortAndKeepsItsPlace(t *testing.T) {
	source := diag.NewSource("f", "\n"+strings.Repeat("é", 5000)+"X"+strings.Repeat("y", 5000))
	span := source.Span(10001, 10002)
	if excerpt := span.Excerpt(); excerpt.String() != "f:2:5001" || excerpt.Text() != "X" || len(excerpt.Source.Text) > 1000 || len(span.Line().Text()) != 15001 {
		t.Errorf("got %q at %s", excerpt.Text(), excerpt)
	}
}
