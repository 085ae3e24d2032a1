package table

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
)

// IsWorkbook reports whether path names an Excel workbook.
func IsWorkbook(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xlsx") }

// Read reads the table at path, of any size: of a workbook, the first worksheet
// that has text. If its content is unusable, the table is nil and a diagnostic
// says why.
func Read(path string) (*Table, diag.List, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, textfile.Explain(path, err)
	}
	if IsWorkbook(path) {
		source, faults := firstSheet(path, data)
		if len(faults) > 0 {
			return nil, faults, nil
		}
		return New(source), nil, nil
	}
	file := textfile.Decode(path, data)
	if len(file.Faults) > 0 {
		return nil, file.Faults, nil
	}
	return New(file.Source), nil, nil
}
