//go:build !windows

package safewrite

import "os"

func rename(from, to string) error { return os.Rename(from, to) }
