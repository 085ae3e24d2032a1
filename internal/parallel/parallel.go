// Package parallel spreads work over the processors and keeps its order.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Map returns f of each item, in the order of the items. A panic in f is raised
// again in the caller, where a command turns it into a message.
func Map[In, Out any](items []In, f func(In) Out) []Out {
	results := make([]Out, len(items))
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < len(items); i = int(next.Add(1)) - 1 {
			results[i] = f(items[i])
		}
	}
	var waits []func() struct{}
	for range min(len(items), runtime.GOMAXPROCS(0)) - 1 {
		waits = append(waits, Start(func() struct{} { work(); return struct{}{} }))
	}
	work()
	for _, wait := range waits {
		wait()
	}
	return results
}

// Start runs f in the background, and returns a function that waits for its
// result. A panic in f is raised in whoever waits.
func Start[T any](f func() T) func() T {
	wait := sync.OnceValue(f)
	go func() {
		defer func() { _ = recover() }()
		wait()
	}()
	return wait
}
