package edit

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// Inputs is the files that a command has read, so that its output replaces none
// of them. The zero value is ready, and it is safe for concurrent use.
type Inputs struct {
	mu    sync.Mutex
	paths []string
}

// Add records that a file is read.
func (in *Inputs) Add(path string) {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.paths = append(in.paths, path)
}

// Check fails if output is one of the inputs, by any path or link, unless it is
// or lies directly in one of inPlace.
func (in *Inputs) Check(output string, inPlace ...string) error {
	info, err := os.Stat(output)
	if err != nil || !info.Mode().IsRegular() {
		return nil // there is nothing to lose
	}
	is := func(file os.FileInfo, path string) bool {
		other, err := os.Stat(path)
		return err == nil && file != nil && os.SameFile(file, other)
	}
	folder, _ := os.Stat(filepath.Dir(output))
	if slices.ContainsFunc(inPlace, func(path string) bool { return is(info, path) || is(folder, path) }) {
		return nil
	}
	in.mu.Lock()
	defer in.mu.Unlock()
	if i := slices.IndexFunc(in.paths, func(path string) bool { return is(info, path) }); i >= 0 {
		return fmt.Errorf("the output %s is the command's own input %s; nothing was written, so name another file", output, in.paths[i])
	}
	if piped, err := os.Stdin.Stat(); err == nil && os.SameFile(info, piped) && len(inPlace) == 0 {
		return fmt.Errorf("the output %s is the command's standard input; nothing was written, so name another file", output)
	}
	return nil
}
