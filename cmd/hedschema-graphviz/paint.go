package main

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fogleman/gg"

	"github.com/hedschema/hedschema/cmd/internal/graphviz"
)

// A drawing is a graph, a node or an edge in Graphviz's JSON output.
type drawing struct {
	Box     string      `json:"bb"`
	Pad     string      `json:"pad"`
	Shape   []operation `json:"_draw_"`
	Label   []operation `json:"_ldraw_"`
	Head    []operation `json:"_hdraw_"`
	Tail    []operation `json:"_tdraw_"`
	Objects []drawing   `json:"objects"`
	Edges   []drawing   `json:"edges"`
}

// An operation is one step of the xdot format. A capital fills its shape.
type operation struct {
	Op     string       `json:"op"`
	Color  string       `json:"color"`
	Style  string       `json:"style"`
	Points [][2]float64 `json:"points"`
	Rect   [4]float64   `json:"rect"`
	Size   float64      `json:"size"`
	Flags  int          `json:"fontchar"`
	At     [2]float64   `json:"pt"`
	Align  string       `json:"align"`
	Width  float64      `json:"width"`
	Text   string       `json:"text"`
}

// A canvas paints operations, each of which may change the pen for the next.
type canvas struct {
	*gg.Context
	scale     float64 // pixels to a point
	left, top float64 // in Graphviz's points, whose y grows upward
	fonts     fonts

	line, fill string
	size       float64
	flags      int
}

// paint returns as a PNG the strokes that Graphviz gave in JSON.
func paint(strokes []byte, dpi int, warn func(string)) ([]byte, error) {
	var graph drawing
	if err := json.Unmarshal(strokes, &graph); err != nil {
		return nil, fmt.Errorf("cannot read the layout: %w", err)
	}
	var x0, y0, x1, y1 float64
	if _, err := fmt.Sscanf(graph.Box, "%f,%f,%f,%f", &x0, &y0, &x1, &y1); err != nil {
		return nil, fmt.Errorf("the layout has no size: %w", err)
	}
	inches, _ := strconv.ParseFloat(graph.Pad, 64)
	pad := math.Round(max(4, 72*inches))
	width, height := x1-x0+2*pad, y1-y0+2*pad
	if err := graphviz.CheckSize(x1-x0, y1-y0, dpi); err != nil {
		return nil, err
	}
	scale := float64(dpi) / graphviz.PointsPerInch
	c := &canvas{Context: gg.NewContext(int(width*scale), int(height*scale)), scale: scale, left: x0 - pad, top: y1 + pad}
	c.SetRGB(1, 1, 1)
	c.Clear()
	graph.Shape = nil // the background, which is paper already
	for _, d := range slices.Concat(graph.Edges, graph.Objects, []drawing{graph}) {
		for _, operations := range [][]operation{d.Shape, d.Head, d.Tail, d.Label} {
			if err := c.perform(operations); err != nil {
				return nil, err
			}
		}
	}
	if missing := c.fonts.missing; missing != 0 {
		warn(fmt.Sprintf("the font of a PNG has no %q, which is drawn as a box; an SVG uses the reader's fonts", missing))
	}
	var out bytes.Buffer
	if err := c.EncodePNG(&out); err != nil {
		return nil, err
	}
	return withResolution(out.Bytes(), dpi), nil
}

// withResolution adds the chunk from which a word processor or a journal reads a
// PNG's size on paper. It goes after the signature and the header.
func withResolution(png []byte, dpi int) []byte {
	const afterHeader, inchesPerMetre, perMetre = 33, 39.3701, 1
	dots := binary.BigEndian.AppendUint32(nil, uint32(math.Round(float64(dpi)*inchesPerMetre)))
	chunk := slices.Concat([]byte("pHYs"), dots, dots, []byte{perMetre})
	length := binary.BigEndian.AppendUint32(nil, uint32(len(chunk)-len("pHYs")))
	return slices.Insert(png, afterHeader, slices.Concat(length, chunk, binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(chunk)))...)
}

