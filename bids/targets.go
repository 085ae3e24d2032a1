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
		if len(all) == before {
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
			return strings.HasPrefix(absolute[i], other+string(filepath.Separator)) && strings.HasPrefix(other, root) && isRoot(root)
		}
		if !slices.Contains(absolute[:i], absolute[i]) && !slices.ContainsFunc(absolute, holds) {
			targets = append(targets, path)
		}
	}
	return targets
}

func isRoot(dir string) bool {
	_, err := os.Lstat(filepath.Join(dir, descriptionName))
	return err == nil
}
