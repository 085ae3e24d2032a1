package main

import (
	"os"

	"golang.org/x/sys/windows"
)

// prepareConsole has a Windows console take colour codes. One that cannot would
// print them as text, so it is treated as a dumb terminal.
func prepareConsole() {
	for _, f := range []*os.File{os.Stdout, os.Stderr} {
		var mode uint32
		handle := windows.Handle(f.Fd())
		if windows.GetConsoleMode(handle, &mode) == nil && windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) != nil {
			_ = os.Setenv("TERM", "dumb") // it fails only for a malformed name
		}
	}
}
