package slab

import (
	"syscall"
	"unsafe"
)

// prefault has the kernel map a large new block in one call, not in a fault for
// each page, which on a virtual machine costs more than filling the page.
func prefault[T any](block []T) {
	const (
		pageAligned   = 32 << 10 // the runtime gives a larger object pages of its own
		populateWrite = 23       // MADV_POPULATE_WRITE, since Linux 5.14; it changes no content
	)
	if size := len(block) * int(unsafe.Sizeof(block[0])); size > pageAligned {
		memory := unsafe.Slice((*byte)(unsafe.Pointer(&block[0])), size)
		_ = syscall.Madvise(memory, populateWrite) // without it the pages come one by one
	}
}
