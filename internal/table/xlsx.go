package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/textfile"
)

// A Sheet is one worksheet of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	// Source has the workbook's name, and tab-separated text whose line
	// numbers are row numbers. The text is empty if no cell has any.
	Source *diag.Source
}

// ReadSheets returns every worksheet of the workbook in data, in order, or why
// it is unusable. Dates are given as ISO 8601, and numbers without their format.
func ReadSheets(name string, data []byte) ([]Sheet, diag.List) {
	return readSheetsUntil(name, data, func(Sheet) bool { return false })
}

// firstSheet returns the first worksheet that has text, or else an empty one.
func firstSheet(name string, data []byte) (*diag.Source, diag.List) {
	sheets, faults := readSheetsUntil(name, data, func(s Sheet) bool { return s.Source.Text != "" })
	if len(faults) > 0 {
		return nil, faults
	}
	return sheets[len(sheets)-1].Source, nil
}

// readSheetsUntil returns at least one sheet, or faults.
func readSheetsUntil(name string, data []byte, isLast func(Sheet) bool) ([]Sheet, diag.List) {
	var sheets []Sheet
	var faults diag.List
	err := withWorkbook(data, func(book *excelize.File, _ survey) error {
		names := book.GetSheetList()
		book, err := numberSheets(book)
		if err != nil {
			return err
		}
		if err := markDates(book); err != nil {
			return err
		}
		room := limit.FileBytes
		for i, key := range book.GetSheetList() {
			text, err := sheetText(book, key, &room)
			if err != nil {
				return fmt.Errorf("the sheet %q: %w", names[i], err)
			}
			visible, err := book.GetSheetVisible(key)
			if err != nil {
				return err
			}
			file := textfile.Decode(name, text)
			sheets = append(sheets, Sheet{Name: names[i], Hidden: !visible, Source: file.Source})
			if faults = file.Faults; len(faults) > 0 || isLast(sheets[i]) {
				break
			}
		}
		return nil
	})
	start := diag.NewSource(name, "").Span(0, 0)
	if excess, ok := errors.AsType[tooLargeError](err); ok {
		faults.Add(limit.Exceeded(start, excess.what, excess.bound))
	} else if err != nil {
		faults.Add(diag.Errorf(diag.FileInvalid, start, "this is not a readable .xlsx workbook: %v", err))
	}
	if len(faults) > 0 {
		return nil, faults
	}
	return sheets, nil
}

// numberSheets returns book with its sheets renamed if excelize would refuse one
// of their names, such as the long ones that programs other than Excel allow.
func numberSheets(book *excelize.File) (*excelize.File, error) {
	refused := func(name string) bool {
		_, err := book.GetSheetIndex(name)
		return err != nil
	}
	if !slices.ContainsFunc(book.GetSheetList(), refused) {
		return book, nil
	}
	for i := range book.WorkBook.Sheets.Sheet {
		book.WorkBook.Sheets.Sheet[i].Name = strconv.Itoa(i + 1)
	}
	renamed, err := book.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return openWorkbook(renamed.Bytes())
}

// sheetText streams a sheet, since excelize's other readers fill in every empty
// cell of a sparse one. What it writes is taken from room, which all sheets share.
func sheetText(book *excelize.File, sheet string, room *int) ([]byte, error) {
	rows, err := book.Rows(sheet)
	if err != nil {
		return nil, err
	}
	properties := book.WorkBook.WorkbookPr
	from1904 := properties != nil && properties.Date1904

	var text bytes.Buffer
	width := 0 // of the header, to which rows are padded since empty cells are left out
	end := 0   // of the last row that has text
	for rows.Next() {
		cells, err := rows.Columns()
		if err != nil {
			return nil, err
		}
		if len(cells) > 0 {
			filled := writeRow(&text, cells, from1904, *room)
			if width == 0 {
				width = filled
			}
			text.WriteString(strings.Repeat("\t", max(0, width-len(cells))))
			if filled > 0 {
				end = text.Len() + len("\n")
			}
		}
		if text.WriteByte('\n'); text.Len() > *room {
			return nil, tooLargeError{"the text of the workbook", "64 MiB"}
		}
	}
	*room -= text.Len()
	return text.Bytes()[:end], rows.Close()
}

// writeRow returns how many columns it takes to hold all the row's text. It
// stops once text is longer than room.
func writeRow(text *bytes.Buffer, cells []string, from1904 bool, room int) (filled int) {
	for i, cell := range cells {
		if i > 0 {
			text.WriteByte('\t')
		}
		if cell != "" && text.Len() <= room {
			text.WriteString(Quote(oneLine(cellValue(cell, from1904))))
			filled = i + 1
		}
	}
	return filled
}

// oneLine puts a blank for each line break, so that a row stays one line.
func oneLine(cell string) string {
	cell = strings.ReplaceAll(cell, "_x000D_", "\r") // excelize leaves it in the result of a formula
	return strings.ReplaceAll(textfile.UnixLines(cell), "\n", " ")
}
