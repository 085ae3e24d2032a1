package diag_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/hedschema/hedschema/diag"
)

func TestErrHoldsTheErrorsAndNoWarning(t *testing.T) {
	source := diag.NewSource("a.tsv", "Red\nRde")
	warning := diag.Warningf(diag.TagExtended, source.Span(0, 3), "extended")
	fault := diag.Errorf(diag.TagInvalid, source.Span(4, 7), "unknown")
	if err := errors.Join(diag.List(nil).Err(), diag.List{warning}.Err()); err != nil {
		t.Errorf("a list without errors gives %v", err)
	}
	for want, list := range map[string]diag.List{
		"a.tsv:2:1: error TAG_INVALID: unknown":              {warning, fault},
		"a.tsv:2:1: error TAG_INVALID: unknown (and 2 more)": {fault, warning, fault, fault},
	} {
		found, ok := errors.AsType[*diag.ListError](fmt.Errorf("loading: %w", list.Err()))
		if !ok || found.Error() != want || len(found.Diagnostics) != len(list)-1 {
			t.Errorf("got %v, want %s", found, want)
		}
	}
}

func TestASpanOutsideItsSourceIsClippedAndNeverEdited(t *testing.T) {
	source := diag.NewSource("f", "ab\ncd")
	for _, c := range []struct {
		start, end        int
		text, place, line string
	}{
		{4, 900, "d", "f:2:2", "cd"},
		{900, 901, "", "f:2:3", "cd"},
		{-5, 1, "a", "f:1:1", "ab"},
		{4, 1, "", "f:2:2", "cd"},
	} {
		s := source.Span(c.start, c.end)
		if s.Text() != c.text || s.String() != c.place || s.Line().Text() != c.line || s.Excerpt().String() != c.place {
			t.Errorf("%d to %d is %q at %s, on the line %q", c.start, c.end, s.Text(), s, s.Line().Text())
		}
		if got := source.Apply([]diag.Edit{{Span: s, Text: "x"}}); got != source.Text {
			t.Errorf("an edit of %d to %d gives %q", c.start, c.end, got)
		}
	}
}
