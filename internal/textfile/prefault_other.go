//go:build !linux

package textfile

func prefault([]byte) {}
