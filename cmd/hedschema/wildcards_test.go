package main

import (
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
)

func TestWildcardsAreExpandedInPathsAlone(t *testing.T) {
	t.Chdir(schematest.Files(t, map[string]string{"a.tsv": "", "a[1].tsv": "", ".b.tsv": ""}))
	for _, c := range [][3]string{
		{"TARGET...", "*.tsv none*", "a.tsv a[1].tsv none*"},
		{"TARGET...", "a[1]*", "a[1].tsv"},
		{"QUERY TARGET...", "a* a.*", "a* a.tsv"},
		{"WORDS...", "what a*", "what a*"},
	} {
		if got := strings.Join(expandWildcards(c[0], strings.Fields(c[1])), " "); got != c[2] {
			t.Errorf("%s with %s: got %s", c[0], c[1], got)
		}
	}
}
