package web

import (
	"embed"
	"io/fs"
	"net/http"
	"path"
	"strings"

	"github.com/hedschema/hedschema/internal/page"
)

//go:embed page
var embedded embed.FS

// ServeAsset answers with an embedded module or style sheet: the schema browser's,
// this package's, or one in more. They all seem to be in one folder.
func ServeAsset(w http.ResponseWriter, r *http.Request, more ...fs.FS) {
	// The system's own table of types is not asked, since on Windows it may be wrong.
	kind := map[string]string{".js": "text/javascript", ".css": "text/css"}[path.Ext(r.URL.Path)]
	own, _ := fs.Sub(embedded, "page") // the name is valid
	for _, files := range append([]fs.FS{page.Files(), own}, more...) {
		if data, err := fs.ReadFile(files, strings.TrimPrefix(r.URL.Path, "/")); err == nil && kind != "" && r.Method == http.MethodGet {
			w.Header().Set("Content-Type", kind+"; charset=utf-8")
			_, _ = w.Write(data) // a reader who has left needs no answer
			return
		}
	}
	http.NotFound(w, r)
}
