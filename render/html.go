package render

import (
	"encoding/json"

	"github.com/hedschema/hedschema/internal/page"
)

// HTML returns the view as a page that needs no other file and no network. Since
// its reader can unfold it, the page holds the tags that the other formats fold
// away, and only starts with them closed.
func (v *View) HTML() []byte {
	if v.isEmpty() {
		return nil
	}
	return page.Document(v.title(), v.PageData())
}

// PageData returns the JSON that the script of [View.HTML] draws. Its fields follow
// that script, and may change with it.
func (v *View) PageData() []byte {
	if v.isEmpty() {
		return nil
	}
	// Marshal spells <, > and & as escapes, so that no text can end a script
	// element, and it cannot fail on strings and numbers.
	data, _ := json.Marshal(v.pageData())
	return data
}
