package render

import (
	"strings"

	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/schema"
)

// A scale holds the least count of each shade after the blank one. It is
// logarithmic, since a top node is used far more than any tag below it.
type scale []int

func newScale(usage map[*schema.Entry]int) scale {
	most := 0
	for _, count := range usage {
		most = max(most, count)
	}
	switch {
	case most < 30:
		return scale{1, 2, 3, 5, 10}
	case most < 3000:
		return scale{1, 3, 10, 30, 100}
	case most < 1_000_000:
		return scale{1, 10, 100, 1000, 10_000}
	}
	return scale{1, 100, 10_000, 100_000, 1_000_000}
}

func (s scale) shade(count int) int {
	shade := 0
	for shade < len(s) && count >= s[shade] {
		shade++
	}
	return shade
}

// label returns the range of counts that have a shade.
func (s scale) label(shade int) string {
	switch {
	case shade == 0:
		return "0"
	case shade == len(s):
		return number(s[shade-1]) + "+"
	case s[shade-1] == s[shade]-1:
		return number(s[shade-1])
	}
	return number(s[shade-1]) + "–" + number(s[shade]-1)
}

// number returns n with its thousands apart.
func number(n int) string {
	digits, _, _ := strings.Cut(phrase.Count(n, ""), " ")
	return digits
}
