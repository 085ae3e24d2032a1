package events

import (
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/store"
)

func openTable(t testing.TB, rows []string) []Target {
	t.Helper()
	dir := schematest.Files(t, map[string]string{
		"dataset_description.json": `{"HEDVersion": "8.4.0"}`,
		"events.tsv":               "onset\tHED\n" + strings.Join(rows, "\n") + "\n",
	})
	session := &Session{
		Store:       store.New(store.Config{Dirs: []string{schematest.PartnerDir(t)}, Offline: true}),
		Definitions: []string{"(Definition/Block/#, (Condition-variable/Kind, Label/#))"},
	}
	targets, faults, err := session.OpenAll(t.Context(), []string{dir})
	if err != nil || len(faults) > 0 {
		t.Fatal(err, faults)
	}
	return targets
}

// The rows open and close blocks at random, and a plain set says which are open.
func TestTheContextIsWhatIsOpenAtEachRow(t *testing.T) {
	for seed := range uint64(20) {
		random, open := rand.New(rand.NewPCG(seed, 0)), map[string]bool{}
		var rows []string
		var want [][]string
		for onset := range 60 {
			name := fmt.Sprint("Block/b", random.IntN(8))
			marker := "Onset"
			if open[name] && random.IntN(2) == 0 {
				marker = "Offset"
			}
			var ongoing []string
			for other, isOpen := range open {
				if isOpen && other != name {
					ongoing = append(ongoing, other)
				}
			}
			slices.Sort(ongoing)
			open[name] = marker == "Onset"
			rows, want = append(rows, fmt.Sprintf("%d\t(Def/%s, %s)", onset, name, marker)), append(want, ongoing)
		}

		target := openTable(t, rows)[0]
		table, _ := target.Reader.Table(target.Tables[0])
		row := 0
		for e := range Of(table, Options{Context: true}) {
			var got []string
			for tag := range annotation.Tags(e.Nodes[1:]) {
				if tag.Entry.Name == "Def" {
					got = append(got, tag.Value)
				}
			}
			if slices.Sort(got); !slices.Equal(got, want[row]) {
				t.Fatalf("seed %d, row %d: got %v, want %v", seed, row, got, want[row])
			}
			row++
		}
		if row != len(rows) {
			t.Fatalf("%d events of %d rows", row, len(rows))
		}
	}
}

// A peakWriter notes the most memory that is live while output is written.
type peakWriter struct {
	writes int
	peak   uint64
}

func (w *peakWriter) Write(data []byte) (int, error) {
	if w.writes++; w.writes%100 == 0 {
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		w.peak = max(w.peak, memory.HeapAlloc)
	}
	return len(data), nil
}

// BenchmarkAThousandOpenOnsets reports the live memory for a table of 11,000 rows,
// whose contexts are hundreds of times as long as it is.
func BenchmarkAThousandOpenOnsets(b *testing.B) {
	var rows []string
	for onset := range 11_000 {
		hed := "Red"
		if onset < 1000 {
			hed = fmt.Sprintf("(Def/Block/b%d, Onset)", onset)
		}
		rows = append(rows, fmt.Sprint(onset, "\t", hed))
	}
	targets := openTable(b, rows)
	for name, write := range map[string]func(io.Writer) error{
		"context": func(w io.Writer) error {
			assembly, _, _ := Assemble(targets, AssembleOptions{Options: Options{Context: true}, Format: TSV})
			_, err := assembly.Write(w)
			return err
		},
		"design": func(w io.Writer) error {
			design, _ := RecoverDesign(targets)
			return design.WriteMatrix(w, targets)
		},
	} {
		b.Run(name, func(b *testing.B) {
			var w peakWriter
			for b.Loop() {
				if err := write(&w); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(w.peak)/1e6, "MB-live")
		})
	}
}
