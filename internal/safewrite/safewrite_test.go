package safewrite

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
)

func existing(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "a")
	if err := os.WriteFile(path, []byte("old"), 0o640); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestOneFailureLeavesEveryFileAsItWas(t *testing.T) {
	path := existing(t)
	err := Write(t.Context(), File{Path: path, Data: []byte("new")}, File{Path: filepath.Join(path+"-missing", "b")})
	data, _ := os.ReadFile(path)
	left, _ := os.ReadDir(filepath.Dir(path))
	if err == nil || string(data) != "old" || len(left) != 1 {
		t.Errorf("error %v, content %q, files %v", err, data, left)
	}
}

func TestModeAndSymbolicLinkSurvive(t *testing.T) {
	path := existing(t)
	if err := os.Symlink(path, path+"-link"); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	if err := Write(t.Context(), File{Path: path + "-link", Data: []byte("new")}); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(path)
	if info, _ := os.Stat(path); string(data) != "new" || info.Mode().Perm() != 0o640 {
		t.Errorf("content %q, mode %v", data, info.Mode())
	}
}

func TestAFailureAtAnyStepLeavesEverythingAsItWas(t *testing.T) {
	dir, cause := schematest.Files(t, map[string]string{"a": "old", "b": "old", "draft/c": "old"}), errors.New("disk full")
	before := schematest.Snapshot(t, dir)
	for failAt := 1; ; failAt++ {
		steps := 0
		ctx := WithFailure(t.Context(), func() error {
			if steps++; steps == failAt {
				return cause
			}
			return nil
		})
		err := Write(ctx,
			File{Path: filepath.Join(dir, "a"), Data: []byte("new")},
			File{Path: filepath.Join(dir, "draft"), Remove: true},
			File{Path: filepath.Join(dir, "x", "y", "z"), Data: []byte("new"), NewFolders: true},
			File{Path: filepath.Join(dir, "b"), Data: []byte("new")})
		want := before
		if steps < failAt {
			want = map[string]string{".": "/", "a": "new", "b": "new", "x": "/", "x/y": "/", "x/y/z": "new"}
		}
		if got := schematest.Snapshot(t, dir); !maps.Equal(got, want) || errors.Is(err, cause) != (steps >= failAt) {
			t.Fatalf("failing at step %d gives %v and %v", failAt, err, got)
		}
		if err == nil {
			return
		}
	}
}
