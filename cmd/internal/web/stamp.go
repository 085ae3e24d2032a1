package web

import (
	"os"
	"slices"
	"time"

	"github.com/hedschema/hedschema/codec"
)

// A Stamp describes some files as they were at one time. Comparing stamps on each
// request, not watching the files, also sees editors that replace them.
type Stamp []os.FileInfo

// StampOf describes those of paths that are regular files: a pipe can be read only once.
func StampOf(paths ...string) (files Stamp) {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			files = append(files, info)
		}
	}
	return files
}

// Equal reports whether no file was changed between two stamps.
func (s Stamp) Equal(other Stamp) bool {
	return slices.EqualFunc(s, other, func(a, b os.FileInfo) bool {
		return os.SameFile(a, b) && a.Size() == b.Size() && a.Mode() == b.Mode() && a.ModTime().Equal(b.ModTime())
	})
}

// Renew returns the stamp of the schemas at paths, and whether it differs from s.
func (s Stamp) Renew(paths ...string) (files Stamp, changed bool) {
	if files = stampSchemas(paths); files.Equal(s) {
		return s, false
	}
	// A save may be several writes, or a removal and a rename: let it finish.
	const pause, mostPauses = 40 * time.Millisecond, 10
	for range mostPauses {
		time.Sleep(pause)
		before := files
		if files = stampSchemas(paths); len(files) >= len(paths) && files.Equal(before) {
			break
		}
	}
	return files, true
}

// stampSchemas describes the files of each schema: one, or the tables of a folder.
func stampSchemas(paths []string) (files Stamp) {
	for _, path := range paths {
		tables, _ := codec.TablePaths(path) // reading the schema reports what is wrong
		if len(tables) == 0 {
			tables = []string{path}
		}
		files = append(files, StampOf(tables...)...)
	}
	return files
}
