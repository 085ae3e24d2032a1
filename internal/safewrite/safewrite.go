// Package safewrite replaces files so that a failure or an interrupt leaves
// each one either as it was or whole.
package safewrite

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
)

// ErrInterrupted is returned when a signal arrives before anything is replaced.
var ErrInterrupted = errors.New("interrupted; nothing was written")

// A File is the content wanted at a path.
type File struct {
	Path string
	Data []byte
	// Fill, if set, writes the content in place of Data. Its error stops the write.
	Fill func(io.Writer) error
}

func (f File) writeTo(w io.Writer) error {
	if f.Fill != nil {
		return f.Fill(w)
	}
	_, err := w.Write(f.Data)
	return err
}

// Write stages every file beside its target, and only then renames them all
// into place. An existing file keeps its mode, and a symbolic link stays a link.
func Write(files ...File) error {
	if len(files) == 1 && isStream(files[0].Path) {
		return explain(files[0].Path, pour(files[0]))
	}
	interrupts, release := holdSignals()
	defer release()

	var temps, targets []string
	defer func() {
		for _, temp := range temps {
			_ = os.Remove(temp) // gone already unless something failed
		}
	}()
	for _, f := range files {
		target := f.Path
		if resolved, err := filepath.EvalSymlinks(target); err == nil {
			target = resolved
		}
		temp := beside(target)
		temps, targets = append(temps, temp), append(targets, target)
		if err := stage(temp, target, f); err != nil {
			return explain(f.Path, err)
		}
		if len(interrupts) > 0 {
			return ErrInterrupted
		}
	}
	failed, err := replace(temps, targets)
	if err != nil {
		return explain(files[failed].Path, err)
	}
	return nil
}

// replace renames each temporary file to its target. If one cannot be, as when a
// spreadsheet has it open, those before it are put back, and its index is returned.
func replace(temps, targets []string) (int, error) {
	var undo []func() error
	for i, target := range targets {
		restore := func() error { return os.Remove(target) }
		if i+1 < len(targets) {
			if old, err := os.ReadFile(target); err == nil {
				restore = func() error { return os.WriteFile(target, old, 0o666) }
			} else if !errors.Is(err, fs.ErrNotExist) {
				restore = func() error { return err }
			}
		}
		if err := os.Rename(temps[i], target); err != nil {
			for _, restore := range undo {
				if failure := restore(); failure != nil {
					err = fmt.Errorf("%v; and a file before it stays replaced: %v", err, failure) //nolint:errorlint // explain would cut a wrapped cause down to its errno
				}
			}
			return i, err
		}
		undo = append(undo, restore)
	}
	return 0, nil
}

// holdSignals keeps the signals that end a process from doing so until release.
func holdSignals() (arrived chan os.Signal, release func()) {
	arrived = make(chan os.Signal, 1)
	signal.Notify(arrived, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	return arrived, func() { signal.Stop(arrived) }
}

// beside returns an unused hidden name in the folder of path.
func beside(path string) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprintf(".hedschema-%016x.tmp", rand.Uint64()))
}

// isStream reports whether path is a device or a pipe, which cannot be replaced.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode()&(fs.ModeDevice|fs.ModeNamedPipe) != 0
}

// pour writes to a device or a pipe, which gets nothing unless the content is whole.
func pour(f File) error {
	var content bytes.Buffer
	if err := f.writeTo(&content); err != nil {
		return err
	}
	return os.WriteFile(f.Path, content.Bytes(), 0o666)
}

func stage(temp, target string, content File) error {
	old, err := os.Stat(target)
	exists := err == nil
	switch {
	case exists && old.IsDir():
		return errors.New("it is a folder")
	case exists && old.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	}
	f, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if exists {
		err = f.Chmod(old.Mode().Perm())
	}
	if err == nil {
		err = content.writeTo(f)
	}
	if err == nil && exists {
		err = f.Sync() // a power cut must not leave an empty file where content was
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	return err
}

func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
