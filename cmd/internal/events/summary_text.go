package events

import (
	"fmt"
	"strings"

	"github.com/hedschema/hedschema/internal/phrase"
)

// Text returns the summary for a person.
func (s Summary) Text() string {
	var out strings.Builder
	fmt.Fprintf(&out, "Tags in %s (total: the tag or any below it)\n%8s %8s\n", phrase.Count(s.Events, "event"), "total", "itself")
	for _, t := range s.Tags {
		own := ""
		if t.Count > 0 {
			own = fmt.Sprint(t.Count)
		}
		fmt.Fprintf(&out, "%8d %8s  %s%s\n", t.Total, own, strings.Repeat("  ", strings.Count(t.Path, "/")), phrase.Visible(t.Name))
	}
	if len(s.Unused) > 0 {
		fmt.Fprintf(&out, "\nLibrary tags never used (%d)\n", len(s.Unused))
		const width = 100
		line := " "
		for _, name := range s.Unused {
			if len(line)+len(name) > width {
				out.WriteString(line + "\n")
				line = " "
			}
			line += " " + phrase.Visible(name)
		}
		out.WriteString(line + "\n")
	}
	if len(s.Extensions) > 0 {
		out.WriteString("\nExtensions, the candidates for the next release\n")
	}
	for _, e := range s.Extensions {
		fmt.Fprintf(&out, "%8d  %s (in %s)\n", e.Count, phrase.Visible(e.Tag), phrase.Count(e.Tables, "table"))
	}
	return out.String()
}
