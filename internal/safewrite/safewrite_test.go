package safewrite

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"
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
	err := Write(File{Path: path, Data: []byte("new")}, File{Path: filepath.Join(path+"-missing", "b")})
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
	if err := Write(File{Path: path + "-link", Data: []byte("new")}); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(path)
	if info, _ := os.Stat(path); string(data) != "new" || info.Mode().Perm() != 0o640 {
		t.Errorf("content %q, mode %v", data, info.Mode())
	}
}

func TestContentThatFailsHalfwayLeavesTheOldFile(t *testing.T) {
	path, cause := existing(t), errors.New("no more")
	err := Write(File{Path: path, Fill: func(w io.Writer) error {
		_, err := io.WriteString(w, "half")
		return errors.Join(err, cause)
	}})
	data, _ := os.ReadFile(path)
	left, _ := os.ReadDir(filepath.Dir(path))
	if !errors.Is(err, cause) || string(data) != "old" || len(left) != 1 {
		t.Errorf("error %v, content %q, files %v", err, data, left)
	}
}
