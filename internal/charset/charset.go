// Package charset holds the named character sets of specification 2.2.
package charset

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Set is a set of characters. The zero value is empty.
type Set struct {
	ascii    [2]uint64
	nonASCII bool   // every code from 160 up
	others   string // single non-ASCII characters
}

const (
	digits = "0123456789"
	lower  = "abcdefghijklmnopqrstuvwxyz"
	upper  = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	// textual is the printable characters but for the comma, brackets and braces.
	textual = digits + lower + upper + " !\"#$%&'()*+-./:;<=>?@\\^_`|~"
)

// Of returns the set of the given characters.
func Of(characters string) Set { return Set{}.With(characters) }

// Name returns the characters of a node's name.
func Name() Set { return Of(digits + lower + upper + "-_").WithNonASCII(true) }

// Text returns the characters of free text.
func Text() Set { return Of(textual).WithNonASCII(true) }

// With returns s and more characters.
func (s Set) With(characters string) Set {
	for _, r := range characters {
		if r < utf8.RuneSelf {
			s.ascii[r/64] |= 1 << (r % 64)
		} else {
			s.others += string(r)
		}
	}
	return s
}

// Without returns s less some ASCII characters.
func (s Set) Without(characters string) Set {
	for _, c := range []byte(characters) {
		s.ascii[c/64] &^= 1 << (c % 64)
	}
	return s
}

// WithNonASCII returns s with, or else with none of, the codes from 160 up.
func (s Set) WithNonASCII(allowed bool) Set {
	s.nonASCII = allowed
	return s
}

// Union returns the characters of both sets.
func (s Set) Union(t Set) Set {
	return Set{[2]uint64{s.ascii[0] | t.ascii[0], s.ascii[1] | t.ascii[1]}, s.nonASCII || t.nonASCII, s.others + t.others}
}

// Has reports whether r is in s.
func (s *Set) Has(r rune) bool {
	if r < utf8.RuneSelf {
		return s.ascii[r/64]&(1<<(r%64)) != 0
	}
	return s.nonASCII && r >= 160 || strings.ContainsRune(s.others, r)
}

// Outsider returns the offset of the first character of text that is not in s,
// and that character. The offset is -1 if there is none.
func (s *Set) Outsider(text string) (int, rune) {
	for i, r := range text {
		if !s.Has(r) {
			return i, r
		}
	}
	return -1, 0
}

// singles maps the specification's names to the characters that they stand for.
const singles = "ampersand & asterisk * at-sign @ backslash \\ caret ^ colon : comma , dollar $ double-quote \" equals = " +
	"exclamation ! forward-slash / slash / greater-than > hyphen - left-paren ( less-than < number-sign # percent-sign % " +
	"period . plus + question-mark ? right-paren ) semicolon ; single-quote ' tilde ~ underscore _ vertical-bar |"

// Names returns the names that [Parse] knows.
func Names() []string {
	names := strings.Fields("alphanumeric ascii blank digits letters lowercase name newline nonascii numeric printable tab text uppercase value-text")
	for i, word := range strings.Fields(singles) {
		if i%2 == 0 {
			names = append(names, word)
		}
	}
	return names
}

// Parse returns the set that a value of allowedCharacter stands for: one
// character, or the name of a set.
func Parse(value string) (Set, bool) {
	switch value {
	case "alphanumeric":
		return Of(digits + lower + upper), true
	case "letters":
		return Of(lower + upper), true
	case "ascii":
		return Set{ascii: [2]uint64{1<<64 - 1, 1<<64 - 1}}, true
	case "name":
		return Name(), true
	case "text":
		return Text(), true
	case "value-text":
		return Text().Without("()#~"), true
	case "nonascii":
		return Set{}.WithNonASCII(true), true
	}
	for _, group := range [...][2]string{
		{"blank", " "}, {"digits", digits}, {"lowercase", lower}, {"uppercase", upper}, {"newline", "\n"}, {"tab", "\t"},
		{"numeric", digits + ".-+^Ee"}, {"printable", textual + ",[]{}"},
	} {
		if group[0] == value {
			return Of(group[1]), true
		}
	}
	if utf8.RuneCountInString(value) == 1 {
		return Of(value), true
	}
	if _, after, found := strings.Cut(" "+singles, " "+value+" "); found && value != "" && !strings.Contains(value, " ") {
		return Of(after[:1]), true
	}
	return Set{}, false
}

// Plain returns the ASCII that a typographic character was typed for, and what
// the character is called. The name is "" for any other character.
func Plain(r rune) (ascii, name string) {
	switch r {
	case '\u00a0', '\u202f', '\u2007':
		return " ", "non-breaking space"
	case '‐', '‑', '‒', '–', '—', '―', '−':
		return "-", "typographic dash"
	case '‘', '’', '‚':
		return "'", "typographic quote"
	case '“', '”', '„':
		return `"`, "typographic quote"
	case '\u200b', '\u00ad', '\ufeff', '\u2060':
		return "", "invisible character"
	}
	return string(r), ""
}

// Straighten returns text with each typographic character as [Plain] gives it.
func Straighten(text string) string {
	var plain strings.Builder
	for _, r := range text {
		ascii, _ := Plain(r)
		plain.WriteString(ascii)
	}
	return plain.String()
}

// Describe names a character for a message.
func Describe(r rune) string {
	if _, name := Plain(r); name != "" {
		return fmt.Sprintf("the %s %U", name, r)
	}
	switch {
	case r == ' ':
		return "a blank"
	case r == '\t':
		return "a tab"
	case r == '\n':
		return "a line break"
	case !unicode.IsPrint(r):
		return fmt.Sprintf("the control character %U", r)
	}
	return fmt.Sprintf("the character %q", r)
}

// ParseAll returns the union of the sets that values name, less those that name none.
func ParseAll(values []string) (all Set) {
	for _, value := range values {
		set, _ := Parse(value)
		all = all.Union(set)
	}
	return all
}

// Explain words values of allowedCharacter for a message.
func Explain(values []string) string {
	words := make([]string, len(values))
	for i, value := range values {
		switch value {
		case "text":
			value = "any printable character but , [ ] { }"
		case "value-text":
			value = "any printable character but , [ ] { } ( ) # ~"
		case "nonascii":
			value = "characters beyond ASCII"
		}
		words[i] = value
	}
	return strings.Join(words, ", ")
}
