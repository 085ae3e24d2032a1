package report

import (
	"os"
	"path/filepath"
)

// RealPath returns the absolute path without links, as far as that can be had.
func RealPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// FromHere returns a path relative to the working folder if it lies below that,
// and otherwise as it is.
func FromHere(path string) string {
	here, _ := os.Getwd() // without it, nothing is relative
	for _, base := range []string{here, RealPath(here)} {
		if relative, err := filepath.Rel(base, path); err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	return path
}
