package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
)

// Excel's own bounds on a sheet.
const (
	mostRows    = 1 << 20
	mostColumns = 1 << 14
)

var errTooLarge = errors.New("too large")

// sheetAsText returns a workbook's first sheet as tab-separated text in which
// line numbers are row numbers.
func sheetAsText(name string, data []byte) ([]byte, diag.List) {
	text, err := firstSheet(data)
	start := diag.NewSource(name, "").Span(0, 0)
	switch {
	case errors.Is(err, errTooLarge):
		return nil, diag.List{limit.Exceeded(start, "a part of the workbook, unpacked,", "64 MiB")}
	case err != nil:
		return nil, diag.List{diag.Errorf(diag.FileInvalid, start, "this is not a readable .xlsx workbook: %v", err)}
	}
	return text, nil
}

// richText is a string that may be split into differently styled runs.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (r richText) String() string { return r.Text + strings.Join(r.Runs, "") }

func firstSheet(data []byte) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	sheet, err := firstSheetName(archive)
	if err != nil {
		return nil, err
	}
	var w sheetWriter
	err = each(archive, "xl/sharedStrings.xml", "si", func(r richText) error {
		w.shared = append(w.shared, r.String())
		return nil
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	err = each(archive, sheet, "row", w.row)
	return w.Bytes(), err
}

func firstSheetName(archive *zip.Reader) (name string, err error) {
	type element struct {
		SheetID string `xml:"id,attr"`
		ID      string `xml:"Id,attr"`
		Target  string `xml:"Target,attr"`
	}
	var id string
	err = each(archive, "xl/workbook.xml", "sheet", func(e element) error {
		if id == "" {
			id = e.SheetID
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	err = each(archive, "xl/_rels/workbook.xml.rels", "Relationship", func(e element) error {
		if absolute, found := strings.CutPrefix(e.Target, "/"); e.ID == id && found {
			name = absolute
		} else if e.ID == id {
			name = path.Join("xl", e.Target)
		}
		return nil
	})
	return name, err
}

// each decodes, one at a time, the elements of that name in a member of the archive.
func each[T any](archive *zip.Reader, member, name string, visit func(T) error) error {
	f, err := archive.Open(member)
	if err != nil {
		return err
	}
	defer f.Close() //nolint:errcheck // only read from
	// The archive's reader fails if a member is longer than it says.
	if info, err := f.Stat(); err != nil || info.Size() > limit.FileBytes {
		return errTooLarge
	}
	for decoder := xml.NewDecoder(f); ; {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == name {
			var element T
			if err = decoder.DecodeElement(&element, &start); err == nil {
				err = visit(element)
			}
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

type sheetRow struct {
	Number int         `xml:"r,attr"`
	Cells  []sheetCell `xml:"c"`
}

type sheetCell struct {
	Reference string    `xml:"r,attr"`
	Type      string    `xml:"t,attr"`
	Value     string    `xml:"v"`
	Inline    *richText `xml:"is"`
}

type sheetWriter struct {
	bytes.Buffer
	shared []string
	rows   int
	width  int // of the header, to which rows are padded since empty cells are left out
}

func (w *sheetWriter) row(row sheetRow) error {
	for w.rows++; w.rows < min(row.Number, mostRows); w.rows++ {
		w.WriteByte('\n')
	}
	column, filled := 0, 0
	for i, cell := range row.Cells {
		text, err := w.text(cell)
		if err != nil {
			return err
		}
		if w.Len() > limit.FileBytes {
			return errTooLarge
		}
		for target := max(min(i, column+1), columnOf(cell.Reference)); column < target; column++ {
			w.WriteByte('\t')
		}
		if text != "" {
			filled = column + 1
		}
		w.WriteString(Quote(strings.ReplaceAll(strings.ReplaceAll(text, "\r", ""), "\n", " ")))
	}
	if w.width == 0 {
		w.width = filled
	}
	if w.WriteString(strings.Repeat("\t", max(0, w.width-1-column)) + "\n"); w.Len() > limit.FileBytes {
		return errTooLarge
	}
	return nil
}

func (w *sheetWriter) text(cell sheetCell) (string, error) {
	number, err := strconv.ParseFloat(cell.Value, 64)
	switch {
	case cell.Inline != nil:
		return cell.Inline.String(), nil
	case cell.Type == "s":
		i, err := strconv.Atoi(cell.Value)
		if err != nil || i < 0 || i >= len(w.shared) {
			return "", fmt.Errorf("cell %s refers to a missing string", cell.Reference)
		}
		return w.shared[i], nil
	case cell.Type == "b":
		return strings.ToUpper(strconv.FormatBool(cell.Value == "1")), nil
	case err == nil && (cell.Type == "" || cell.Type == "n"):
		// Excel stores 17 digits of a number and shows 15.
		return strconv.FormatFloat(number, 'g', 15, 64), nil
	}
	return cell.Value, nil
}

// columnOf returns the position, from 0, of a reference such as "AB12".
func columnOf(reference string) int {
	column := 0
	for i := 0; i < len(reference) && 'A' <= reference[i] && reference[i] <= 'Z'; i++ {
		column = min(column*26+int(reference[i]-'A')+1, mostColumns)
	}
	return column - 1
}
