// Package safewrite changes several files so that a failure or an interrupt
// leaves all of them as they were.
package safewrite

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"syscall"
)

// ErrInterrupted is returned when a signal arrives before anything is replaced.
var ErrInterrupted = errors.New("interrupted; nothing was written")

// A File is what is wanted at a path.
type File struct {
	Path string
	Data []byte
	// NewFolders allows the folders above Path to be made.
	NewFolders bool
	// Remove deletes the file, or the whole folder, in place of writing it.
	Remove bool
}

type failureKey struct{}

// WithFailure returns a context under which fail is asked before each step that
// touches the disk, and its error is that step's. It lets a test break any step.
func WithFailure(ctx context.Context, fail func() error) context.Context {
	return context.WithValue(ctx, failureKey{}, fail)
}

// hangUp is SIGHUP, which package syscall does not name for WebAssembly.
const hangUp = syscall.Signal(1)

// Write stages every file beside its target, and only then renames them all into
// place. If a rename fails, those before it are undone. An existing file keeps its
// mode and its owner, and a symbolic link stays a link.
func Write(ctx context.Context, files ...File) error {
	if len(files) == 1 && !files[0].Remove && isStream(files[0].Path) {
		return explain(files[0].Path, os.WriteFile(files[0].Path, files[0].Data, 0o666))
	}
	// A signal waits until the files are all old or all new.
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM, hangUp)
	defer signal.Stop(interrupts)

	t := &transaction{fail: func() error { return nil }}
	if fail, ok := ctx.Value(failureKey{}).(func() error); ok {
		t.fail = fail
	}
	defer t.tidy()
	for i, f := range files {
		// The last file needs no way back, since nothing can fail after it.
		if err := t.stage(f, i+1 < len(files)); err != nil {
			return explain(f.Path, err)
		}
		if len(interrupts) > 0 {
			return ErrInterrupted
		}
	}
	return t.commit()
}

// A transaction is the staged files of one Write.
type transaction struct {
	fail    func() error
	steps   []step
	folders []string // that were made, outermost first
	done    bool
}

// A step replaces target with temp, or removes it if temp is "". While it can be
// undone, backup has the old content; that is "" if there was none.
type step struct{ path, target, temp, backup string }

func (t *transaction) stage(f File, undoable bool) error {
	if f.Remove {
		t.steps = append(t.steps, step{path: f.Path, target: f.Path, backup: beside(f.Path)})
		return nil
	}
	s := step{path: f.Path, target: f.Path}
	if resolved, err := filepath.EvalSymlinks(f.Path); err == nil {
		s.target = resolved
	}
	if f.NewFolders {
		if err := t.makeFolder(filepath.Dir(s.target)); err != nil {
			return err
		}
	}
	old, _ := os.Stat(s.target) // if it cannot be seen, creating the new file says why
	switch {
	case old != nil && old.IsDir():
		return errors.New("it is a folder")
	case old != nil && old.Mode().Perm()&0o222 == 0:
		return errors.New("it is read-only")
	case old != nil && undoable:
		s.backup = beside(s.target)
	}
	s.temp = beside(s.target)
	t.steps = append(t.steps, s)
	if err := t.create(s.temp, f.Data, old); err != nil || s.backup == "" {
		return err
	}
	// On Windows a second name could not be deleted while the file is open elsewhere.
	if runtime.GOOS != "windows" && os.Link(s.target, s.backup) == nil {
		return nil
	}
	// Some file systems have no hard links.
	data, err := os.ReadFile(s.target)
	if err != nil {
		return err
	}
	return t.create(s.backup, data, old)
}

func (t *transaction) makeFolder(dir string) error {
	info, err := os.Stat(dir)
	switch {
	case err == nil && info.IsDir():
		return nil
	case err == nil:
		return fmt.Errorf("%s is a file, not a folder", dir)
	case dir == filepath.Dir(dir):
		return err
	}
	if err := cmp.Or(t.makeFolder(filepath.Dir(dir)), t.fail()); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	t.folders = append(t.folders, dir)
	return nil
}

// create writes a new file that will stand in for old, which is nil if there is none.
func (t *transaction) create(path string, data []byte, old fs.FileInfo) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		keepOwner(f, old) // first, since a new owner clears some bits of the mode
		err = f.Chmod(old.Mode())
	}
	if err = cmp.Or(err, t.fail()); err == nil {
		_, err = f.Write(data)
	}
	if err == nil && old != nil {
		err = f.Sync() // a power cut must not leave an empty file where content was
	}
	return cmp.Or(err, f.Close())
}

// commit makes each step, or else undoes those that were made.
func (t *transaction) commit() error {
	for i, s := range t.steps {
		err := t.fail()
		switch {
		case err != nil:
		case s.temp == "":
			err = rename(s.target, s.backup)
		default:
			err = rename(s.temp, s.target)
		}
		if err != nil {
			return errors.Join(explain(s.path, err), t.undo(i))
		}
	}
	t.done = true
	return nil
}

// undo takes back the first steps, the latest first.
func (t *transaction) undo(steps int) (failures error) {
	for i := steps - 1; i >= 0; i-- {
		switch s := &t.steps[i]; {
		case s.backup == "":
			failures = errors.Join(failures, os.Remove(s.target))
		case rename(s.backup, s.target) != nil:
			failures = errors.Join(failures, fmt.Errorf("%s could not be put back; its old content is in %s", s.path, s.backup))
			s.backup = "" // so that it is kept
		}
	}
	return failures
}

// tidy removes what was staged. Most of it is gone already, so errors mean nothing.
func (t *transaction) tidy() {
	for _, s := range t.steps {
		_ = os.Remove(s.temp)
		_ = os.RemoveAll(s.backup)
	}
	for i := len(t.folders) - 1; i >= 0 && !t.done; i-- {
		_ = os.Remove(t.folders[i])
	}
}

// beside returns an unused hidden name in the folder of path.
func beside(path string) string {
	return filepath.Join(filepath.Dir(filepath.Clean(path)), fmt.Sprintf(".hedschema-%016x.tmp", rand.Uint64()))
}

// isStream reports whether path is a device or a pipe, which cannot be replaced.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode()&(fs.ModeDevice|fs.ModeNamedPipe) != 0
}

func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
