package render

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
)

const transit = `'''Vehicle''' {rooted=Device, suggestedTag=Color} [Carries people.]
* Bus {deprecatedFrom=1.0.0} [Runs on roads.]
* Tram {relatedTag=Bus} [Runs on rails, unlike a bus.]
** Horse-tram
** Tram-length
*** # {takesValue, unitClass=physicalLengthUnits}`

func library(t schematest.T, tags string) *schema.Schema {
	return schematest.Merged(t, schematest.Library(tags))
}

func mustView(t schematest.T, s *schema.Schema, options Options) *View {
	t.Helper()
	v, err := New(s, options)
	if err != nil {
		t.Fatal(err)
	}
	return v
}

// release returns a schema and a diff with every kind of change.
func release(t *testing.T) (*schema.Schema, *diffver.Diff) {
	t.Helper()
	before := library(t, `'''Vehicle'''
* Bus {hedId=HED_0090001}
* Cart
** Ox-cart
* Ferry
** Barge
* Tram [Old words.]
** Trailer
'''Stop'''
* Platform`)
	after := library(t, `'''Vehicle'''
* Coach {hedId=HED_0090001}
** Trailer
* Ferry {hedId=HED_0090002}
** Barge
* Taxi
* Tram [New words.]
'''Stop'''
* Platform`)
	d, err := diffver.Compare(before, after, diffver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return after, d
}

func TestTreeShowsWhatTheOptionsSelect(t *testing.T) {
	s := library(t, transit)
	after, d := release(t)
	usage := map[*schema.Entry]int{s.Tag("Tram"): 1200, s.Tag("Horse-tram"): 4}
	for name, test := range map[string]struct {
		s       *schema.Schema
		options Options
		want    string
	}{
		"library only": {s, Options{LibraryOnly: true}, `
○ Item
└─ ○ Object
   └─ ○ Device
      └─ ◆ Vehicle
         ├─ ● Bus  (deprecated)
         └─ ● Tram
            ├─ ● Horse-tram
            └─ ● Tram-length
               └─ # physicalLengthUnits (m)

Key: ● library tag   ◆ rooted library tag   ○ partner tag   # placeholder (default unit)`},
		"the path to a root takes no depth": {s, Options{LibraryOnly: true, Depth: 1}, `
○ Item
└─ ○ Object
   └─ ○ Device
      └─ ◆ Vehicle
         └─ … 4 more tags

Key: ◆ rooted library tag   ○ partner tag`},
		"a placeholder stays with its tag": {s, Options{Root: "vehicle/TRAM", Depth: 1}, `
● Tram
├─ ● Horse-tram
└─ ● Tram-length
   └─ # physicalLengthUnits (m)

Key: ● library tag   # placeholder (default unit)`},
		"usage": {s, Options{Root: "Tram", Usage: usage}, `
● Tram  █ 1,200
├─ ● Horse-tram  ▂ 4
└─ ● Tram-length  ·
   └─ # physicalLengthUnits (m)

Key: ● library tag   # placeholder (default unit)
Events: · 0   ▁ 1–2   ▂ 3–9   ▄ 10–29   ▆ 30–99   █ 100+`},
		"a release": {after, Options{Since: d, LibraryOnly: true}, `
● Vehicle
├─ ● = Coach  (was Bus)
│  └─ ● → Trailer  (from Tram)
├─ ● + Taxi
├─ ● ~ Tram  (description changed)
├─ ● − Cart
│  └─ ● − Ox-cart
└─ … 2 unchanged tags
… 2 unchanged tags

Key: ● library tag
Changes: + added   − removed   → moved   = renamed   ~ changed`},
		"a cut counts the changes that it hides": {after, Options{Since: d, LibraryOnly: true, Depth: 1}, `
● Vehicle
└─ … 8 more tags with 6 changes
… 2 unchanged tags

Key: ● library tag`},
		"a removed root": {after, Options{Since: d, Root: "Ox-cart"}, `
● − Ox-cart

Key: ● library tag
Changes: − removed`},
	} {
		t.Run(name, func(t *testing.T) {
			_, got, _ := strings.Cut(string(mustView(t, test.s, test.options).Tree(false)), "\n")
			if diff := cmp.Diff(test.want+"\n", got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestATagRemovedAsALibraryGainsAPartnerIsTheLibrarys(t *testing.T) {
	before := &schema.Schema{Header: schema.Header{Library: schema.Text{Value: "demo"}}}
	before.Add(&schema.Entry{Name: "Cart"})
	after := library(t, transit)
	d, err := diffver.Compare(before, after, diffver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if tree := string(mustView(t, after, Options{Since: d, LibraryOnly: true}).Tree(false)); !strings.Contains(tree, "● − Cart") {
		t.Error(tree)
	}
}

func TestOptionsThatShowNothingAreExplained(t *testing.T) {
	s := library(t, transit)
	for want, test := range map[string]struct {
		s       *schema.Schema
		options Options
	}{
		`did you mean "Vehicle"?`: {s, Options{Root: "Device/Vehicel"}},
		"no tag under Event":      {s, Options{Root: "Event", LibraryOnly: true}},
		"is a standard schema":    {schematest.Partner(t), Options{LibraryOnly: true}},
	} {
		if _, err := New(test.s, test.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func formats(v *View) map[string]func() []byte {
	return map[string]func() []byte{"tree": func() []byte { return v.Tree(false) }, "dot": v.DOT, "mermaid": v.Mermaid, "html": v.HTML}
}

func TestEveryFormatHasTheMarksAndTheirLegend(t *testing.T) {
	s, d := release(t)
	options := Options{Since: d, Usage: map[*schema.Entry]int{s.Tag("Taxi"): 4321}}
	again := formats(mustView(t, s, options))
	for name, format := range formats(mustView(t, s, options)) {
		text := string(format())
		for _, want := range []string{"Ox-cart", "was Bus", "from Tram", "321", "Events", "100–999", "removed", "renamed"} {
			if !strings.Contains(text, want) {
				t.Errorf("%s lacks %q", name, want)
			}
		}
		if text != string(again[name]()) {
			t.Errorf("%s differs from one run to the next", name)
		}
	}
}

func TestMarkupInANameIsEscaped(t *testing.T) {
	s := &schema.Schema{}
	s.Add(&schema.Entry{Name: "a\"<x>&\\N\x1b", Description: "</script>"})
	wants := map[string]string{
		"tree":    `a"<x>&\N` + "\uFFFD",
		"dot":     `a&#34;&#60;x&#62;&amp;\\N`,
		"mermaid": `a#34;#60;x#62;#38;#92;N`,
		"html":    `a\"\u003cx\u003e\u0026\\N\u001b`,
	}
	for name, format := range formats(mustView(t, s, Options{})) {
		if text := string(format()); !strings.Contains(text, wants[name]) || strings.Contains(text, "\x1b") {
			t.Errorf("%s lacks %s, or has a control character", name, wants[name])
		}
	}
}

func TestBoxesNeverOverlapOrLeaveThePicture(t *testing.T) {
	partner := schematest.Partner(t)
	schematest.Check(t, func(t *rapid.T) {
		before, _ := merge.Partner(schematest.GenerateLibrary(t), partner)
		after, _ := merge.Partner(schematest.GenerateLibrary(t), partner)
		options := Options{Depth: rapid.IntRange(0, 4).Draw(t, "depth"), LibraryOnly: rapid.Bool().Draw(t, "library only")}
		if rapid.Bool().Draw(t, "since") {
			options.Since, _ = diffver.Compare(before, after, diffver.Options{NoWitnesses: true})
		}
		l := &layout{view: mustView(t, after, options)}
		boxes := l.placeForest(l.view.folded())
		for i := 0; i < len(boxes); i++ {
			a := boxes[i]
			if a.y < a.height/2 || a.y+a.height/2 > l.height || a.x+a.width > l.width {
				t.Fatalf("%s leaves the picture", a.label)
			}
			for _, b := range boxes[:i] {
				if a.x < b.x+b.width && b.x < a.x+a.width && 2*max(a.y-b.y, b.y-a.y) < a.height+b.height {
					t.Fatalf("%s overlaps %s", a.label, b.label)
				}
			}
			boxes = append(boxes, a.below...)
		}
	})
}

func TestATallForestIsDealtIntoColumns(t *testing.T) {
	s := &schema.Schema{}
	for range 10 {
		s.Add(chains(9, 1).Section(schema.KindTag)[0])
	}
	l := &layout{view: mustView(t, s, Options{})}
	trees := l.placeForest(l.view.folded())
	if trees[0].y != trees[3].y && trees[0].y != trees[5].y || l.height > 2*l.width {
		t.Errorf("the picture is %g by %g", l.width, l.height)
	}
}

// chains returns a schema of so many tags, in chains of a depth under one top node.
func chains(tags, depth int) *schema.Schema {
	s, top := &schema.Schema{}, &schema.Entry{Name: "Top"}
	s.Add(top)
	var parent *schema.Entry
	for i := range tags {
		if i%depth == 0 {
			parent = top
		}
		e := &schema.Entry{Name: fmt.Sprint("Tag-", i), Description: "A generated tag."}
		parent.Add(e)
		parent = e
	}
	return s
}

func BenchmarkFormats(b *testing.B) {
	for _, depth := range []int{1, 199} {
		for _, tags := range []int{20_000, 200_000} {
			s := chains(tags, depth)
			for _, name := range []string{"tree", "dot", "mermaid", "html"} {
				b.Run(fmt.Sprintf("%s/depth=%d/tags=%d", name, depth, tags), func(b *testing.B) {
					for b.Loop() {
						formats(mustView(b, s, Options{}))[name]()
					}
				})
			}
		}
	}
}
