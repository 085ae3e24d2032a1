package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/hedschema/hedschema/internal/browsertest"
	"github.com/hedschema/hedschema/internal/schematest"
)

// TestTheTutorialsRun follows each in an empty folder. With HEDSCHEMA_TEST_INSTALL
// it runs the programs in that folder, with an empty HOME and nothing downloaded yet.
func TestTheTutorialsRun(t *testing.T) {
	for _, page := range []string{"first-library.md", "first-dataset.md"} {
		t.Run(page, func(t *testing.T) {
			p := &pupil{T: t, dir: t.TempDir()}
			if programs := os.Getenv("HEDSCHEMA_TEST_INSTALL"); programs != "" {
				p.environment = newcomersEnvironment(t, programs)
			} else {
				// A test binary cannot draw, so the second program is built.
				schemas, programs := schematest.Corpus(t, "hed-schemas"), t.TempDir()
				if output, err := exec.CommandContext(t.Context(), "go", "build", "-o", programs, "../hedschema-graphviz").CombinedOutput(); err != nil {
					t.Fatalf("%v\n%s", err, output)
				}
				p.environment = append(offlineEnvironment(t.TempDir(), schemas), pathWith(programs))
			}
			p.follow("../../docs/" + page)
		})
	}
}

func pathWith(folders ...string) string {
	path := "PATH="
	for _, folder := range folders {
		path += folder + string(os.PathListSeparator)
	}
	return path + os.Getenv("PATH")
}

func newcomersEnvironment(t *testing.T, programs string) []string {
	t.Helper()
	// A dot that fails, so that only the delivered program can draw.
	shadow := t.TempDir()
	if err := os.WriteFile(filepath.Join(shadow, "dot"), []byte("#!/bin/sh\nexit 1\n"), 0o777); err != nil {
		t.Fatal(err)
	}
	return append(os.Environ(), "HOME="+t.TempDir(), pathWith(programs, shadow),
		"HEDSCHEMA_PATH=", "HEDSCHEMA_CACHE=", "HEDSCHEMA_OFFLINE=", "XDG_CACHE_HOME=")
}

// annotate starts the tagging page, types in the annotations of the tutorial's table, and saves.
func (p *pupil) annotate(line string) {
	cmd := p.command("exec " + line)
	notices, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		p.Fatal(err)
	}
	defer func() {
		_ = cmd.Process.Signal(os.Interrupt)
		_ = cmd.Wait() // its status is that of the interrupt
	}()
	address := ""
	for lines := bufio.NewScanner(notices); address == "" && lines.Scan(); {
		address = regexp.MustCompile(`http://\S+token=\w+`).FindString(lines.Text())
	}
	if address == "" {
		p.Fatalf("%s printed no address", line)
	}

	page := browsertest.Open(p, address)
	rows := regexp.MustCompile("(?m)^\\| `(\\w+)` \\| (?:`(\\w+)` )?\\| `(.*)` \\|$").FindAllStringSubmatch(p.page, -1)
	for _, row := range rows {
		key := strconv.Quote(row[1]) + `,"HED"`
		if row[2] != "" {
			key += "," + strconv.Quote(row[2])
		}
		page.Click("#list [data-key='[" + key + "]'] .label")
		page.Click("#hed")
		page.Eval("document.querySelector('#hed').select()")
		page.Type(row[3])
		page.Click("#heading")
		page.ExpectText("#findings", "✓ Valid")
	}
	page.Click("#save")
	page.ExpectText("#message", fmt.Sprintf("Saved %d changes.", len(rows)))
}
