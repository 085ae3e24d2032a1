package bids

import (
	"io"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/lazy"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/table"
)

// headBytes is how much of a table is read to tell that it has no HED.
const headBytes = 16 << 10

// head returns the start of a file in lower case. Without the NULs of UTF-16, any
// encoding shows the ASCII that is looked for.
func head(path string, size int64) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close() //nolint:errcheck // only read from
	data, err := io.ReadAll(io.LimitReader(f, size))
	return strings.ToLower(strings.ReplaceAll(string(data), "\x00", "")), err
}

var hedKeyInAnyCase = lazy.Regexp(`hed\s*["'”’]?\s*:`)

// mentionsHED reports whether a JSON file has a key like "HED", even if it is malformed.
func mentionsHED(path string) bool {
	text, _ := head(path, limit.FileBytes)
	return textMentionsHED(text)
}

func textMentionsHED(lower string) bool {
	if !strings.Contains(lower, "hed") {
		return false
	}
	for _, at := range hedKeyInAnyCase().FindAllStringIndex(lower, -1) {
		if at[0] == 0 || !unicode.IsLetter(rune(lower[at[0]-1])) { // not "finished"
			return true
		}
	}
	return false
}

// likeHED reports whether a name is "HED" in some case, perhaps with more words.
func likeHED(name string) bool {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.Contains(words, "hed") || len(words) == 1 && slices.Contains([]string{"hedtag", "hedtags", "hedstring"}, words[0])
}

// mayCarryHED reports whether a table is worth reading whole. A recording of
// gigabytes, which has no HED, is not.
func (r *Reader) mayCarryHED(path string) bool {
	_, overlaid := r.dataset.Overlay[path]
	if overlaid || table.IsWorkbook(path) || r.ExpectsHED(path) {
		return true
	}
	if columns := r.dictionary(path).columnNames(); table.IsCompressed(path) {
		return columns == nil || slices.ContainsFunc(columns, r.dataset.holdsHED)
	}
	text, err := head(path, headBytes)
	return err != nil || isPointer(text) || likeHED(text) ||
		slices.ContainsFunc(r.dataset.HEDColumns, func(name string) bool { return strings.Contains(text, strings.ToLower(name)) })
}

// showsNoHED reports whether a table that cannot be read whole has a legible header,
// and neither that nor anything else speaks of HED.
func (r *Reader) showsNoHED(path string) bool {
	text, _ := head(path, headBytes)
	header, _, _ := strings.Cut(strings.TrimLeft(text, "\uFEFF\r\n"), "\n")
	legible := strings.ContainsAny(header, "\t,;") && !strings.ContainsFunc(header, func(r rune) bool { return r < '\t' })
	return legible && !likeHED(text) && !r.dataset.isNamed(path) && !r.dictionary(path).speaksOfHED && len(r.dataset.HEDColumns) == 0
}

// holdsHED reports whether the cells of a column are HED strings.
func (d *Dataset) holdsHED(column string) bool {
	return column == hedKey || slices.Contains(d.HEDColumns, column)
}

// isPointer reports whether text is what git-annex or Git LFS leaves in place of
// content that was not fetched.
func isPointer(text string) bool {
	line, _, _ := strings.Cut(text[:min(len(text), 500)], "\n")
	return strings.Contains(line, "/annex/objects/") && !strings.ContainsAny(line, "\t{") || strings.HasPrefix(line, "version https://git-lfs")
}

func pointerFault(path string) diag.Diagnostic {
	return diag.Errorf(diag.FileInvalid, startOf(path), "this is a pointer of git-annex or Git LFS, not the file's content").
		WithHelp(`fetch it with "datalad get", "git annex get" or "git lfs pull"`)
}

// CarriesHED reports whether any of the dataset's files has HED. One that has none
// needs no schema.
func (d *Dataset) CarriesHED() bool {
	d = d.ready()
	r := d.Bind(nil)
	if slices.ContainsFunc(d.Sidecars, func(path string) bool { return r.sidecar(path).hasHED() }) {
		return true
	}
	return slices.ContainsFunc(d.Tables, func(path string) bool {
		if slices.ContainsFunc(r.SidecarsOf(path), func(path string) bool { return r.sidecar(path).hasHED() }) {
			return true
		}
		tables, _ := r.open(path)
		return slices.ContainsFunc(tables, (*Table).binds)
	})
}
