package graphviz

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
)

func TestAPictureLeavesOutWhatWouldMakeItIllegibleAndSaysSo(t *testing.T) {
	var lines strings.Builder
	for i := range 20 {
		fmt.Fprintf(&lines, "* Kind%d\n", i)
		for j := range 40 {
			fmt.Fprintf(&lines, "** Thing%d-%d\n", i, j)
		}
	}
	small, large := schematest.Merged(t, schematest.Library("'''Tram'''")), schematest.Merged(t, schematest.Library("'''Top'''\n"+lines.String()))
	for name, c := range map[string]struct {
		s           *schema.Schema
		format      Format
		given, want render.Options
		notices     int
	}{
		"a library":         {small, PNG, render.Options{}, render.Options{LibraryOnly: true}, 1},
		"a standard schema": {schematest.Partner(t), SVG, render.Options{}, render.Options{}, 0},
		"a chosen part":     {small, SVG, render.Options{Root: "Item"}, render.Options{Root: "Item"}, 0},
		"a large SVG":       {large, SVG, render.Options{}, render.Options{LibraryOnly: true}, 1},
		"a large PNG":       {large, PNG, render.Options{}, render.Options{LibraryOnly: true, Depth: 2}, 2},
	} {
		notices := 0
		got := Runner{Notify: func(string) { notices++ }}.Legible(c.s, c.given, c.format)
		if !reflect.DeepEqual(got, c.want) || notices != c.notices {
			t.Errorf("%s: got %+v with %d notices", name, got, notices)
		}
	}
}
