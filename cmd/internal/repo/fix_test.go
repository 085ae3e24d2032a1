package repo

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

// repairWith runs the loop on a library, with a rule whose fix replaces the first
// of each pair that the text has.
func repairWith(t *testing.T, tags string, pairs ...string) (repair, error) {
	t.Helper()
	path := filepath.Join(schematest.Files(t, map[string]string{"a.mediawiki": schematest.Library(tags)}), "a.mediawiki")
	d, err := store.New(store.Config{Offline: true}).Open(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return repairAll(d, func(d *store.Document) (r checks.Result) {
		source := d.Schema.Header.Span.Source
		for i := 0; i < len(pairs) && len(r.Diagnostics) == 0; i += 2 {
			if at := strings.Index(source.Text, pairs[i]); at >= 0 {
				span := source.Span(at, at+len(pairs[i]))
				r.Diagnostics.Add(diag.Errorf(diag.TagInvalid, span, "wrong").WithFix("mend", diag.Edit{Span: span, Text: pairs[i+1]}))
			}
		}
		return r
	})
}

func TestFixesGoOnUntilNoneIsLeft(t *testing.T) {
	r, err := repairWith(t, "'''T"+strings.Repeat("q", 40)+"'''", "q", "z")
	if err != nil || len(r.fixed) != 40 || len(r.changes) != 1 || strings.Contains(r.changes[0].New, "q") || len(r.result.Diagnostics) != 0 {
		t.Errorf("%d fixes, %v left, error %v", len(r.fixed), r.result.Diagnostics, err)
	}
}

func TestFixesThatUndoEachOtherChangeNothing(t *testing.T) {
	r, err := repairWith(t, "'''Tram'''", "Tram", "Bus", "Bus", "Tram")
	if err != nil || len(r.fixed) != 0 || len(r.changes) != 0 || len(r.result.Diagnostics) != 1 {
		t.Errorf("fixed %v, changes %v, error %v", r.fixed, r.changes, err)
	}
}

func TestAFixThatNeverEndsIsGivenUp(t *testing.T) {
	if r, err := repairWith(t, "'''Tram'''", "Tram", "Tram"+strings.Repeat("s", 500)); err == nil || len(r.changes) != 0 {
		t.Errorf("changes %v, error %v", r.changes, err)
	}
}
