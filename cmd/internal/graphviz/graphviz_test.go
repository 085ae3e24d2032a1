package graphviz

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// onPath makes shell scripts the only programs on PATH.
func onPath(t *testing.T, scripts map[string]string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the mock programs are shell scripts")
	}
	dir := t.TempDir()
	for name, script := range scripts {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+script), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir)
}

func TestEachProgramIsTriedInTurn(t *testing.T) {
	const crash, dot = `printf 'panic: broken\n\ngoroutine 1\n' >&2; exit 2`, `echo "dot $*"`
	for want, scripts := range map[string]map[string]string{
		"helper -Tpng":        {helperName: `echo "helper $*"`, "dot": dot},
		"dot -Tpng -Gdpi=216": {helperName: crash, "dot": dot},
		"dot -Tpng":           {"dot": dot},
		"not DOT":             {helperName: "echo not DOT >&2; exit 1", "dot": dot},
		"broken\ninstall it":  {helperName: crash},
		"no output":           {helperName: "true"},
		install:               {},
	} {
		onPath(t, scripts)
		picture, err := Runner{Cache: t.TempDir()}.Draw(t.Context(), nil, PNG)
		got := string(picture)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, want) || strings.Contains(got, "goroutine") {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheHelperHasAPrivateFolder(t *testing.T) {
	onPath(t, map[string]string{helperName: `printf %s "$TMPDIR"`})
	cache := t.TempDir()
	dir, err := Runner{Cache: cache}.Draw(t.Context(), nil, SVG)
	if info, _ := os.Stat(string(dir)); err != nil || filepath.Dir(string(dir)) != cache || info.Mode().Perm() != 0o700 {
		t.Errorf("got %s, %v", dir, err)
	}
	for _, unusable := range []string{"", filepath.Join(os.Getenv("PATH"), helperName)} {
		dir, err = Runner{Cache: unusable}.Draw(t.Context(), nil, SVG)
		if _, gone := os.Stat(string(dir)); err != nil || len(dir) == 0 || gone == nil {
			t.Errorf("with the cache %q got %s, %v; want a folder that is removed afterwards", unusable, dir, err)
		}
	}
}
