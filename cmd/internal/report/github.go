package report

import (
	"bufio"
	"fmt"
	"path/filepath"
	"strings"
)

// github prints workflow commands, which GitHub shows on the lines of a pull request.
func (r Report) github(w *bufio.Writer) {
	data := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	p := printer{w: w}
	for _, d := range r.Diagnostics {
		place, message := "", d.Message
		if line, column := d.Span.Position(); line > 0 {
			place = fmt.Sprintf("file=%s,line=%d,col=%d,", property.Replace(filepath.ToSlash(d.Span.File())), line, column)
		}
		for _, note := range d.Notes {
			message += "\nnote: " + strings.TrimSuffix(note.Message+": "+note.Span.String(), ": ")
		}
		if d.Help != "" {
			message += "\nhelp: " + d.Help
		}
		p.line("::", string(d.Severity), " ", place, "title=", string(d.Code), "::", data.Replace(message))
	}
}
