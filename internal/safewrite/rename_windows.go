package safewrite

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/windows"
)

// rename tries for a moment, since Windows replaces no file that is open, and a
// virus scanner or an indexer opens every new one.
func rename(from, to string) error {
	const longestWait = time.Second
	for wait := 10 * time.Millisecond; ; wait *= 2 {
		err := os.Rename(from, to)
		if !errors.Is(err, windows.ERROR_ACCESS_DENIED) && !errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
			return err
		}
		if wait > longestWait {
			return errors.New("another program has it open, or you may not change it; close it there and run the command again")
		}
		time.Sleep(wait)
	}
}
