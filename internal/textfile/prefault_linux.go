package textfile

import "syscall"

// prefault has the kernel map a large new buffer in one call, not in a fault for
// each page, which on a virtual machine is most of the cost of reading a file.
func prefault(buffer []byte) {
	const (
		pageAligned   = 32 << 10 // the runtime gives a larger object pages of its own
		populateWrite = 23       // MADV_POPULATE_WRITE, since Linux 5.14
	)
	if len(buffer) > pageAligned {
		_ = syscall.Madvise(buffer, populateWrite) // without it the pages come one by one
	}
}
