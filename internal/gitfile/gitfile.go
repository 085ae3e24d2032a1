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

// git returns the command that has path at a revision as its last argument.
func git(ctx context.Context, path, revision string, args ...string) *exec.Cmd {
	// The file's folder may no longer exist, so git runs in the nearest one that does.
	dir, inside := filepath.Dir(path), filepath.Base(path)
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		dir, inside = path, ""
	}
	for _, err := os.Stat(dir); err != nil && dir != filepath.Dir(dir); _, err = os.Stat(dir) {
		dir, inside = filepath.Dir(dir), filepath.Base(dir)+"/"+inside
	}
	cmd := exec.CommandContext(ctx, "git", append(args, revision+":./"+inside)...)
	cmd.Dir = dir
	return cmd
}

// List returns the names in the folder at path at a revision, if it was a folder.
func List(ctx context.Context, path, revision string) (names []string, ok bool) {
	if strings.HasPrefix(revision, "-") {
		return nil, false
	}
	out, err := git(ctx, path, revision, "ls-tree", "-z", "--name-only", "--full-tree").Output()
	return strings.FieldsFunc(string(out), func(r rune) bool { return r == 0 }), err == nil
}

// Read returns the content of path at a revision, under the name path.
func Read(ctx context.Context, path, revision string) (textfile.File, error) {
	failure := func(cause string) (textfile.File, error) {
		return textfile.File{}, fmt.Errorf("cannot read %s at revision %s: %s", path, revision, cause)
	}
	if strings.HasPrefix(revision, "-") {
		return failure("a revision cannot start with -")
	}
	cmd := git(ctx, path, revision, "cat-file", "blob")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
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
