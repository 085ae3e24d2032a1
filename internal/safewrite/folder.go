package safewrite

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteFolder writes files that all lie directly in dir. A new folder appears
// whole. In one that exists they are replaced as by [Write], which leaves its
// other files alone and keeps it the folder that a shell or an editor has open.
func WriteFolder(dir string, files ...File) error {
	info, err := os.Stat(dir)
	switch {
	case err == nil && info.IsDir():
		return Write(files...)
	case err == nil:
		return explain(dir, errors.New("it is a file, not a folder"))
	case !errors.Is(err, fs.ErrNotExist):
		return explain(dir, err)
	}
	interrupts, release := holdSignals()
	defer release()
	temp := beside(filepath.Clean(dir))
	if err := os.Mkdir(temp, 0o777); err != nil {
		return explain(dir, err)
	}
	defer os.RemoveAll(temp) //nolint:errcheck // gone already unless something failed
	for _, f := range files {
		if err := stage(filepath.Join(temp, filepath.Base(f.Path)), f.Path, f); err != nil {
			return explain(f.Path, err)
		}
		if len(interrupts) > 0 {
			return ErrInterrupted
		}
	}
	return explain(dir, os.Rename(temp, dir))
}
