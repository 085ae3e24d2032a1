package textfile

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/lazy"
)

// declarationBytes is more than any XML declaration takes.
const declarationBytes = 512

// Blanks before the declaration are a fault, but one for the XML reader to name.
var encodingDeclaration = lazy.Regexp(`^\s*<\?xml\s[^<>]*?encoding\s*=\s*["']([\w.:-]+)["']`)

// declaration returns the encoding that an XML declaration at the start of text
// names (XML 1.0, 4.3.3), and its offset. The name is empty if there is none.
func declaration(text string) (name string, at int) {
	if !strings.Contains(text[:min(len(text), declarationBytes)], "encoding") {
		return "", 0
	}
	match := encodingDeclaration().FindStringSubmatchIndex(text[:min(len(text), declarationBytes)])
	if match == nil {
		return "", 0
	}
	return text[match[2]:match[3]], match[2]
}

// codecNamed returns nil for a name that is unknown. The web's names add
// spellings, such as cp1252, that programs write although IANA lacks them.
func codecNamed(name string) encoding.Encoding {
	codec, _ := ianaindex.IANA.Encoding(name)
	if codec == nil {
		codec, _ = htmlindex.Get(name)
	}
	return codec
}

// asDeclared returns the encoding that unmarked data declares. It returns UTF-8
// if there is none, or if the bytes show that the declaration is untrue.
func asDeclared(data []byte) Encoding {
	name, _ := declaration(string(data[:min(len(data), declarationBytes)]))
	codec := codecNamed(name)
	if codec == nil || codec == unicode.UTF8 {
		return Encoding{}
	}
	// Text in another encoding is next to never valid UTF-8 by chance, while
	// editors save as UTF-8 without touching the declaration.
	if at, hasUTF8 := firstInvalid(data); hasUTF8 && at < 0 {
		return Encoding{}
	}
	text, err := codec.NewDecoder().String(string(data))
	if still, _ := declaration(text); err != nil || still != name {
		return Encoding{} // such as UTF-16, in which the declaration would not have been legible
	}
	// Windows saves its own letters, such as curly quotes, where ASCII has
	// nothing and ISO-8859-1 has controls. The web's table knows those pairs.
	isGap := func(r rune) bool { return r == utf8.RuneError || 0x80 <= r && r < 0xA0 }
	if wider, _ := htmlindex.Get(name); wider != nil && wider != codec && strings.ContainsFunc(text, isGap) {
		if wider == charmap.Windows1252 && !looksWestern(data) {
			return Encoding{}
		}
		codec = wider
	}
	return Encoding{codec: codec, declared: true}
}

// name returns what an XML declaration calls e.
func (e Encoding) name() string {
	if e.codec == nil {
		return "UTF-8"
	}
	if name, err := ianaindex.MIME.Name(e.codec); err == nil {
		return name
	}
	return fmt.Sprint(e.codec)
}

// contradiction warns if source, which was read in e, declares another encoding.
func contradiction(source *diag.Source, e Encoding) diag.List {
	declared, at := declaration(source.Text)
	codec, actual := codecNamed(declared), e.name()
	// UTF-16 and UTF-32 stand for either order of bytes.
	isFamily := len(declared) == len("UTF-16") && strings.HasPrefix(actual, strings.ToUpper(declared))
	if declared == "" || isFamily || codec != nil && (Encoding{codec: codec}).name() == actual {
		return nil
	}
	const message = "the file declares the encoding %s, but was read as %s, which its bytes show"
	return diag.List{diag.Warningf(diag.FileInvalid, source.Span(at, at+len(declared)), message, declared, actual).
		WithHelp(`other programs may misread it: save it as UTF-8, with encoding="UTF-8"`)}
}
