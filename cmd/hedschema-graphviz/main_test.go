package main

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/image/font"

	"github.com/hedschema/hedschema/cmd/internal/graphviz"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"hedschema-graphviz": main})
}

// diagram returns the DOT for one tag.
func diagram(t *testing.T, name, description string) []byte {
	t.Helper()
	s := &schema.Schema{}
	s.Add(&schema.Entry{Name: name, Description: description})
	view, err := render.New(s, render.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return view.DOT()
}

// texts returns the labels and tooltips of an SVG, which must be well formed.
func texts(t *testing.T, svg []byte) (all []string) {
	t.Helper()
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return all
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			all = append(all, string(token))
		case xml.StartElement:
			for _, a := range token.Attr {
				all = append(all, a.Value)
			}
		}
	}
}

func TestNamesAndDescriptionsStayText(t *testing.T) {
	for _, text := range []string{`say "so"`, "<b>x</b>", "</script>", "a & b &amp; &#65; &nbsp;", `\N\G\n\l\\ end\`, "]]> -- é漢"} {
		svg, err := draw(diagram(t, text, text), graphviz.SVG, 0, nil)
		if err != nil {
			t.Fatal(text, err)
		}
		got := texts(t, bytes.ReplaceAll(svg, []byte("&#160;"), []byte(" ")))
		if !slices.Contains(got, text) || !slices.Contains(got, text+": "+text) {
			t.Errorf("%s is not both a label and a tooltip in\n%s", text, svg)
		}
	}
}

func TestACountStandsClearOfItsName(t *testing.T) {
	s, tag := &schema.Schema{}, &schema.Entry{Name: "Lead-vehicle-braking"}
	s.Add(tag)
	view, _ := render.New(s, render.Options{Usage: map[*schema.Entry]int{tag: 4}})
	strokes, err := runGraphviz(view.DOT(), "json")
	var graph drawing
	if err := errors.Join(err, json.Unmarshal(strokes, &graph)); err != nil {
		t.Fatal(err)
	}
	starts := map[string]float64{}
	for _, node := range graph.Objects {
		for _, o := range node.Label {
			starts[o.Text] = o.At[0]
		}
	}
	face, err := loadFace(faceKey{pixels: 11})
	if err != nil {
		t.Fatal(err)
	}
	if end := starts[tag.Name] + float64(font.MeasureString(face, tag.Name).Ceil()); starts["4"] < end {
		t.Errorf("the name ends at %g and the count starts at %g", end, starts["4"])
	}
}

func TestVeryLongTextIsCut(t *testing.T) {
	long := strings.Repeat(`&\`, 100_000)
	svg, err := draw(diagram(t, long, long), graphviz.SVG, 0, nil)
	if err != nil || !slices.Contains(texts(t, svg), long[:199]+"…") {
		t.Error("the name is not cut short:", err)
	}
}

func TestAPNGHasItsText(t *testing.T) {
	var warnings []string
	darkPixels := func(name string) (count int) {
		data, err := draw(diagram(t, name, ""), graphviz.PNG, graphviz.UsualDPI, func(message string) { warnings = append(warnings, message) })
		if err != nil {
			t.Fatal(err)
		}
		picture, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		for y := range picture.Bounds().Dy() {
			for x := range picture.Bounds().Dx() {
				if _, _, blue, _ := picture.At(x, y).RGBA(); blue < 0x4000 {
					count++
				}
			}
		}
		return count
	}
	if light, heavy := darkPixels("..."), darkPixels("MéЖ"); heavy < light+300 || len(warnings) > 0 {
		t.Errorf("letters have %d dark pixels and dots %d; warnings: %v", heavy, light, warnings)
	}
	if darkPixels("漢"); len(warnings) != 1 {
		t.Errorf("a missing glyph gave the warnings %v", warnings)
	}
}

func TestWhatCannotBeDrawnIsRefused(t *testing.T) {
	for _, dot := range []string{"", "digraph {", "digraph { a [width=500] }"} {
		var stdout, stderr bytes.Buffer
		if status := run([]string{"-Tpng"}, strings.NewReader(dot), &stdout, &stderr); status != graphviz.ExitRefused || stdout.Len() > 0 {
			t.Errorf("%q: status %d, %s", dot, status, &stderr)
		}
	}
}

func TestACacheThatIsCutShortIsMended(t *testing.T) {
	runner, dot := graphviz.Runner{Cache: t.TempDir()}, diagram(t, "Tram", "")
	want, err := runner.Draw(t.Context(), dot, graphviz.SVG)
	if err != nil {
		t.Fatal(err)
	}
	cut := 0
	err = filepath.WalkDir(runner.Cache, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		cut++
		return os.Truncate(path, 1000)
	})
	if err != nil || cut == 0 {
		t.Fatalf("cut %d files: %v", cut, err)
	}
	if got, err := runner.Draw(t.Context(), dot, graphviz.SVG); err != nil || !bytes.Equal(got, want) {
		t.Error("the second picture differs:", err)
	}
}

func TestAPNGHasTheResolutionThatWasAskedFor(t *testing.T) {
	widths := map[int]int{}
	for _, dpi := range []int{72, 144} {
		data, err := draw(diagram(t, "Tram", ""), graphviz.PNG, dpi, nil)
		if err != nil {
			t.Fatal(err)
		}
		picture, err := png.Decode(bytes.NewReader(data)) // which checks every chunk
		if err != nil {
			t.Fatal(err)
		}
		_, stated, _ := bytes.Cut(data, []byte("pHYs"))
		if widths[dpi] = picture.Bounds().Dx(); binary.BigEndian.Uint32(stated) != map[int]uint32{72: 2835, 144: 5669}[dpi] {
			t.Errorf("%d dots an inch are stated as %d a metre", dpi, binary.BigEndian.Uint32(stated))
		}
	}
	if widths[144] != 2*widths[72] {
		t.Errorf("the widths are %v", widths)
	}
}
