package render

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/hedschema/hedschema/internal/browsertest"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

const selectedName = ".row[aria-selected=true] .name"

func openPage(t *testing.T, s *schema.Schema, options Options, fragment string) *browsertest.Page {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	if err := os.WriteFile(path, mustView(t, s, options).HTML(), 0o666); err != nil {
		t.Fatal(err)
	}
	return browsertest.Open(t, "file://"+filepath.ToSlash(path)+fragment)
}

func TestPageSearchesNamesThenDescriptions(t *testing.T) {
	p := openPage(t, library(t, transit), Options{}, "")
	p.Type("/bus")
	p.ExpectText(".result .name", "Bus|Tram")
	p.Type(kb.ArrowDown + kb.Enter)
	p.ExpectText(selectedName, "Tram")
	p.Expect("location.hash", "#Tram")
	p.Type("/(*")
	p.ExpectText(".result", "")
	p.Type(kb.Escape + "/minute" + kb.Enter)
	p.ExpectText(".entry.chosen > a", "minute")
}

func TestPageFollowsDeepLinks(t *testing.T) {
	p := openPage(t, library(t, transit), Options{}, "#tram/tram-length")
	p.ExpectText(selectedName, "Tram-length")
	p.ExpectText(".detail .path", "Item/Object/Device/Vehicle/Tram/Tram-length")
	p.Click(`.detail a[href="#Bus"]`)
	p.ExpectText(".detail h2", "Bus")
	p.Eval("history.back()")
	p.Click(`.detail a[href="#/unit/inch"]`)
	p.ExpectText(".entry.chosen > a", "inch")
	p.Eval(`location.hash = "#Tram-length/%23"`)
	p.ExpectText(selectedName, "# physicalLengthUnits (m)")
	p.Eval(`location.hash = "#Gone%"`)
	p.ExpectText(".detail h2", "This page has no tag “Gone%”")
}

func TestPageInheritsAsTheModelDoes(t *testing.T) {
	s := library(t, transit)
	p := openPage(t, s, Options{Root: "Tram"}, "")
	for _, name := range []string{"Tram", "Horse-tram", "Tram-length"} {
		var want []string
		for _, a := range s.Inherited(s.Tag(name)) {
			want = append(want, a.From.Name)
		}
		p.Eval(`location.hash = "#` + name + `"`)
		p.ExpectText(".detail h2", name)
		p.ExpectText(".detail .from a", strings.Join(want, "|"))
	}
}

func TestPageWorksByKeyboardAndOnAPhone(t *testing.T) {
	p := openPage(t, schematest.Partner(t), Options{}, "")
	p.Type("1")
	p.ExpectText(".row .name", "Event|Action|Item|Property")
	p.Type(kb.ArrowDown + kb.ArrowDown + kb.ArrowRight + kb.ArrowRight)
	p.ExpectText(selectedName, "Move")
	p.Type(kb.ArrowLeft + kb.ArrowLeft)
	p.ExpectText(".row .name", "Event|Action|Item|Property")
	p.Click(`[data-levels=All]`)
	p.Click(`[data-tag=Move] .name`)
	p.Type(kb.End)
	p.ExpectText(selectedName, "Onset")

	background := "getComputedStyle(document.body).backgroundColor"
	before := p.Eval(background)
	p.Click("#theme")
	p.Expect(background+` === "`+before+`"`, "false")
	p.Resize(360, 700)
	p.Expect("document.documentElement.scrollWidth", "360")
	p.Click(".detail .close")
	p.Expect(`document.querySelector(".detail").checkVisibility()`, "false")
}

func TestPageShowsARelease(t *testing.T) {
	s, d := release(t)
	p := openPage(t, s, Options{Since: d}, "")
	p.Click(".changes-only")
	p.ExpectText(".row .name", "Vehicle|Coach|Trailer|Taxi|Tram|Cart|Ox-cart")
	p.Click(`.tabs a[href="#/changes"]`)
	p.ExpectText(".section del, .section ins", "Old|New")
	p.Click(`.section a[href="#Cart"]`)
	p.ExpectText(".detail .badge.removed", "− removed")
}

func TestPageKeepsMarkupAsText(t *testing.T) {
	const markup = `</script><!--<img src=x>"'&amp;\{{data}}`
	s := &schema.Schema{Header: schema.Header{Version: schema.Text{Value: markup}}}
	s.Add(&schema.Entry{Name: markup, Description: markup, Attributes: []schema.Attribute{{Name: "constructor", Value: markup}}})
	s.Add(&schema.Entry{Kind: schema.KindSource, Name: "Book", Link: "javascript:void(0)"})
	p := openPage(t, s, Options{}, "")
	p.Click(".row .name")
	p.ExpectText("h1, .detail h2, .detail .description, .detail dd", "HED "+strings.Repeat(markup+"|", 3)+markup)
	p.Click(`.tabs a[href="#/source"]`)
	p.ExpectText(".section a", "Book")
	p.Expect("document.images.length", "0")
}

func TestPageDrawsOnlyTheRowsInSight(t *testing.T) {
	p := openPage(t, chains(20_000, 1), Options{}, "#Tag-19999")
	p.ExpectText(selectedName, "Tag-19999")
	p.Expect(`document.querySelectorAll(".row").length < 200`, "true")
}

func TestAClickSurvivesARedrawBetweenPressAndRelease(t *testing.T) {
	p := openPage(t, library(t, transit), Options{}, "#Tram")
	p.Eval(`addEventListener("mousedown", () => document.querySelector(".tree").dispatchEvent(new Event("scroll")))`)
	p.Click("[data-tag=Bus] .name")
	p.ExpectText(".detail h2", "Bus")
}
