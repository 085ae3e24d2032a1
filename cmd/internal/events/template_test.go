package events

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/store"
)

// standInSession returns a session under the stand-in for 8.4.0, with the tag ID.
func standInSession(t *testing.T) *Session {
	t.Helper()
	const id = "** ID\n***  <nowiki># {takesValue, valueClass=textClass}</nowiki>\n"
	dir := schematest.Files(t, map[string]string{"HED8.4.0.mediawiki": strings.Replace(schematest.PartnerText, "** Label ", id+"** Label ", 1)})
	return sessionUnder(t, dir, "8.4.0")
}

func sessionUnder(t *testing.T, dir, version string) *Session {
	t.Helper()
	s := store.New(store.Config{Dirs: []string{dir}, Offline: true})
	document, err := s.Open(t.Context(), version)
	must(t, err)
	return &Session{Store: s, Named: []*store.Document{document}}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// awkwardTable has shared onsets, and names and cells that are hard to make tags of.
func awkwardTable(random *rand.Rand, padded bool) string {
	names := []string{"kind", "Kind", "a b", "a_b", "a,b", "{x}", "größe", "grüße", "n/a", "Levels", "=1", `q"`}
	cells := []string{
		"go", "Go", "a b", "a_b", "a_b_2", "a  b", "a, b", "(", "{kind}", "#", "/", "a/b", "a//b", "x:y", "é", "ü", "~", "[1]", `"`, `\`,
		"HED", "n/a", "", "-1.5", "1", "1.0", "\x1b[2J", "\u009b", "two\nlines", "a;b", "$<>'`|^*?!%&@",
	}
	if padded {
		cells = append(cells, " go", "1 ", " ")
	}
	random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	rows, rowsPerOnset := 1+random.IntN(60), 1+random.IntN(3)
	lines := []string{"onset"}
	for row := range rows {
		lines = append(lines, fmt.Sprint(row/rowsPerOnset))
	}
	for _, name := range names[:6] {
		lines[0] += "\t" + name
		first, variety, numbered := random.IntN(len(cells)), 1+random.IntN(5), random.IntN(3) == 0
		for row := range rows {
			cell := cells[(first+random.IntN(variety))%len(cells)]
			if numbered {
				cell += fmt.Sprint(random.IntN(200))
			}
			lines[1+row] += "\t" + table.Quote(cell)
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

func checkTemplatesValidate(t *testing.T, s *Session, rounds int) {
	t.Helper()
	random := rand.New(rand.NewPCG(3, 4))
	for round := range rounds {
		text := awkwardTable(random, round%2 == 0)
		dir := schematest.Files(t, map[string]string{"a_events.tsv": text})
		events, sidecar := filepath.Join(dir, "a_events.tsv"), filepath.Join(dir, "a_events.json")
		changes, faults, err := s.DraftInto([]string{events}, sidecar)
		must(t, err)
		must(t, faults.Err())
		must(t, edit.Commit(t.Context(), changes...))

		report, err := s.Validate(t.Context(), []string{events})
		must(t, err)
		if len(report.Diagnostics) > 0 {
			drafted, _ := os.ReadFile(sidecar)
			t.Fatalf("%v\n%s\n%s", report.Diagnostics, text, drafted)
		}
		if again, _, err := s.DraftInto([]string{events}, sidecar); err != nil || len(again) > 0 {
			t.Fatalf("a second run gives %v and changes %+v", err, again)
		}
	}
}

func TestATemplateValidates(t *testing.T) { checkTemplatesValidate(t, standInSession(t), 200) }

func TestATemplateValidatesUnderPublishedSchemas(t *testing.T) {
	for _, version := range []string{"8.0.0", "8.2.0", "8.4.0", "8.5.0"} {
		checkTemplatesValidate(t, sessionUnder(t, schematest.Corpus(t, "hed-schemas"), version), 100)
	}
}
