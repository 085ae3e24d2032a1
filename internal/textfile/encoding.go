// Package textfile reads text as people save it, and writes it back the same
// way. It is the one place where bytes become a [diag.Source].
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// An Encoding is the way a file was saved. The zero value is plain UTF-8.
type Encoding struct {
	bom   string
	codec encoding.Encoding // nil for UTF-8
}

// Encode returns text as it would be saved in e.
func (e Encoding) Encode(text string) ([]byte, error) {
	if e.codec != nil {
		var err error
		if text, err = e.codec.NewEncoder().String(text); err != nil {
			return nil, fmt.Errorf("the new text does not fit the file's encoding (%v); save the file as UTF-8 first", e.codec)
		}
	}
	return []byte(e.bom + text), nil
}

var errBinary = errors.New("this is not a text file")

// mixedError marks a file that is UTF-8 but for the byte at this offset.
type mixedError int

func (mixedError) Error() string { return "the file mixes UTF-8 with another encoding" }

// codePageError marks a file whose first byte beyond ASCII is at this offset.
type codePageError int

func (codePageError) Error() string {
	return "the file is in an encoding that is neither Unicode nor Windows-1252"
}

// looksWestern reports whether data could be Windows-1252, in which accented
// letters stand among ASCII ones. Other scripts make whole words of such bytes.
func looksWestern(data []byte) bool {
	const word = 4
	run := 0
	for _, c := range data {
		if run++; c < utf8.RuneSelf || c == 0xA0 {
			run = 0
		} else if run == word || charmap.Windows1252.DecodeByte(c) == utf8.RuneError {
			return false
		}
	}
	return true
}

// detect tells the encoding from the byte-order mark, else from the bytes.
func detect(data []byte) Encoding {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, e := range []Encoding{
		{"\xef\xbb\xbf", nil},
		{"\xff\xfe\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{"\x00\x00\xfe\xff", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{"\xff\xfe", little},
		{"\xfe\xff", big},
	} {
		if bytes.HasPrefix(data, []byte(e.bom)) {
			return e
		}
	}
	// Every format read here starts with ASCII, which shows UTF-16 without a mark.
	switch {
	case len(data) < 4 || len(data)%2 != 0:
	case data[0] != 0 && data[1] == 0 && data[2] != 0 && data[3] == 0:
		return Encoding{codec: little}
	case data[0] == 0 && data[1] != 0 && data[2] == 0 && data[3] != 0:
		return Encoding{codec: big}
	}
	return Encoding{}
}

// decode takes over data, which the caller must not change afterwards.
func decode(data []byte) (string, Encoding, error) {
	e := detect(data)
	data = data[len(e.bom):]
	if bytes.IndexByte(data, 0) >= 0 && e.codec == nil {
		return "", e, errBinary
	}
	if e.codec == nil && !utf8.Valid(data) {
		if at, mixed := firstInvalid(data); mixed || e.bom != "" {
			return string(data[:at]), e, mixedError(at)
		} else if !looksWestern(data) {
			return string(data[:at]), e, codePageError(at)
		}
		e.codec = charmap.Windows1252
	}
	if e.codec != nil {
		var err error
		if data, err = e.codec.NewDecoder().Bytes(data); err != nil || bytes.IndexByte(data, 0) >= 0 {
			return "", e, errBinary
		}
	}
	text := unsafe.String(unsafe.SliceData(data), len(data)) // spares a copy of every file
	if e.codec != nil && mostlyControls(text) {
		return "", e, errBinary
	}
	return text, e, nil
}

// firstInvalid finds the first byte that is not UTF-8, and reports whether the
// data also holds proper multi-byte characters.
func firstInvalid(data []byte) (at int, mixed bool) {
	at = -1
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 && at < 0 {
			at = i
		}
		mixed = mixed || size > 1
		i += size
	}
	return at, mixed
}

func mostlyControls(text string) bool {
	head, controls := text[:min(len(text), 1024)], 0
	for _, r := range head {
		if r < ' ' && !strings.ContainsRune("\t\r\n", r) {
			controls++
		}
	}
	return controls*20 > len(head)
}
