// Package textfile reads text as people save it, and writes it back the same
// way. It is the one place where bytes become a [diag.Source].
package textfile

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// An Encoding is the way a file was saved. The zero value is plain UTF-8.
type Encoding struct {
	bom   string
	codec encoding.Encoding // nil for UTF-8
	// declared is set if only an XML declaration tells a reader the codec.
	declared bool
}

// IsGuess reports whether only the lack of anything better made it Windows-1252.
func (e Encoding) IsGuess() bool { return e.codec == charmap.Windows1252 && !e.declared }

// Encode returns text as it would be saved in e.
func (e Encoding) Encode(text string) ([]byte, error) {
	if name, _ := declaration(text); e.declared && name == "" {
		return []byte(text), nil // XML that declares nothing is UTF-8
	}
	if e.codec != nil {
		var err error
		if text, err = e.codec.NewEncoder().String(text); err != nil {
			return nil, fmt.Errorf("the new text does not fit the file's encoding (%v); save the file as UTF-8 first", e.codec)
		}
	}
	return []byte(e.bom + text), nil
}

// A flaw is why bytes cannot be read as text, and what to do about it.
type flaw struct{ cause, help string }

var (
	binary     = &flaw{cause: "this is not a text file"}
	mixed      = &flaw{"the file mixes UTF-8 with another encoding", "retype the character here, and save the file as UTF-8"}
	codePage   = &flaw{"the file is in an encoding that is neither Unicode nor Windows-1252", "save it as UTF-8"}
	undeclared = &flaw{"the bytes here are not in the encoding that the file declares", "declare the encoding that it is in, or save it as UTF-8"}
	broken     = &flaw{"the character here is damaged or cut short", "retype it, or copy the file again"}
)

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

// detect tells the encoding from the byte-order mark, else from the bytes and
// what they declare.
func detect(data []byte) Encoding {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, e := range []Encoding{
		{bom: "\xef\xbb\xbf"},
		{bom: "\xff\xfe\x00\x00", codec: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
		{bom: "\x00\x00\xfe\xff", codec: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
		{bom: "\xff\xfe", codec: little},
		{bom: "\xfe\xff", codec: big},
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
	return asDeclared(data)
}

// decode returns the text of data or, with a flaw, the text before it.
func decode(data []byte) (string, Encoding, *flaw) {
	e := detect(data)
	data = data[len(e.bom):]
	if e.codec == nil {
		if bytes.IndexByte(data, 0) >= 0 {
			return "", e, binary
		}
		if utf8.Valid(data) {
			return string(data), e, nil
		}
		if at, hasUTF8 := firstInvalid(data); hasUTF8 || e.bom != "" {
			return string(data[:at]), e, mixed
		} else if !looksWestern(data) {
			return string(data[:at]), e, codePage
		}
		e.codec = charmap.Windows1252
	}
	decoded, err := e.codec.NewDecoder().Bytes(data)
	text := string(decoded)
	if err != nil || strings.Contains(text, "\x00") || mostlyControls(text) {
		return "", e, binary
	}
	if at := firstReplaced(e.codec, data, text); at >= 0 && e.declared {
		return text[:at], e, undeclared
	} else if at >= 0 {
		return text[:at], e, broken
	}
	return text, e, nil
}

// firstReplaced returns the offset in text of the first U+FFFD that data does not
// hold itself, or -1. Decoders put that character for whatever they cannot read.
func firstReplaced(codec encoding.Encoding, data []byte, text string) int {
	const replacement = string(utf8.RuneError)
	encoder, at := codec.NewEncoder(), 0
	for piece := range strings.SplitAfterSeq(text, replacement) {
		if at += len(piece); !strings.HasSuffix(piece, replacement) {
			break
		}
		original, err := encoder.Bytes([]byte(piece))
		if err != nil || !bytes.HasPrefix(data, original) {
			return at - len(replacement)
		}
		data = data[len(original):]
	}
	return -1
}

// firstInvalid finds the first byte that is not UTF-8, and reports whether the
// data also holds proper multi-byte characters.
func firstInvalid(data []byte) (at int, hasUTF8 bool) {
	at = -1
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 && at < 0 {
			at = i
		}
		hasUTF8 = hasUTF8 || size > 1
		i += size
	}
	return at, hasUTF8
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
