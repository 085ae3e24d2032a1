// Package gitfile reads a file as it was at a git revision.
package gitfile

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/hedschema/hedschema/internal/textfile"
)

// Split parts "FILE@REV". Both a path and a revision (HEAD@{1}) may hold an @,
// so the split is after the longest path that exists, else after the file name.
func Split(ref string) (path, revision string, ok bool) {
	for at := len(ref) - 2; at > 0; at-- {
		if ref[at] != '@' {
			continue
		}
		if _, err := os.Stat(ref[:at]); err == nil {
			return ref[:at], ref[at+1:], true
		}
		if filepath.Ext(ref[:at]) != "" && ref[at+1] != '{' {
			path, revision, ok = ref[:at], ref[at+1:], true
		}
	}
	return path, revision, ok
}

// Read returns the content of path at a revision, under the name path.
func Read(ctx context.Context, path, revision string) (textfile.File, error) {
	failure := func(cause string) (textfile.File, error) {
		return textfile.File{}, fmt.Errorf("cannot read %s at revision %s: %s", path, revision, cause)
	}
	if strings.HasPrefix(revision, "-") {
		return failure("a revision cannot start with -")
	}
	// The file's folder may no longer exist, so git runs in the nearest one that does.
	dir, inside := filepath.Dir(path), filepath.Base(path)
	for _, err := os.Stat(dir); err != nil && dir != filepath.Dir(dir); _, err = os.Stat(dir) {
		dir, inside = filepath.Dir(dir), filepath.Base(dir)+"/"+inside
	}
	cmd := exec.CommandContext(ctx, "git", "cat-file", "blob", revision+":./"+inside)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &stderr
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		return failure(err.Error())
	}
	file, err := textfile.ReadFrom(path, stdout)
	_ = stdout.Close() // ends git if the file is past the limit
	if waitErr := cmd.Wait(); waitErr != nil && len(file.Faults) == 0 {
		return failure("git: " + strings.TrimPrefix(strings.TrimSpace(stderr.String()), "fatal: "))
	}
	return file, err
}
