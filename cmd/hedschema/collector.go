package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

const (
	// firstCollection is more than a usual run allocates, so that it ends
	// without collecting at all.
	firstCollection = 48 << 20
	// softLimit makes the collector work harder well before 1 GB.
	softLimit = 600 << 20
)

// tuneCollector puts off the first garbage collection, unless the user has
// tuned the runtime.
func tuneCollector() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const defaultFirstCollection = 4 << 20
	percent := debug.SetGCPercent(100 * firstCollection / defaultFirstCollection)
	debug.SetMemoryLimit(softLimit)
	runtime.AddCleanup(new([32]byte), func(percent int) { debug.SetGCPercent(percent) }, percent)
}