func (c *canvas) pixel(point [2]float64) (x, y float64) {
	return (point[0] - c.left) * c.scale, (c.top - point[1]) * c.scale
}

func (c *canvas) perform(operations []operation) error {
	c.setStyle("solid")
	c.setStyle("setlinewidth(1)")
	c.flags = 0
	for _, o := range operations {
		switch o.Op {
		case "c":
			c.line = o.Color
		case "C":
			c.fill = o.Color
		case "S":
			c.setStyle(o.Style)
		case "F":
			c.size = o.Size
		case "t":
			c.flags = o.Flags
		case "T":
			if err := c.text(o); err != nil {
				return err
			}
		case "e", "E", "p", "P", "b", "B", "L":
			c.shape(o)
		}
	}
	return nil
}

func (c *canvas) setStyle(style string) {
	switch width, isWidth := strings.CutPrefix(style, "setlinewidth("); {
	case isWidth:
		points, _ := strconv.ParseFloat(strings.TrimSuffix(width, ")"), 64)
		c.SetLineWidth(points * c.scale)
	case style == "dashed":
		c.SetDash(4*c.scale, 3*c.scale)
	case style == "dotted":
		c.SetDash(0.6*c.scale, 2.6*c.scale)
	case style == "solid":
		c.SetDash()
	}
}

func (c *canvas) shape(o operation) {
	switch kind := strings.ToLower(o.Op); {
	case kind == "e":
		x, y := c.pixel([2]float64{o.Rect[0], o.Rect[1]})
		c.DrawEllipse(x, y, o.Rect[2]*c.scale, o.Rect[3]*c.scale)
	case kind == "b" && len(o.Points) > 0:
		c.MoveTo(c.pixel(o.Points[0]))
		for i := 1; i+2 < len(o.Points); i += 3 {
			c.curve(o.Points[i-1], o.Points[i], o.Points[i+1], o.Points[i+2])
		}
	default:
		for _, point := range o.Points {
			c.LineTo(c.pixel(point))
		}
		if kind == "p" {
			c.ClosePath()
		}
	}
	if o.Op == "E" || o.Op == "P" || o.Op == "B" {
		c.SetHexColor(c.fill)
		c.FillPreserve()
	}
	c.SetHexColor(c.line)
	c.Stroke()
}

// curve adds a Bézier segment. The stroker leaves blots where it is given many
// short pieces, so a straight segment goes in whole and a bend in a few.
func (c *canvas) curve(p0, p1, p2, p3 [2]float64) {
	steps := 1
	if along := func(i int) bool { return p0[i] == p1[i] && p1[i] == p2[i] && p2[i] == p3[i] }; !along(0) && !along(1) {
		steps = min(64, 4+int(math.Hypot(p3[0]-p0[0], p3[1]-p0[1])/2))
	}
	for step := 1; step <= steps; step++ {
		t := float64(step) / float64(steps)
		u := 1 - t
		at := func(i int) float64 { return u*u*u*p0[i] + 3*u*u*t*p1[i] + 3*u*t*t*p2[i] + t*t*t*p3[i] }
		c.LineTo(c.pixel([2]float64{at(0), at(1)}))
	}
}

func (c *canvas) text(o operation) error {
	face, err := c.fonts.face(c.size*c.scale, c.flags, o.Text)
	if err != nil {
		return err
	}
	c.SetFontFace(face)
	c.SetHexColor(cmp.Or(c.line, "#000000"))
	x, y := c.pixel(o.At)
	width, _ := c.MeasureString(o.Text)
	switch o.Align {
	case "c":
		x -= width / 2
	case "r":
		x -= width
	}
	c.DrawString(o.Text, x, y)
	if c.flags&struck != 0 {
		c.DrawRectangle(x, y-0.32*c.size*c.scale, width, 0.06*c.size*c.scale)
		c.Fill()
	}
	return nil
}
