package table

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/hedschema/hedschema/internal/lazy"
)

// editableCells bounds a workbook that is edited, since excelize then holds
// every cell up to the last of each row, whether or not it is empty.
const editableCells = 4_000_000

var escapeStart = lazy.Regexp(`_x[0-9A-Fa-f]{4}`)

// A CellEdit gives one cell of a workbook a new text.
type CellEdit struct {
	Sheet       string
	Row, Column int // from 1
	Text        string
}

// EditCells returns the workbook in data with those cells set as text, and its
// other cells, sheets and styles as they were. It refuses to replace a formula.
func EditCells(data []byte, edits []CellEdit) ([]byte, error) {
	if len(edits) == 0 {
		return data, nil
	}
	var edited []byte
	err := withWorkbook(data, func(book *excelize.File, found survey) error {
		if found.cells > editableCells {
			return tooLargeError{"the workbook", "4,000,000 cells for editing"}
		}
		for _, edit := range edits {
			if err := editCell(book, edit); err != nil {
				return fmt.Errorf("row %d, column %d of the sheet %q: %w", edit.Row, edit.Column, edit.Sheet, err)
			}
		}
		// excelize copies the bytes of a part that it has not parsed, and so
		// keeps what it has no model for.
		book.Styles, book.Theme, book.WorkBook, book.CalcChain = nil, nil, nil, nil
		out, err := book.WriteToBuffer()
		if err == nil {
			edited = out.Bytes()
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("cannot edit the workbook: %w", err)
	}
	return edited, nil
}

func editCell(book *excelize.File, edit CellEdit) error {
	cell, err := excelize.CoordinatesToCellName(edit.Column, edit.Row)
	if err != nil {
		return err
	}
	formula, err := book.GetCellFormula(edit.Sheet, cell)
	if err != nil {
		return err
	}
	if formula != "" {
		return errors.New("the cell holds a formula")
	}
	if err := checkUncovered(book, edit); err != nil {
		return err
	}
	return setText(book, edit.Sheet, cell, edit.Text)
}

// checkUncovered refuses a cell that a merged range hides, in whose place
// excelize would change the range's first cell.
func checkUncovered(book *excelize.File, edit CellEdit) error {
	ranges, err := book.GetMergeCells(edit.Sheet, true)
	for _, merged := range ranges {
		left, top, startErr := excelize.CellNameToCoordinates(merged.GetStartAxis())
		right, bottom, endErr := excelize.CellNameToCoordinates(merged.GetEndAxis())
		if err := errors.Join(startErr, endErr); err != nil {
			return err
		}
		inside := left <= edit.Column && edit.Column <= right && top <= edit.Row && edit.Row <= bottom
		if inside && (edit.Column != left || edit.Row != top) {
			return fmt.Errorf("the cell is merged into %s", merged.GetStartAxis())
		}
	}
	return err
}

// setText refuses text that excelize would silently cut short or alter.
func setText(book *excelize.File, sheet, cell, text string) error {
	isUnwritable := func(r rune) bool { return r < ' ' && !strings.ContainsRune("\t\r\n", r) || r == 0xFFFE || r == 0xFFFF }
	switch {
	case !utf8.ValidString(text), strings.ContainsFunc(text, isUnwritable):
		return errors.New("the text has a character that a workbook cannot hold")
	case len(utf16.Encode([]rune(text))) > excelize.TotalCellChars:
		return errors.New("the text is longer than the 32,767 characters that a cell holds")
	}
	// What would read as an escape, such as _x000D_, has its underscore escaped.
	return book.SetCellStr(sheet, cell, escapeStart().ReplaceAllString(text, "_x005F$0"))
}

// NewWorkbook returns a workbook of one sheet. Every cell is text, never a
// formula, and has the format that keeps it text when a user retypes it.
func NewWorkbook(sheet string, rows [][]string) ([]byte, error) {
	book := excelize.NewFile()
	if err := book.SetSheetName(book.GetSheetName(0), sheet); err != nil {
		return nil, fmt.Errorf("cannot name a sheet %q: %w", sheet, err)
	}
	const textFormat = 49 // "@"
	asText, err := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	if err != nil {
		return nil, err
	}
	for r, row := range rows {
		for c, text := range row {
			cell, err := excelize.CoordinatesToCellName(c+1, r+1)
			if err == nil {
				err = errors.Join(setText(book, sheet, cell, text), book.SetCellStyle(sheet, cell, cell, asText))
			}
			if err != nil {
				return nil, fmt.Errorf("cannot write row %d, column %d of the workbook: %w", r+1, c+1, err)
			}
		}
	}
	out, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
