package table

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// A workbook stores a date as a number, and only the cell's format tells the two
// apart. excelize's stream of rows applies formats but does not name them, so the
// formats are replaced, in memory, by ones that mark dates and leave numbers alone.
const (
	noFormat   = -1 // leaves a number as it is
	dateFormat = 164
	timeFormat = 165
	bothFormat = 166

	// These formats put one mark or both before the number, for [cellValue] to find.
	// Unicode sets these characters aside for use within a program.
	dateMark = "\ufdd0"
	timeMark = "\ufdd1"
	formats  = `<numFmts>
		<numFmt numFmtId="164" formatCode='"` + dateMark + `"0.0000000000;-General'/>
		<numFmt numFmtId="165" formatCode='"` + timeMark + `"0.0000000000;-General'/>
		<numFmt numFmtId="166" formatCode='"` + dateMark + timeMark + `"0.0000000000;-General'/>
	</numFmts>`
)

// markDates gives each style of book one of those formats.
func markDates(book *excelize.File) error {
	styles := book.Styles
	if styles == nil || styles.CellXfs == nil {
		return nil
	}
	custom := map[int]int{}
	if styles.NumFmts != nil {
		for _, format := range styles.NumFmts.NumFmt {
			custom[format.NumFmtID] = forCustom(format.FormatCode)
		}
	}
	for _, style := range styles.CellXfs.Xf {
		if id := style.NumFmtID; id != nil {
			*id = cmp.Or(custom[*id], forBuiltIn(*id))
		}
	}
	styles.NumFmts = nil
	return xml.Unmarshal([]byte(formats), &styles.NumFmts) // whose type is not exported
}

// forBuiltIn returns the replacement for a format of ECMA-376, part 1, 18.8.30.
func forBuiltIn(id int) int {
	within := func(first, last int) bool { return first <= id && id <= last }
	switch {
	case within(18, 21), within(32, 33), within(45, 47):
		return timeFormat
	case id == 22:
		return bothFormat
	case within(14, 17), within(27, 36), within(50, 58):
		return dateFormat
	}
	return noFormat
}

// forCustom returns the replacement for a format code (18.8.31).
func forCustom(code string) int {
	letters := placeholders(strings.ToLower(code))
	switch {
	case strings.ContainsAny(letters, "yd") && strings.ContainsAny(letters, "hs"):
		return bothFormat
	case strings.ContainsAny(letters, "yd"):
		return dateFormat
	case strings.ContainsAny(letters, "hs"):
		return timeFormat
	case strings.Contains(letters, "m"): // with no hours or seconds beside it, the month
		return dateFormat
	}
	return noFormat
}

// placeholders returns a format code without its literal text, colours and locales.
func placeholders(code string) string {
	var kept strings.Builder
	for code != "" {
		first, rest := code[0], code[1:]
		switch first {
		case '"':
			_, rest, _ = strings.Cut(rest, `"`)
		case '[':
			var inside string
			if inside, rest, _ = strings.Cut(rest, "]"); strings.Trim(inside, "hms") == "" {
				kept.WriteByte('h') // elapsed time, such as [mm]
			}
		case '\\', '_', '*':
			rest = rest[min(1, len(rest)):]
		default:
			kept.WriteByte(first)
		}
		code = rest
	}
	return kept.String()
}

// cellValue returns a marked date or time as ISO 8601, and any other cell as it is.
func cellValue(cell string, from1904 bool) string {
	number, isDate := strings.CutPrefix(cell, dateMark)
	number, isTime := strings.CutPrefix(number, timeMark)
	if !isDate && !isTime {
		return cell
	}
	const year10000 = 2_958_466 // from which a spreadsheet shows no date
	serial, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return number
	} else if serial >= year10000 {
		return strconv.FormatFloat(serial, 'g', 15, 64)
	}

	const day = 24 * 60 * 60 * 1000
	milliseconds := int64(math.Round(serial * day))
	days := milliseconds / day
	clock := time.UnixMilli(milliseconds).UTC()
	date, err := excelize.ExcelDateToTime(float64(days), from1904)
	if !isDate || err != nil { // a duration may pass 24 hours
		return fmt.Sprintf("%02d:%s", days*24+int64(clock.Hour()), clock.Format("04:05.999"))
	}
	// A day is its midnight, since HED has no date without a time (A.1.3).
	return date.Format(time.DateOnly) + clock.Format("T15:04:05.999")
}
