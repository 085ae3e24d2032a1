package graphviz

import (
	"bytes"
	"errors"
	"fmt"
)

// The resolutions of a PNG, in dots an inch.
const (
	LeastDPI = 36
	UsualDPI = 216
	MostDPI  = 1200
)

// PointsPerInch is Graphviz's unit of length.
const PointsPerInch = 72

// Past these bounds viewers show a PNG blank, or too small to read.
const (
	mostSide   = 16_000
	mostPixels = 80e6
)

// ErrTooLarge is the cause when a PNG is refused for its size.
var ErrTooLarge = errors.New("too large to be of use")

// CheckSize refuses a PNG of a picture that is so many points wide and high.
func CheckSize(width, height float64, dpi int) error {
	width, height = width*float64(dpi)/PointsPerInch, height*float64(dpi)/PointsPerInch
	if max(width, height) <= mostSide && width*height <= mostPixels {
		return nil
	}
	return fmt.Errorf("a PNG of %.0f by %.0f pixels is %w (the limits are %d a side and %.0f million in all)", width, height, ErrTooLarge, mostSide, mostPixels/1e6)
}

// declaredSize reads the bounding box of a graph that is laid out already.
func declaredSize(dot []byte) (width, height float64, found bool) {
	_, rest, found := bytes.Cut(dot, []byte(`bb="0,0,`))
	_, err := fmt.Fscanf(bytes.NewReader(rest), "%f,%f", &width, &height)
	return width, height, found && err == nil
}
