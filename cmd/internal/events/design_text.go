package events

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/hedschema/hedschema/internal/phrase"
)

// Text returns the design for a person.
func (d Design) Text() string {
	if len(d.Variables) == 0 {
		return "No Condition-variable in " + phrase.Count(d.Events, "event") + ".\n"
	}
	var out strings.Builder
	var names, sizes []string
	for _, v := range d.Variables {
		names, sizes = append(names, phrase.Visible(v.Name)), append(sizes, fmt.Sprint(len(v.Levels)))
		fmt.Fprintf(&out, "%s (%s)\n", phrase.Visible(v.Name), phrase.Count(len(v.Levels), "level"))
		for _, l := range v.Levels {
			fmt.Fprintf(&out, "%8d  %s\n", l.Events, phrase.Visible(l.Name))
		}
		out.WriteString("\n")
	}
	if len(d.Variables) == 1 {
		return out.String() + phrase.Count(d.Events, "event") + " in all\n"
	}
	fmt.Fprintf(&out, "%s design over %s\n", strings.Join(sizes, " × "), phrase.Count(d.Events, "event"))
	rows := fmt.Appendf(nil, "%8s\t%s\n", "events", strings.Join(names, "\t"))
	for _, c := range d.Cells {
		levels := slices.Clone(c.Levels)
		for i := range levels {
			levels[i] = phrase.Visible(levels[i])
		}
		rows = fmt.Appendf(rows, "%8d\t%s\n", c.Events, strings.Join(levels, "\t"))
	}
	// Writes to a strings.Builder cannot fail.
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	_, _ = table.Write(rows)
	_ = table.Flush()
	return out.String()
}
