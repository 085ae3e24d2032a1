package codec_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/tsvfmt"
)

// mangle drops, moves or cuts a few lines of text.
func mangle(random *rand.Rand, text string) string {
	lines := strings.Split(text, "\n")
	for range 3 {
		i, j := random.IntN(len(lines)), random.IntN(len(lines))
		switch at := random.IntN(len(lines[i]) + 1); random.IntN(4) {
		case 0:
			lines[i] = ""
		case 1:
			lines = slices.Insert(lines, j, lines[i])
		case 2:
			lines[i] = lines[i][:at]
		default:
			lines[i] = lines[i][:at] + string("*#{}[]<>\"\t,=&\\"[j%14]) + lines[i][at:]
		}
	}
	return strings.Join(lines, "\n")
}

// Were it not so, a slip in a user's file would be refused as a programmer's.
func TestWhatAReaderRecoversIsNeverMisshapen(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, f := range codec.Published() {
		files, faults := codec.Files(f, schematest.Partner(t), "HED8.4.0"+f.Extension(), codec.Options{})
		if faults.HasErrors() {
			t.Fatal(faults)
		}
		for range 200 {
			var sources []*diag.Source
			for _, file := range files {
				sources = append(sources, diag.NewSource(file.Path, string(file.Data)))
			}
			victim := sources[random.IntN(len(sources))]
			victim.Text = mangle(random, victim.Text)
			var s *schema.Schema
			if f.IsFolder() {
				s, _ = tsvfmt.Read(sources)
			} else {
				s, _, _ = codec.Read(victim, diag.SpecCurrent)
			}
			if err := s.Check(); s != nil && err != nil {
				t.Fatalf("%s: %v, in\n%s", victim.Name, err, victim.Text)
			}
		}
	}
}
