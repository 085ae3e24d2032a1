package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/internal/table"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"hedschema": main})
}

// TestScripts runs testdata/script. Each script starts offline, with an empty
// cache and with the stand-in for 8.4.0 on HEDSCHEMA_PATH. $REPO is the checkout,
// and under the condition [corpus] $CORPUS is the corpus.
func TestScripts(t *testing.T) {
	partner := schematest.PartnerDir(t)
	repository, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: os.Getenv("UPDATE_GOLDEN") != "",
		Setup: func(env *testscript.Env) error {
			env.Setenv("HEDSCHEMA_PATH", partner)
			env.Setenv("HEDSCHEMA_CACHE", filepath.Join(env.WorkDir, ".cache"))
			env.Setenv("HEDSCHEMA_OFFLINE", "1")
			env.Setenv("REPO", repository)
			env.Setenv("CORPUS", os.Getenv("HED_CORPUS"))
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "corpus" {
				return false, errors.New("unknown condition " + name)
			}
			return os.Getenv("HED_CORPUS") != "", nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "library": library, "replace": replace, "workbook": workbook},
	})
}

// status N COMMAND ARGS... runs a command that must exit with N.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	if exit, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...)); ok {
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// library FILE... wraps the tags in each file in a whole library, demo 1.1.0,
// in which they start on line 4.
func library(ts *testscript.TestScript, _ bool, args []string) {
	for _, name := range args {
		ts.Check(os.WriteFile(ts.MkAbs(name), []byte(schematest.Library(strings.TrimSpace(ts.ReadFile(name)))), 0o666))
	}
}

// workbook OUT TSV saves a table as a workbook.
func workbook(ts *testscript.TestScript, _ bool, args []string) {
	var rows [][]string
	for line := range strings.Lines(ts.ReadFile(args[1])) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
	}
	data, err := table.NewWorkbook("Codes", rows)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), data, 0o666))
}

// replace FILE OLD NEW changes every OLD in a file. Both take Go's escapes.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	unquote := func(text string) string {
		text, err := strconv.Unquote(`"` + strings.ReplaceAll(text, `"`, `\"`) + `"`)
		ts.Check(err)
		return text
	}
	text := ts.ReadFile(args[0])
	if !strings.Contains(text, unquote(args[1])) {
		ts.Fatalf("%s does not hold %s", args[0], args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.ReplaceAll(text, unquote(args[1]), unquote(args[2]))), 0o666))
}
