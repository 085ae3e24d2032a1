// Package page holds the schema browser: plain JavaScript modules and styles that
// draw the page data of a render.View. files/browser.js has their interface.
package page

import (
	"embed"
	"html"
	"io/fs"
	"regexp"
	"strings"
)

//go:embed files
var embedded embed.FS

// Files returns the modules and the styles, in one folder.
func Files() fs.FS {
	files, _ := fs.Sub(embedded, "files") // the name is valid
	return files
}

// Document returns a page that shows data and needs no other file. The data is
// JSON in which "<" is escaped.
func Document(title string, data []byte) []byte {
	return []byte(strings.NewReplacer(
		"{{title}}", html.EscapeString(title),
		"{{style}}", text("theme.css")+text("layout.css")+text("browser.css"),
		"{{data}}", string(data),
		"{{script}}", inline("main.js", map[string]bool{}),
	).Replace(text("page.html")))
}

func text(name string) string {
	data, _ := fs.ReadFile(Files(), name) // embedded, so it cannot fail
	return string(data)
}

// inline returns a module after those that it imports, as one script. So an import
// is one line with no renaming, and no two modules declare the same name.
func inline(name string, done map[string]bool) string {
	if done[name] {
		return ""
	}
	done[name] = true
	importLine := regexp.MustCompile(`^import \{.*\} from "\./(.+)";`)
	var script strings.Builder
	for line := range strings.Lines(text(name)) {
		if match := importLine.FindStringSubmatch(line); match != nil {
			script.WriteString(inline(match[1], done))
		} else {
			script.WriteString(strings.TrimPrefix(line, "export "))
		}
	}
	return script.String()
}
