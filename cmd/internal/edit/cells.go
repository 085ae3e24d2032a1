package edit

import (
	"fmt"
	"os"
	"strings"

	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/textfile"
)

// A Cell is a new text for a cell of a workbook.
type Cell struct {
	table.CellEdit
	Old string
}

// Cells returns the change that sets some cells of the workbook at path, and leaves
// the rest of it alone. Its diff has a line for each cell.
func Cells(path string, cells []Cell) (Change, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Change{}, textfile.Explain(path, err)
	}
	var before, after strings.Builder
	edits := make([]table.CellEdit, len(cells))
	for i, c := range cells {
		edits[i] = c.CellEdit
		place := fmt.Sprintf("%s, row %d, column %d: ", c.Sheet, c.Row, c.Column)
		before.WriteString(place + c.Old + "\n")
		after.WriteString(place + c.Text + "\n")
	}
	if data, err = table.EditCells(data, edits); err != nil {
		return Change{}, fmt.Errorf("cannot change %s: %w", path, err)
	}
	change := Output(path, data)
	change.Old, change.New = before.String(), after.String()
	return change, nil
}
