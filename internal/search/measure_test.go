package search

import (
	"cmp"
	"encoding/json"
	"io/fs"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/xmlfmt"
)

func published(t testing.TB, path string) *schema.Schema {
	t.Helper()
	s, faults := xmlfmt.Read(schematest.CorpusSource(t, "hed-schemas/"+path))
	if faults.HasErrors() {
		t.Fatal(faults)
	}
	return s
}

func standard(t testing.TB) *schema.Schema {
	t.Helper()
	return published(t, "standard_schema/hedxml/HED8.4.0.xml")
}

// A pair is a sidecar's description of a level, with the tags chosen for it.
type pair struct {
	dataset, description string
	chosen               []*schema.Entry
}

// readPairs returns each description of a level in the sidecars under root, once.
func readPairs(t testing.TB, s *schema.Schema, root string) (pairs []pair) {
	t.Helper()
	seen := map[string]bool{}
	err := fs.WalkDir(os.DirFS(root), ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".json" {
			return err
		}
		data, err := os.ReadFile(filepath.Join(root, path))
		if err != nil {
			return err
		}
		var columns map[string]json.RawMessage
		if err := json.Unmarshal(data, &columns); err != nil {
			t.Logf("left out %s: %v", path, err)
		}
		dataset, _, _ := strings.Cut(path, "/")
		for _, name := range slices.Sorted(maps.Keys(columns)) {
			var column struct{ Levels, HED map[string]string }
			if json.Unmarshal(columns[name], &column) != nil {
				continue // not a column with levels
			}
			for _, level := range slices.Sorted(maps.Keys(column.HED)) {
				p := pair{dataset, column.Levels[level], chosenTags(s, column.HED[level])}
				if p.description != "" && p.chosen != nil && !seen[p.description] {
					pairs, seen[p.description] = append(pairs, p), true
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return pairs
}

// chosenTags returns the tags of an annotation, less those that only carry the
// annotator's own words.
func chosenTags(s *schema.Schema, hed string) (chosen []*schema.Entry) {
	carriers := []string{"Def", "Definition", "Label", "Description"}
	for form := range strings.FieldsFuncSeq(hed, func(r rune) bool { return strings.ContainsRune(",()", r) }) {
		var e *schema.Entry
		for terms := strings.Split(strings.TrimSpace(form), "/"); e == nil && len(terms) > 0; terms = terms[:len(terms)-1] {
			e = s.Tag(strings.Join(terms, "/"))
		}
		if e != nil && e.IsPlaceholder() {
			e = e.Parent
		}
		if e != nil && !slices.Contains(carriers, e.Name) && !slices.Contains(chosen, e) {
			chosen = append(chosen, e)
		}
	}
	return chosen
}

type finder func(words string, limit int) []Match

// plainBM25 ranks by the stems in each tag's name and description.
func plainBM25(s *schema.Schema) finder {
	stems := func(text string) (stems []string) {
		for _, word := range split(text) {
			if !isFiller(word) {
				stems = append(stems, stem(word))
			}
		}
		return stems
	}
	tags := indexNames(s).tags
	counts, lengths, total := map[string]map[int]float64{}, make([]float64, len(tags)), 0.0
	for id, t := range tags {
		for _, stem := range stems(t.Name + " " + t.Description) {
			if counts[stem] == nil {
				counts[stem] = map[int]float64{}
			}
			counts[stem][id]++
			lengths[id]++
			total++
		}
	}
	size := float64(len(tags))
	return func(words string, limit int) []Match {
		matches := make([]Match, len(tags))
		for _, stem := range slices.Compact(slices.Sorted(slices.Values(stems(words)))) {
			uses := float64(len(counts[stem]))
			rarity := math.Log(1 + (size-uses+0.5)/(uses+0.5))
			for id, n := range counts[stem] {
				damping := saturation * (1 - lengthBias + lengthBias*lengths[id]*size/total)
				matches[id] = Match{tags[id].Entry, matches[id].Score + rarity*n*(saturation+1)/(n+damping)}
			}
		}
		matches = slices.DeleteFunc(matches, func(m Match) bool { return m.Entry == nil })
		slices.SortStableFunc(matches, func(a, b Match) int { return cmp.Compare(b.Score, a.Score) })
		return matches[:min(limit, len(matches))]
	}
}

// measure returns the percentage of pairs with a chosen tag among the first
// ten, and the percentage of all chosen tags that are there.
func measure(find finder, pairs []pair) (answered, recalled float64) {
	chosen := 0
	for _, p := range pairs {
		hits := 0.0
		for _, m := range find(p.description, 10) {
			if slices.Contains(p.chosen, m.Entry) {
				hits++
			}
		}
		answered, recalled, chosen = answered+min(1, hits), recalled+hits, chosen+len(p.chosen)
	}
	return 100 * answered / float64(len(pairs)), 100 * recalled / float64(chosen)
}

// Run with -v for the figures. Any folder laid out like the corpus can be measured.
func TestFindRecoversTheTagsThatPeopleChose(t *testing.T) {
	s := standard(t)
	pairs := readPairs(t, s, schematest.Corpus(t, "hed-examples/datasets"))
	if len(pairs) == 0 {
		t.Fatal("the corpus has no described level")
	}
	find, plain := New(s).Find, plainBM25(s)
	report := func(name string, pairs []pair) (answered, recalled float64) {
		answered, recalled = measure(find, pairs)
		plainAnswered, plainRecalled := measure(plain, pairs)
		t.Logf("%-36s %3d pairs: a chosen tag in the first ten for %3.0f%% (BM25 %3.0f%%), %3.0f%% of chosen tags found (BM25 %3.0f%%)",
			name, len(pairs), answered, plainAnswered, recalled, plainRecalled)
		return answered, recalled
	}

	datasets := map[string][]pair{}
	for _, p := range pairs {
		datasets[p.dataset] = append(datasets[p.dataset], p)
	}
	for _, name := range slices.Sorted(maps.Keys(datasets)) {
		report(name, datasets[name])
	}
	if answered, recalled := report("all", pairs); answered < 85 || recalled < 45 {
		t.Errorf("got %.0f%% and %.0f%%, want at least 85%% and 45%%", answered, recalled)
	}
}
