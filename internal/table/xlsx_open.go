package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/hedschema/hedschema/internal/limit"
)

// unpackedBytes bounds all the parts of a workbook together.
const unpackedBytes = 4 * limit.FileBytes

type tooLargeError struct{ what, bound string }

func (e tooLargeError) Error() string { return e.what + " exceeds the limit of " + e.bound }

// withWorkbook calls use with the workbook in data. excelize can panic on a
// damaged file, which then is an error like any other damage.
func withWorkbook(data []byte, use func(*excelize.File, survey) error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("it is damaged (%v)", cause)
		}
	}()
	found, err := surveyWorkbook(data)
	if err != nil {
		return err
	}
	book, err := openWorkbook(data)
	if err != nil {
		return err
	}
	if len(book.GetSheetList()) == 0 {
		return errors.New("it has no worksheet")
	}
	return use(book, found)
}

// openWorkbook keeps every part in memory, so there is no temporary file to close.
func openWorkbook(data []byte) (*excelize.File, error) {
	return excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: unpackedBytes, UnzipXMLSizeLimit: unpackedBytes})
}

// A survey is a first pass over a workbook. It finds the damage at which excelize
// would silently end a sheet, or leave out or misplace a cell.
type survey struct {
	// cells counts the rows, and the cells up to the last of each, empty ones too.
	cells int

	strings, stringsNeeded int // of the table that cells share
	row, column            int // where the pass is
	isShared               bool
}

func surveyWorkbook(data []byte) (survey, error) {
	var s survey
	if bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) { // Microsoft's compound file
		return s, errors.New("it has a password, or is an old .xls file; save it as a plain .xlsx")
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return s, err
	}
	// The sizes can be trusted: the archive's reader fails if a part is longer than it says.
	room := uint64(unpackedBytes)
	for _, part := range archive.File {
		isXML := strings.EqualFold(path.Ext(part.Name), ".xml")
		switch size := part.UncompressedSize64; {
		case isXML && size > limit.FileBytes:
			return s, tooLargeError{"a part of the workbook, unpacked,", "64 MiB"}
		case size > room:
			return s, tooLargeError{"the workbook, unpacked,", "256 MiB"}
		}
		room -= part.UncompressedSize64
		if err := s.part(part, isXML); err != nil {
			return s, fmt.Errorf("%q: %w", part.Name, err)
		}
	}
	if s.stringsNeeded > s.strings {
		return s, errors.New("a cell refers to a missing string")
	}
	return s, nil
}

func (s *survey) part(part *zip.File, isXML bool) error {
	content, err := part.Open()
	if err != nil {
		return err
	}
	defer content.Close() //nolint:errcheck // only read from
	if isXML {
		if err := s.elements(xml.NewDecoder(content)); err != nil {
			return err
		}
	}
	_, err = io.Copy(io.Discard, content) // reaching the end checks the checksum
	return err
}

// elements reads a worksheet or the shared strings, and leaves any other part alone.
func (s *survey) elements(decoder *xml.Decoder) error {
	// Only markup matters here, which is ASCII whatever the encoding.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	s.row, s.column, s.isShared = 0, 0, false
	for holdsCells := false; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) || err != nil && !holdsCells {
			return nil
		}
		if start, ok := token.(xml.StartElement); ok && holdsCells {
			err = s.element(decoder, start)
		} else if ok {
			if holdsCells = start.Name.Local == "worksheet" || start.Name.Local == "sst"; !holdsCells {
				return nil
			}
		}
		if err != nil {
			return err
		}
	}
}

func (s *survey) element(decoder *xml.Decoder, e xml.StartElement) error {
	switch name := e.Name.Local; {
	case name == "si":
		s.strings++
	case name == "extLst", name == "AlternateContent", name == "controls", name == "oleObjects":
		return decoder.Skip() // their anchors have elements called row too
	case name == "row":
		s.column = 0
		return s.advance(&s.row, attribute(e, "r"), strconv.Atoi)
	case name == "c":
		s.isShared = attribute(e, "t") == "s"
		return s.advance(&s.column, attribute(e, "r"), columnOf)
	case name == "v" && s.isShared:
		var index uint32
		err := decoder.DecodeElement(&index, &e)
		s.stringsNeeded = max(s.stringsNeeded, int(index)+1)
		return err
	}
	return nil
}

// advance moves a position to a reference or, if there is none, on by one.
func (s *survey) advance(position *int, reference string, parse func(string) (int, error)) error {
	next := *position + 1
	if reference != "" {
		var err error
		if next, err = parse(reference); err != nil || next <= *position || next > excelize.TotalRows {
			return fmt.Errorf("the row or cell %q is out of place", reference)
		}
	}
	s.cells += next - *position
	*position = next
	return nil
}

func columnOf(reference string) (int, error) {
	column, _, err := excelize.CellNameToCoordinates(reference)
	return column, err
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
