package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
)

// A File is decoded text with the encoding that it came in.
type File struct {
	*diag.Source
	Encoding Encoding
	// Faults says why the content is unusable: binary, mixed encodings or past
	// a limit. The text is then empty.
	Faults diag.List
	// Warnings says where usable XML was not read in the encoding that it declares.
	Warnings diag.List
}

// Read reads the file at path, up to [limit.FileBytes]. The error is for a file
// that cannot be read at all.
func Read(path string) (File, error) {
	f, err := os.Open(path)
	if err != nil {
		return File{}, Explain(path, err)
	}
	defer f.Close() //nolint:errcheck // only read from
	size := sizeOf(f)
	if size > limit.FileBytes {
		return tooLarge(path), nil
	}
	return readSized(path, f, int(size))
}

// ReadFrom is like [Read] for a stream.
func ReadFrom(name string, r io.Reader) (File, error) { return readSized(name, r, 0) }

func readSized(name string, r io.Reader, size int) (File, error) {
	data, err := readString(io.LimitReader(r, limit.FileBytes+1), size)
	if err != nil {
		return File{}, Explain(name, err)
	}
	if len(data) > limit.FileBytes {
		return tooLarge(name), nil
	}
	return DecodeString(name, data), nil
}

// ReadRaw returns the bytes of the file at path, of any size, for [DecodeString].
func ReadRaw(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", Explain(path, err)
	}
	defer f.Close() //nolint:errcheck // only read from
	data, err := readString(io.LimitReader(f, math.MaxInt64), int(sizeOf(f)))
	if err != nil {
		return "", Explain(path, err)
	}
	return data, nil
}

func sizeOf(f *os.File) int64 {
	if info, err := f.Stat(); err == nil {
		return info.Size()
	}
	return 0
}

// readString reads straight into a string of about that size, so that a file that
// is UTF-8 already, as most are, is held only once.
func readString(r io.Reader, size int) (string, error) {
	var data strings.Builder
	data.Grow(size)
	_, err := io.CopyBuffer(&data, r, make([]byte, min(size+bytes.MinRead, 32<<10)))
	return data.String(), err
}

func tooLarge(name string) File {
	source := diag.NewSource(name, "")
	return File{Source: source, Faults: diag.List{limit.Exceeded(source.Span(0, 0), "the file", "64 MiB")}}
}

// Decode turns data into text, and checks the length of its lines.
func Decode(name string, data []byte) File {
	text, encoding, flaw := decode(data)
	return checked(name, text, encoding, flaw)
}

// DecodeString is like [Decode], and makes no copy of plain UTF-8.
func DecodeString(name, data string) File {
	declared, _ := declaration(data)
	isPlain := !strings.HasPrefix(data, "\ufeff") && (declared == "" || strings.EqualFold(declared, "UTF-8"))
	if isPlain && strings.IndexByte(data, 0) < 0 && utf8.ValidString(data) {
		return checked(name, data, Encoding{}, nil)
	}
	return Decode(name, []byte(data))
}

func checked(name, text string, encoding Encoding, flaw *flaw) File {
	source := diag.NewSource(name, text)
	var fault diag.Diagnostic
	if flaw != nil {
		fault = diag.Errorf(diag.FileInvalid, source.Span(len(text), len(text)), "%s", flaw.cause).WithHelp(flaw.help)
	} else if at := longLine(text); at >= 0 {
		fault = limit.Exceeded(source.Span(at, at), "this line", "1 MiB")
	} else {
		return File{Source: source, Encoding: encoding, Warnings: contradiction(source, encoding)}
	}
	return File{Source: diag.NewSource(name, ""), Faults: diag.List{fault}}
}

// longLine returns the start of the first line past the limit, or -1.
func longLine(text string) int {
	for start := 0; len(text)-start > limit.LineBytes; {
		last := strings.LastIndexAny(text[start:start+limit.LineBytes+1], "\r\n")
		if last < 0 {
			return start
		}
		start += last + 1
	}
	return -1
}

// Explain words a failure to read path for a user. The result wraps the cause.
func Explain(path string, err error) error {
	if target, linkErr := os.Readlink(path); linkErr == nil && errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("cannot read %s: it is a dangling symbolic link to %s; if DataLad or git-annex manages it, run \"datalad get\" on it", path, target)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot read %s: %w", path, err)
}
