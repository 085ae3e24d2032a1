//go:build unix

// Bench times whole processes of hedschema, beside any peer whose command it is
// given, and prints Markdown tables. docs/performance.md says how to run it.
package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A bench is one run of all the measurements.
type bench struct {
	binary, corpus, scratch string
}

func main() {
	log.SetFlags(0)
	if os.Getenv("HED_CORPUS") == "" {
		log.Fatal("set HED_CORPUS; CONTRIBUTING.md says how to make the corpus")
	}
	b := bench{must(filepath.Abs("bin/hedschema")), must(filepath.Abs(os.Getenv("HED_CORPUS"))), must(os.MkdirTemp("", "hedschema-bench-"))}
	must(0, os.Setenv("HEDSCHEMA_PATH", filepath.Join(b.corpus, "hed-schemas")))
	must(0, os.Setenv("HEDSCHEMA_OFFLINE", "1"))
	for _, part := range strings.Fields(cmp.Or(os.Getenv("PARTS"), "peers schemas rows")) {
		switch part {
		case "peers":
			b.peers()
		case "schemas":
			b.schemas()
		case "rows":
			b.rows()
		default:
			log.Printf("PARTS takes peers, schemas and rows, not %q", part)
		}
	}
	must(0, os.RemoveAll(b.scratch))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func (b bench) path(name string) string { return filepath.Join(b.scratch, name) }

func (b bench) dataset() string {
	return filepath.Join(b.corpus, "hed-examples/datasets/eeg_ds002893s_hed_attention_shift")
}

// peers times the everyday commands. A peer is a shell command in a variable
// whose name starts as the task says; it gets the input as $1 and an output as $2.
func (b bench) peers() {
	score := filepath.Join(b.corpus, "hed-schemas/library_schemas/score/hedwiki/HED_score_2.1.0.mediawiki")
	tenfold, out := copySubjects(b.dataset(), b.path("tenfold"), 10), b.path("out.xml")
	fmt.Print("\n| task | hedschema | peer | times as fast |\n|---|---|---|---|\n")
	for _, task := range []struct {
		name, peer, input string
		args              []string
	}{
		{"`--version`", "", "", []string{"--version"}},
		{"`validate` SCORE 2.1.0", "PEER_VALIDATE", score, []string{"validate", score}},
		{"`merge` SCORE 2.1.0", "PEER_MERGE", score, []string{"merge", score, "-o", out}},
		{"`annotations validate` attention shift", "PEER_ANNOTATIONS", b.dataset(), []string{"annotations", "validate", b.dataset()}},
		{"the same, ten copies of its subjects", "PEER_ANNOTATIONS", tenfold, []string{"annotations", "validate", tenfold}},
		{"`impact 8.4.0 8.5.0` on those copies", "", "", []string{"impact", "8.4.0", "8.5.0", tenfold}},
		{"`annotations search` on those copies, 10% matching", "", "", []string{"annotations", "search", "Agent-action && [Press]", tenfold}},
		{"`annotations search` on those copies, all matching", "", "", []string{"annotations", "search", "Event", tenfold}},
	} {
		ours := measure(31, 0, b.binary, task.args...)
		var peers, ratios []string
		for _, variable := range slices.Sorted(slices.Values(os.Environ())) {
			if name, command, _ := strings.Cut(variable, "="); task.peer != "" && strings.HasPrefix(name, task.peer) {
				theirs := measure(3, 0, "sh", "-c", command, "sh", task.input, out)
				peers = append(peers, strings.TrimSpace(strings.ToLower(strings.TrimLeft(name[len(task.peer):], "_"))+" "+theirs.time()))
				ratios = append(ratios, fmt.Sprintf("%.0f", theirs.seconds/ours.seconds))
			}
		}
		fmt.Printf("| %s | %s | %s | %s |\n", task.name, ours.time(), strings.Join(peers, "; "), strings.Join(ratios, "; "))
	}
}

// schemas shows how time grows with the size of a library.
func (b bench) schemas() {
	fmt.Print("\n| library | tags | validate | merge | diff | render |\n|---|---|---|---|---|---|\n")
	for _, shape := range []shape{wide, deep, faulty} {
		for _, tags := range []int{20_000, 200_000} {
			old, current, status := b.path("old.mediawiki"), b.path("new.mediawiki"), 0
			writeLibrary(old, shape, tags, false)
			if writeLibrary(current, shape, tags, true); shape == faulty {
				status = 1
			}
			fmt.Printf("| %s | %d | %s | %s | %s | %s |\n", shape, tags,
				measure(3, status, b.binary, "validate", current),
				measure(3, 0, b.binary, "merge", current),
				measure(3, 0, b.binary, "diff", old, current),
				measure(3, 0, b.binary, "render", current))
		}
	}
}

// rows shows how time and memory grow with the size of a dataset.
func (b bench) rows() {
	const rowsInDataset = 11_730
	fmt.Print("\n| rows | annotations validate |\n|---|---|\n")
	for _, rows := range []int{1_000_000, 10_000_000} {
		copies := (rows + rowsInDataset - 1) / rowsInDataset
		dataset := copySubjects(b.dataset(), b.path(fmt.Sprint("rows-", rows)), copies)
		fmt.Printf("| %d | %s |\n", copies*rowsInDataset, measure(3, 0, b.binary, "annotations", "validate", dataset))
		must(0, os.RemoveAll(dataset))
	}
}
