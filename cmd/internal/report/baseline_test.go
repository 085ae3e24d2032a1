package report

import (
	"maps"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
)

const sampleBaseline = `{"baseline": 1, "findings": [
{"file": "a.xml", "entry": "Tür", "severity": "error", "code": "TAG_INVALID", "message": "wrong", "count": 2},
{"file": "b.xml", "severity": "error", "code": "TAG_INVALID", "message": "wrong"}]}
`

func TestABaselineAcceptsOnlyAsManyAsItHas(t *testing.T) {
	windows := strings.ReplaceAll(sampleBaseline, "\n", "\r\n")
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	fault := diag.Errorf(diag.TagInvalid, diag.NewSource("b.xml", "").Span(0, 0), "wrong")
	for _, saved := range []string{sampleBaseline, "\ufeff" + windows, wide} {
		b, err := parseBaseline(textfile.Decode("known.json", []byte(saved)))
		if left := b.Filter(diag.List{fault, fault, fault}, nil); err != nil || len(left) != 2 {
			t.Errorf("%q leaves %v, %v", saved, left, err)
		}
	}
}

func TestASchemaThatWasNotLoadedIsNotAccepted(t *testing.T) {
	fault := diag.Errorf(diag.SchemaLoadFailed, diag.NewSource("b.xml", "").Span(0, 0), "no partner")
	if b := NewBaseline("known.json"); len(b.Accept(diag.List{fault}, nil)) != 1 || len(b.counts) != 0 {
		t.Errorf("accepted %v", b.counts)
	}
}

// FuzzBaseline holds that a file is refused by name, or is written back with the same findings.
func FuzzBaseline(f *testing.F) {
	for _, seed := range []string{sampleBaseline, "", "[]", `{"baseline": 2, "findings": []}`, `{"baseline": 1, "findings": [3]}`, "<<<<<<< HEAD"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		b, err := parseBaseline(textfile.Decode("known.json", data))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "known.json") {
				t.Fatal(err)
			}
			return
		}
		written, _ := b.Bytes()
		if again, err := parseBaseline(textfile.Decode("known.json", written)); err != nil || !maps.Equal(again.counts, b.counts) {
			t.Fatalf("%s reads back otherwise: %v", written, err)
		}
	})
}
