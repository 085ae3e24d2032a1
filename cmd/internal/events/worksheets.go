package events

import (
	"fmt"
	"os"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/textfile"
)

// readWorksheets returns the table at path. Of a workbook it returns the named
// worksheet, or else each that has text.
func readWorksheets(path, name string) (tables []*table.Table, faults diag.List, err error) {
	if !table.IsWorkbook(path) {
		t, faults, err := table.Read(path)
		if t == nil {
			return nil, faults, err
		}
		return []*table.Table{t}, faults, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, textfile.Explain(path, err)
	}
	worksheets, faults := table.ReadSheets(path, data)
	var names []string
	for _, w := range worksheets {
		if names = append(names, w.Name); w.Name == name || name == "" && w.Source.Text != "" {
			tables = append(tables, table.New(w.Source))
		}
	}
	if len(tables) == 0 && len(faults) == 0 && name != "" {
		return nil, nil, fmt.Errorf("%s has no worksheet %q, only %s", path, name, strings.Join(names, ", "))
	}
	return tables, faults, nil
}
