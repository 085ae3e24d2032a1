package textfile

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diag"
)

func TestEveryEncodingGivesTheSameTextAndWritesBackTheSameBytes(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8": "ab é", "BOM": "\xef\xbb\xbfab é", "Windows-1252": "ab \xe9",
		"UTF-16LE": "\xff\xfea\x00b\x00 \x00\xe9\x00", "UTF-16BE": "\xfe\xff\x00a\x00b\x00 \x00\xe9", "unmarked UTF-16": "a\x00b\x00 \x00\xe9\x00",
	} {
		file := Decode(name, []byte(data))
		back, err := file.Encoding.Encode(file.Text)
		if file.Text != "ab é" || err != nil || string(back) != data {
			t.Errorf("%s: text %q, bytes %q, %v %v", name, file.Text, back, err, file.Faults)
		}
	}
}

func TestUnusableContentIsALocatedFault(t *testing.T) {
	for data, want := range map[string]string{
		"PK\x03\x04\x00\x00\x00":                        "f:1:1: error FILE_INVALID: this is not a text file",
		"a \xf1\xeb\xee\xe2\xee":                        "f:1:3: error FILE_INVALID: the file is in an encoding that is neither Unicode nor Windows-1252",
		"é\nab\xe9":                                     "f:2:3: error FILE_INVALID: the file mixes UTF-8 with another encoding",
		"\xff\xfea\x00\n\x00b\x00c":                     "f:2:2: error FILE_INVALID: the character here is damaged or cut short",
		"\xfe\xff\xff\xfd\xd8\x3d\x00a":                 "f:1:2: error FILE_INVALID: the character here is damaged or cut short",
		"\xff\xfe\x00\x00a\x00\x00\x00\x00\x00\x11\x00": "f:1:2: error FILE_INVALID: the character here is damaged or cut short",
		"short\n" + strings.Repeat("x", 1<<20+1) + "\n": "f:2:1: error LIMIT_EXCEEDED: this line exceeds the limit of 1 MiB",
	} {
		if faults := Decode("f", []byte(data)).Faults; len(faults) != 1 || faults[0].String() != want {
			t.Errorf("got %v, want %s", faults, want)
		}
	}
}

func TestHugeFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge")
	if err := os.WriteFile(path, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(path, 64<<20+1); err != nil {
		t.Fatal(err)
	}
	if file, err := Read(path); err != nil || len(file.Faults) != 1 || file.Faults[0].Code != diag.LimitExceeded {
		t.Errorf("got %v, %v", file.Faults, err)
	}
}

func TestLinesSplitsAtEveryLineEnd(t *testing.T) {
	var got []string
	for _, line := range Lines("a\r\nb\rc\n\nd\r") {
		got = append(got, line)
	}
	if want := []string{"a", "b", "c", "", "d"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"ab é\r\n", "\xef\xbb\xbfab", "ab \xe9", "\xff\xfea\x00=\xd8\x00\xde", "\x00a\x00b\x00c"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if file := Decode("f", slices.Clone(data)); !file.Faults.HasErrors() {
			if back, err := file.Encoding.Encode(file.Text); err != nil || !slices.Equal(back, data) {
				t.Errorf("read as %q, written back as %q, %v", file.Text, back, err)
			}
		}
	})
}
