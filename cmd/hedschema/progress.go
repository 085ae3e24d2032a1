package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"
)

// A progress bar appears on a terminal once a run has lasted a while.
type progress struct {
	mu    sync.Mutex
	on    bool
	next  time.Time
	drawn bool
}

func newProgress() *progress {
	return &progress{on: isTerminal(os.Stderr), next: time.Now().Add(400 * time.Millisecond)}
}

func (p *progress) update(done, total int) {
	const width = 30
	p.mu.Lock()
	defer p.mu.Unlock()
	if done == total && p.drawn {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		p.drawn = false
	}
	if done == total || !p.on || time.Now().Before(p.next) {
		return
	}
	p.next, p.drawn = time.Now().Add(100*time.Millisecond), true
	fmt.Fprintf(os.Stderr, "\r[%-*s] %d of %d tables", width, strings.Repeat("=", width*done/total), done, total)
}
