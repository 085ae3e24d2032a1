package render

import (
	"bytes"
	"embed"
	"encoding/json"
	"html"
	"strings"
)

//go:embed page
var pageFiles embed.FS

// HTML returns the view as a page that needs no other file and no network. Since
// its reader can unfold it, the page holds the tags that the other formats fold
// away, and only starts with them closed.
func (v *View) HTML() []byte {
	var data bytes.Buffer
	// The encoder spells <, > and & as escapes, so that no text can end the script
	// element, and it cannot fail on strings and numbers.
	_ = json.NewEncoder(&data).Encode(v.pageData())
	return []byte(strings.NewReplacer(
		"{{title}}", html.EscapeString(v.title()),
		"{{style}}", pageText("theme.css", "layout.css", "tree.css", "detail.css"),
		"{{data}}", data.String(),
		"{{script}}", pageText("dom.js", "model.js", "tree.js", "search.js", "detail.js", "sections.js", "main.js"),
	).Replace(pageText("page.html")))
}

// pageText joins embedded files. The scripts share one scope, in this order.
func pageText(names ...string) string {
	var text []byte
	for _, name := range names {
		data, _ := pageFiles.ReadFile("page/" + name) // embedded, so it cannot fail
		text = append(text, data...)
	}
	return string(text)
}
