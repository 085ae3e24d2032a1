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

// A measurement is the median time of some runs, and their highest peak of memory.
type measurement struct {
	seconds   float64
	megabytes int64
}

// measure runs a command, which must exit with status, and discards its output.
func measure(runs, status int, program string, args ...string) (m measurement) {
	var times []float64
	for range runs {
		cmd := exec.Command(program, args...)
		start := time.Now()
		err := cmd.Run()
		if times = append(times, time.Since(start).Seconds()); cmd.ProcessState.ExitCode() != status {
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
	slices.Sort(times)
	m.seconds = times[runs/2]
	return m
}

func (m measurement) time() string {
	if m.seconds < 0.1 {
		return fmt.Sprintf("%.1f ms", 1000*m.seconds)
	}
	return fmt.Sprintf("%.2f s", m.seconds)
}

func (m measurement) String() string { return fmt.Sprintf("%s, %d MB", m.time(), m.megabytes) }
