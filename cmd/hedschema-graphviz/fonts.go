package main

import (
	"fmt"

	"github.com/go-fonts/liberation/liberationsansbold"
	"github.com/go-fonts/liberation/liberationsansitalic"
	"github.com/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
)

// The flags of xdot's "t" operation.
const (
	bold   = 1
	italic = 2
	struck = 32
)

// fonts holds the faces of Liberation Sans, which is built in so that a PNG is
// the same on every machine. It has the widths of Helvetica, which the SVG names.
type fonts struct {
	faces   map[faceKey]font.Face
	missing rune // the first character that had no glyph
}

type faceKey struct {
	pixels float64
	flags  int
}

// face returns the face in which to draw text.
func (f *fonts) face(pixels float64, flags int, text string) (font.Face, error) {
	key := faceKey{pixels, flags & (bold | italic)}
	if f.faces[key] == nil {
		face, err := loadFace(key)
		if err != nil {
			return nil, fmt.Errorf("cannot load the font: %w", err)
		}
		if f.faces == nil {
			f.faces = map[faceKey]font.Face{}
		}
		f.faces[key] = face
	}
	for _, r := range text {
		if _, found := f.faces[key].GlyphAdvance(r); !found && f.missing == 0 {
			f.missing = r
		}
	}
	return f.faces[key], nil
}

func loadFace(key faceKey) (font.Face, error) {
	data := liberationsansregular.TTF
	if key.flags&bold != 0 {
		data = liberationsansbold.TTF
	} else if key.flags&italic != 0 {
		data = liberationsansitalic.TTF
	}
	parsed, err := opentype.Parse(data)
	if err != nil {
		return nil, err
	}
	return opentype.NewFace(parsed, &opentype.FaceOptions{Size: key.pixels, DPI: 72})
}
