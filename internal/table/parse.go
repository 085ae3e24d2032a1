package table

import (
	"compress/gzip"
	"io"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/textfile"
)

// IsCompressed reports whether path names a table packed with gzip.
func IsCompressed(path string) bool { return strings.HasSuffix(strings.ToLower(path), ".tsv.gz") }

// Parse returns every table in the content of a file: one, or one for each
// worksheet. If the content is unusable, a diagnostic says why.
func Parse(path, data string) ([]*Table, diag.List) {
	if IsWorkbook(path) {
		sheets, faults := ReadSheets(path, []byte(data))
		tables := make([]*Table, len(sheets))
		for i, sheet := range sheets {
			tables[i] = NewTabbed(sheet.Source)
			tables[i].Sheet = sheet.Name
		}
		return tables, faults
	}
	if IsCompressed(path) && len(data) > 0 {
		var faults diag.List
		if data, faults = unpack(path, data); len(faults) > 0 {
			return nil, faults
		}
	}
	file := textfile.DecodeString(path, data)
	if len(file.Faults) > 0 {
		return nil, file.Faults
	}
	if IsCompressed(path) {
		return []*Table{NewTabbed(file.Source)}, nil
	}
	return []*Table{New(file.Source)}, nil
}

// NewTabbed is like [New] for text that is known to be separated by tabs.
func NewTabbed(source *diag.Source) *Table {
	t := &Table{Source: source, Separator: '\t'}
	t.ends['\t'], t.ends['\r'], t.ends['\n'] = true, true, true
	t.readHeader(0)
	return t
}

func unpack(path, packed string) (string, diag.List) {
	start := diag.NewSource(path, "").Span(0, 0)
	var data []byte
	r, err := gzip.NewReader(strings.NewReader(packed))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(r, limit.FileBytes+1))
	}
	switch {
	case err != nil:
		return "", diag.List{diag.Errorf(diag.FileInvalid, start, "this is not a readable gzip file: %v", err)}
	case len(data) > limit.FileBytes:
		return "", diag.List{limit.Exceeded(start, "the table, unpacked,", "64 MiB")}
	}
	return string(data), nil
}
