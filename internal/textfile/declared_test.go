package textfile

import (
	"strings"
	"testing"
)

func declaring(name string) string { return `<?xml version="1.0" encoding="` + name + `"?>` + "\n" }

func utf16Of(ascii string) string {
	return "\xff\xfe" + strings.Join(strings.Split(ascii, ""), "\x00") + "\x00"
}

func TestXMLIsReadAndWrittenBackInItsEncoding(t *testing.T) {
	for _, c := range []struct{ data, want, readAs string }{
		{declaring("ISO-8859-2") + "Ko\xe8ka", "Kočka", ""},
		{"<?xml version='1.0' encoding = 'cp1251' ?>\n\xea\xee\xf8\xea\xe0", "кошка", ""},
		{declaring("Shift_JIS") + "\x94\x4c", "猫", ""},
		{declaring("ISO-2022-JP") + "\x1b$BG-\x1b(B", "猫", ""},
		{declaring("latin1") + "caf\xe9", "café", ""},
		{declaring("US-ASCII") + "cafe", "cafe", ""},
		{declaring("utf8") + "café", "café", ""},
		{"\xef\xbb\xbf" + declaring("utf-8") + "café", "café", ""},
		{utf16Of(declaring("utf-16") + "cat"), "cat", ""},

		{"\xef\xbb\xbf" + declaring("ISO-8859-2") + "Kočka", "Kočka", "UTF-8"},
		{utf16Of(declaring("UTF-8") + "cat"), "cat", "UTF-16LE"},
		{declaring("ISO-8859-2") + "Kočka", "Kočka", "UTF-8"},
		{declaring("UTF-16") + "cat", "cat", "UTF-8"},
		{declaring("Klingon") + "café", "café", "UTF-8"},
		{declaring("UTF-8") + "caf\xe9", "café", "windows-1252"},
		{declaring("US-ASCII") + "caf\xe9", "café", "windows-1252"},
		{declaring("ISO-8859-1") + "\x93a\x94", "“a”", "windows-1252"},
	} {
		file := Decode("f", []byte(c.data))
		back, err := file.Encoding.Encode(file.Text)
		if !strings.HasSuffix(file.Text, "\n"+c.want) || err != nil || string(back) != c.data {
			t.Errorf("%q: text %q, bytes %q, %v %v", c.data, file.Text, back, err, file.Faults)
		}
		if warned := len(file.Warnings) > 0; warned != (c.readAs != "") || warned && !strings.Contains(file.Warnings[0].Message, "read as "+c.readAs) {
			t.Errorf("%q: got %v", c.data, file.Warnings)
		}
	}
}

func TestBytesThatTheDeclaredEncodingLacksAreRefused(t *testing.T) {
	for _, data := range []string{declaring("Shift_JIS") + "a\x94", declaring("ISO-8859-3") + "a\xa5"} {
		faults := Decode("f", []byte(data)).Faults
		if len(faults) != 1 || !strings.HasPrefix(faults[0].String(), "f:2:2: error FILE_INVALID: the bytes here are not") {
			t.Errorf("%q: got %v", data, faults)
		}
	}
}

func TestTextThatNoLongerDeclaresItsEncodingIsSavedAsUTF8(t *testing.T) {
	const text = `<?xml version="1.0" ?>Kočka`
	if data, err := Decode("f", []byte(declaring("ISO-8859-2"))).Encoding.Encode(text); string(data) != text {
		t.Errorf("got %q, %v", data, err)
	}
}
