//go:build unix

package main

import (
	"fmt"
	"log"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// A measurement is the times of some runs, and their highest peak of memory.
type measurement struct {
	seconds   []float64
	megabytes int64
}

// run adds a run of a command, which must exit with status. Its output is discarded.
func (m *measurement) run(status int, program string, args ...string) {
	cmd := exec.Command(program, args...)
	start := time.Now()
	err := cmd.Run()
	if m.seconds = append(m.seconds, time.Since(start).Seconds()); cmd.ProcessState.ExitCode() != status {
		log.Fatalf("%s: want exit status %d, got %v", cmd, status, err)
	}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		peak := usage.Maxrss >> 10
		if runtime.GOOS == "darwin" { // which counts bytes, not kilobytes
			peak >>= 10
		}
		m.megabytes = max(m.megabytes, peak)
	}
}

// thrice measures a command that takes long.
func thrice(status int, program string, args ...string) *measurement {
	m := &measurement{}
	for range 3 {
		m.run(status, program, args...)
	}
	return m
}

func (m *measurement) median() float64 {
	return slices.Sorted(slices.Values(m.seconds))[len(m.seconds)/2]
}

func (m *measurement) time() string {
	if m.median() < 0.1 {
		return fmt.Sprintf("%.1f ms", 1000*m.median())
	}
	return fmt.Sprintf("%.2f s", m.median())
}

func (m *measurement) String() string { return fmt.Sprintf("%s, %d MB", m.time(), m.megabytes) }
