package safewrite

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAFailedRenamePutsBackTheFilesBeforeIt(t *testing.T) {
	dir := t.TempDir()
	at := func(name string) string { return filepath.Join(dir, name) }
	for name, text := range map[string]string{"a": "old", "a.tmp": "new", "b.tmp": "new"} {
		if err := os.WriteFile(at(name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	failed, err := replace([]string{at("a.tmp"), at("b.tmp"), at("lost.tmp")}, []string{at("a"), at("b"), at("c")})
	kept, _ := os.ReadFile(at("a"))
	if entries, _ := os.ReadDir(dir); err == nil || failed != 2 || string(kept) != "old" || len(entries) != 1 {
		t.Errorf("file %d failed with %v, leaving %q in %v", failed, err, kept, entries)
	}
}

func TestANewFolderAppearsWholeOrNotAtAll(t *testing.T) {
	parent := t.TempDir()
	dir := filepath.Join(parent, "tables")
	err := WriteFolder(dir, File{Path: filepath.Join(dir, "a")}, File{Path: filepath.Join(dir, "bad\x00name")})
	if entries, _ := os.ReadDir(parent); err == nil || len(entries) > 0 {
		t.Errorf("got %v, leaving %v", err, entries)
	}
}
