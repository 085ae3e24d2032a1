package bids

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Targets returns paths with each folder of datasets replaced by those datasets,
// and without the paths that another one repeats or holds.
func Targets(paths []string) (targets []string) {
	var all, absolute []string
	for _, path := range paths {
		entries, _ := os.ReadDir(path) // Open reports what cannot be read
		before := len(all)
		for _, entry := range entries {
			if inner := filepath.Join(path, entry.Name()); isRoot(inner) && !isRoot(findRoot(path)) {
				all = append(all, inner)
			}
		}
		// What lies beside the datasets is a target too.
		if len(all) == before || hasOwnFiles(path) {
			all = append(all, path)
		}
	}
	for _, path := range all {
		resolved, err := filepath.Abs(path)
		if err != nil {
			resolved = path
		}
		absolute = append(absolute, resolved)
	}
	for i, path := range all {
		root, _ := filepath.Abs(findRoot(path))
		holds := func(other string) bool {
			// A dataset inside another, such as a derivative, is a target of its own.
			below, inside := strings.CutPrefix(absolute[i], other+string(filepath.Separator))
			return inside && strings.HasPrefix(other, root) && isRoot(root) && reaches(other, below)
		}
		if !slices.Contains(absolute[:i], absolute[i]) && !slices.ContainsFunc(absolute, holds) {
			targets = append(targets, path)
		}
	}
	return targets
}

// reaches reports whether reading a folder takes in the path below it, which it
// does not if that is ignored or lies in sourcedata.
func reaches(folder, below string) bool {
	d, err := Open(folder, "")
	path := filepath.Join(folder, below)
	return err == nil && slices.ContainsFunc(slices.Concat(d.Tables, d.Sidecars), func(file string) bool {
		return file == path || strings.HasPrefix(file, path+string(filepath.Separator))
	})
}

func hasOwnFiles(dir string) bool {
	d, err := Open(dir, "")
	return err == nil && len(d.Tables)+len(d.Sidecars)+len(d.Nested) > countRoots(d.Nested, dir)
}

// countRoots returns how many of folders are datasets directly in dir.
func countRoots(folders []string, dir string) (count int) {
	for _, folder := range folders {
		if isRoot(folder) && filepath.Dir(folder) == filepath.Clean(dir) {
			count++
		}
	}
	return count
}

func isRoot(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, descriptionName))
	return err == nil
}
