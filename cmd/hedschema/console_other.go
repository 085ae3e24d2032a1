//go:build !windows

package main

// prepareConsole has nothing to do where every terminal takes colour codes.
func prepareConsole() {}
