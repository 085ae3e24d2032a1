package repo

import (
	"strings"

	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/internal/textfile"
)

// withLineEndsOf returns data with CRLF if most lines of old end so, as git's
// autocrlf leaves them, and otherwise as it is.
func withLineEndsOf(old string, data []byte) []byte {
	if 2*strings.Count(old, "\r\n") <= strings.Count(old, "\n") {
		return data
	}
	return []byte(strings.ReplaceAll(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n", "\r\n"))
}

// rewrites is like [edit.Replacements], but a file that exists keeps its line ends.
func rewrites(files []codec.File) []edit.Change {
	kept := make([]codec.File, len(files))
	for i, f := range files {
		kept[i] = f
		if old, err := textfile.Read(f.Path); err == nil {
			kept[i].Data = withLineEndsOf(old.Text, f.Data)
		}
	}
	return edit.Replacements(kept)
}
