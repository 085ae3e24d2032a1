//go:build unix

package main

import (
	"bufio"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// A shape is a kind of generated library.
type shape string

const (
	wide   shape = "wide"   // one parent for all
	deep   shape = "deep"   // chains of 100 levels
	faulty shape = "faulty" // every tag misspells another's name
)

// name returns the i-th of a sequence of unlike names.
func name(i int) string {
	random, letters := rand.New(rand.NewPCG(uint64(i), 1)), []byte("T----------")
	for at := 1; at < len(letters); at++ {
		letters[at] = 'a' + byte(random.IntN(26))
	}
	return string(letters)
}

// writeLibrary writes a library of so many tags. In the revised one, every tenth
// tag has a new description and every hundredth a new name.
func writeLibrary(path string, s shape, tags int, revised bool) {
	f := must(os.Create(path))
	w := bufio.NewWriter(f)
	must(w.WriteString("HED version=\"1.0.0\" library=\"bench\" withStandard=\"8.4.0\" unmerged=\"True\"\n'''Prologue'''\n!# start schema\n'''Top''' {extensionAllowed}\n"))
	for i := range tags {
		level, own, related, description := 1, name(i), name(i/100*100+1), "A generated tag."
		if s == deep {
			level += i % 100
		}
		if s == faulty {
			related = name((i + 1) % tags)[1:]
		}
		if revised && i%10 == 0 {
			description = "A generated tag, described anew."
		}
		if revised && i%100 == 0 {
			own += "-revised"
		}
		must(fmt.Fprintf(w, "%s %s <nowiki>{relatedTag=%s} [%s]</nowiki>\n", strings.Repeat("*", level), own, related, description))
	}
	must(w.WriteString("!# end schema\n'''Unit classes'''\n'''Unit modifiers'''\n'''Value classes'''\n'''Schema attributes'''\n'''Properties'''\n'''Epilogue'''\n!# end hed\n"))
	must(0, w.Flush())
	must(0, f.Close())
}

// copySubjects makes a dataset at to with so many copies of each subject of from.
// The copies are hard links, so that ten million rows need no room.
func copySubjects(from, to string, copies int) string {
	must(0, filepath.WalkDir(from, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		relative := must(filepath.Rel(from, path))
		first := filepath.Join(to, relative)
		must(0, os.MkdirAll(filepath.Dir(first), 0o777))
		must(0, os.WriteFile(first, must(os.ReadFile(path)), 0o666))
		for i := 1; i < copies && strings.HasPrefix(relative, "sub-"); i++ {
			link := filepath.Join(to, strings.ReplaceAll(relative, "sub-", fmt.Sprint("sub-c", i, "x")))
			must(0, os.MkdirAll(filepath.Dir(link), 0o777))
			must(0, os.Link(first, link))
		}
		return nil
	}))
	return to
}
