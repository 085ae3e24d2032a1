package units

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/internal/schematest"
)

func TestNumbersAreReadExactlyAsStrconvReadsThem(t *testing.T) {
	schematest.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`-?[0-9]{0,9}\.?[0-9]{0,9}\.?`).Draw(t, "text")
		want, err := strconv.ParseFloat(text, 64)
		if got, ok := ParseNumber(text); got != want || ok != (err == nil) {
			t.Fatalf("got %v, %v; want %v, %v", got, ok, want, err)
		}
	})
}
