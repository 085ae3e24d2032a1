package textfile

import (
	"iter"
	"strings"
)

// Lines yields the offset and text of each line, without its line end, which
// may be LF, CRLF or CR.
func Lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		feed := -1 // the next LF, remembered so that a file of CRs is searched once
		for start := 0; start < len(text); {
			if feed < start {
				feed = len(text)
				if i := strings.IndexByte(text[start:], '\n'); i >= 0 {
					feed = start + i
				}
			}
			end, next := feed, feed+1
			if i := strings.IndexByte(text[start:end], '\r'); i >= 0 {
				if end = start + i; end+1 < feed {
					next = end + 1
				}
			}
			if !yield(start, text[start:end]) {
				return
			}
			start = next
		}
	}
}

// UnixLines returns text with every line end as LF.
func UnixLines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// TrimBlankLines returns text without the line ends and blank lines at its end.
// Blanks that end its last line stay, since published prologues have them.
func TrimBlankLines(text string) string {
	end := len(strings.TrimRight(text, " \r\n"))
	if i := strings.IndexAny(text[end:], "\r\n"); i >= 0 {
		return text[:end+i]
	}
	return text
}
