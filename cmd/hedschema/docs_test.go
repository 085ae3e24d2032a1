package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
)

// TestTheManualsExamplesRun runs each page's console blocks in order, in a copy of
// the example folders. What follows a command is what it must print, with "..."
// for any lines, or for the rest of one. The examples use the real standard schemas, so it needs the corpus.
func TestTheManualsExamplesRun(t *testing.T) {
	schemas := schematest.Corpus(t, "hed-schemas")
	pages, _ := filepath.Glob("../../docs/*.md")
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			dir := t.TempDir()
			for _, folder := range []string{"library_schemas", "examples"} {
				if err == nil {
					err = os.CopyFS(filepath.Join(dir, folder), os.DirFS("../../"+folder))
				}
			}
			if err != nil {
				t.Fatal(err)
			}
			for _, block := range regexp.MustCompile("(?s)```console(\n.*?)\n```").FindAllStringSubmatch(string(text), -1) {
				for _, step := range strings.Split(block[1], "\n$ ")[1:] {
					runStep(t, dir, schemas, step)
				}
			}
		})
	}
}

func runStep(t *testing.T, dir, schemas, step string) {
	t.Helper()
	line, want, _ := strings.Cut(step+"\n", "\n")
	cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
	cmd.Dir, cmd.Env = dir, offlineEnvironment(dir, schemas)
	got, _ := cmd.CombinedOutput() // some examples show a failure
	pattern := strings.ReplaceAll(regexp.QuoteMeta(want), `\.\.\.`+"\n", "(?:.*\n)*")
	if !regexp.MustCompile(`\A` + pattern + `\z`).Match(got) {
		t.Errorf("$ %s\n%s\nbut the page shows:\n%s", line, got, want)
	}
}
