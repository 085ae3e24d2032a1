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
	for _, task := range []task{
		{"`--version`", "", "", []string{"--version"}},
		{"`validate` SCORE 2.1.0", "PEER_VALIDATE", score, []string{"validate", score}},
		{"`merge` SCORE 2.1.0", "PEER_MERGE", score, []string{"merge", score, "-o", out}},
		{"`annotations validate` attention shift", "PEER_ANNOTATIONS", b.dataset(), []string{"annotations", "validate", b.dataset()}},
		{"the same, ten copies of its subjects", "PEER_ANNOTATIONS", tenfold, []string{"annotations", "validate", tenfold}},
		{"`impact 8.4.0 8.5.0` on those copies", "", "", []string{"impact", "8.4.0", "8.5.0", tenfold}},
		{"`annotations search` on those copies, 10% matching", "", "", []string{"annotations", "search", "Agent-action && [Press]", tenfold}},
		{"`annotations search` on those copies, all matching", "", "", []string{"annotations", "search", "Event", tenfold}},
	} {
		b.race(task, out)
	}
}

// A task is a command of ours, and the start of the names of its peers.
type task struct {
	name, peer, input string
	args              []string
}

// race prints a task's row. The programs take turns, so that a busy spell of the
// machine slows them all, and each writes out as a new file.
func (b bench) race(t task, out string) {
	const rounds, oursInRound = 5, 11
	variables := slices.DeleteFunc(slices.Sorted(slices.Values(os.Environ())), func(v string) bool { return t.peer == "" || !strings.HasPrefix(v, t.peer) })
	ours, theirs := &measurement{}, make([]measurement, len(variables))
	for range rounds {
		for range oursInRound {
			must(0, os.RemoveAll(out))
			ours.run(0, b.binary, t.args...)
		}
		for i, variable := range variables {
			_, command, _ := strings.Cut(variable, "=")
			must(0, os.RemoveAll(out))
			theirs[i].run(0, "sh", "-c", command, "sh", t.input, out)
		}
	}
	var peers, ratios []string
	for i, variable := range variables {
		label, _, _ := strings.Cut(strings.TrimLeft(variable[len(t.peer):], "_"), "=")
		peers = append(peers, strings.TrimSpace(strings.ToLower(label)+" "+theirs[i].time()))
		ratios = append(ratios, fmt.Sprintf("%.0f", theirs[i].median()/ours.median()))
	}
	fmt.Printf("| %s | %s | %s | %s |\n", t.name, ours.time(), strings.Join(peers, "; "), strings.Join(ratios, "; "))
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
				thrice(status, b.binary, "validate", current),
				thrice(0, b.binary, "merge", current),
				thrice(0, b.binary, "diff", old, current),
				thrice(0, b.binary, "render", current))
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
		fmt.Printf("| %d | %s |\n", copies*rowsInDataset, thrice(0, b.binary, "annotations", "validate", dataset))
		must(0, os.RemoveAll(dataset))
	}
}
