package web

import (
	"bytes"
	_ "embed" // for the files of the panel
	"slices"
)

var (
	//go:embed page/panel.html
	panelHTML string
	//go:embed page/panel.css
	panelCSS string
)

// withPanel adds the diagnostics and the annotation box to a rendered page. They
// go before the page's own script, so as to hear of its first load.
func withPanel(page []byte) []byte {
	before, after, _ := bytes.Cut(page, []byte("</main>"))
	return slices.Concat(before, []byte("</main>\n<style>\n"+panelCSS+"</style>\n"+panelHTML), after)
}
