package diffver

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/schema"
)

// Layout adjusts how a diff is written.
type Layout struct {
	Color  bool // for text
	Unfold bool // a line for every change, however many are alike
}

// mostAlike is how many changes of one sort are listed before they fold into a line.
const mostAlike = 25

// mostWitnesses is how many are shown for a subtree.
const mostWitnesses = 3

// An item is one line of a changelog, with what is said beneath it.
type item struct {
	headline string
	details  []string
	below    []*schema.Entry // the rest of an added subtree
}

// items returns the lines for the changes of one owner and level.
func (d *Diff) items(partner bool, level Level, s style, unfold bool) (items []item) {
	type sort struct {
		section, attribute string
		kind               Kind
		gained, lost       bool
	}
	sortOf := func(c Change) sort {
		return sort{c.Section, c.Attribute, c.Kind, c.Kind == Attribute && c.From == "", c.Kind == Attribute && c.To == ""}
	}
	var changes []Change
	alike, listed := map[sort]int{}, map[*schema.Entry]Change{}
	for _, c := range d.Changes {
		if c.Partner != partner || c.Level != level {
			continue
		}
		if changes = append(changes, c); c.Kind == Added || c.Kind == Removed {
			listed[c.entry()] = c
		} else if c.Witness == "" && (c.Kind == Attribute || c.Kind == Description) {
			alike[sortOf(c)]++
		}
	}
	for _, c := range changes {
		switch count := alike[sortOf(c)]; {
		case unfold:
			items = append(items, c.item(s, nil))
		case (c.Kind == Added || c.Kind == Removed) && listed[c.entry().Parent].Kind == c.Kind: // named with its subtree
		case c.Witness != "" || 0 <= count && count <= mostAlike:
			items = append(items, c.item(s, listed))
		case count > 0:
			items = append(items, item{headline: c.bulk(count, s)})
			alike[sortOf(c)] = -1
		}
	}
	return items
}

// item describes c, with the changes of the same kind that are listed below it.
func (c Change) item(s style, listed map[*schema.Entry]Change) item {
	it := item{headline: c.headline(s)}
	if c.Kind == Added && c.New.Description != "" {
		it.details = append(it.details, s.text(oneLine(c.New.Description)))
	}
	var below, witnesses []string
	var visit func(Change)
	visit = func(c Change) {
		if c.Witness != "" && (!s.calm || !c.newTag) {
			witnesses = append(witnesses, s.name(c.Witness))
		}
		if c.Kind != Added && c.Kind != Removed {
			return
		}
		for _, child := range c.entry().Children {
			if change, found := listed[child]; found {
				below = append(below, s.name(change.Name))
				if change.Kind == Added {
					it.below = append(it.below, child)
				}
				visit(change)
			}
		}
	}
	if visit(c); len(below) > 0 {
		it.details = append(it.details, "with "+listSome(below))
	}
	if c.Kind == Description || c.Kind == Changed && c.Section != "header" {
		it.details = append(it.details, wordDiff(c.From, c.To, s))
	}
	if len(witnesses) > 0 {
		it.details = append(it.details, "breaks "+strings.Join(witnesses[:min(len(witnesses), mostWitnesses)], " and "))
	}
	return it
}

// inline returns the details as the rest of the headline's line.
func (it item) inline() (text string) {
	for i, detail := range it.details {
		switch {
		case i == 0:
			text = ": " + detail
		case strings.HasSuffix(text, "."):
			text += " " + strings.ToUpper(detail[:1]) + detail[1:]
		default:
			text += "; " + detail
		}
	}
	return text
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// bulk describes so many changes like c.
func (c Change) bulk(count int, s style) string {
	subjects := strings.NewReplacer("classs", "classes", "propertys", "properties").Replace(phrase.Count(count, c.entry().Kind.String()))
	switch {
	case c.Kind == Description:
		return subjects + " described anew"
	case c.From == "":
		return subjects + " gain " + s.name(c.Attribute)
	case c.To == "":
		return subjects + " lose " + s.name(c.Attribute)
	}
	return subjects + " change their " + s.name(c.Attribute)
}

func (d *Diff) title(s style) string {
	if d.Old == "" {
		return s.text(cmp.Or(d.Library, "HED") + " " + d.New)
	}
	return s.text(fmt.Sprintf("%s %s → %s", cmp.Or(d.Library, "HED"), d.Old, d.New))
}

func (d *Diff) verdict() string {
	if d.Old == "" && d.New != "" {
		return "This is the first release."
	}
	if len(d.Changes) == 0 {
		return "No changes."
	}
	declared := "declares " + string(d.Declared)
	if d.backwards {
		declared = "goes backwards"
	}
	return fmt.Sprintf("%s. Required: %s (next version %s). Version %s %s.", phrase.Count(len(d.Changes), "change"), d.Required, d.NextVersion, d.New, declared)
}

// groups calls visit for each owner and level that has changes. first is set for
// the first level of the partner's.
func (d *Diff) groups(s style, unfold bool, visit func(partner, first bool, level Level, items []item)) {
	for _, partner := range []bool{false, true} {
		first := partner
		for _, level := range []Level{Major, Minor, Patch} {
			if items := d.items(partner, level, s, unfold); len(items) > 0 {
				visit(partner, first, level, items)
				first = false
			}
		}
	}
}

func capital(level Level) string { return strings.ToUpper(string(level[:1])) + string(level[1:]) }

// Text returns the diff for review on a terminal. Word diffs read without color
// too, as [-old-] {+new+}.
func (d *Diff) Text(layout Layout) string {
	if d == nil {
		return ""
	}
	d = d.withEntries()
	s := plainStyle(layout.Color)
	var out strings.Builder
	out.WriteString(d.title(s) + "\n")
	d.groups(s, layout.Unfold, func(_, first bool, level Level, items []item) {
		if first {
			out.WriteString("\n== From the standard partner ==\n")
		}
		out.WriteString("\n" + capital(level) + "\n")
		for _, it := range items {
			out.WriteString("  " + strings.Join(append([]string{it.headline}, it.details...), "\n      ") + "\n")
		}
	})
	out.WriteString("\n")
	for _, warning := range d.Warnings {
		out.WriteString("warning: " + s.text(warning) + "\n")
	}
	return out.String() + s.text(d.verdict()) + "\n"
}

// Markdown returns the diff for a changelog or a pull request.
func (d *Diff) Markdown(layout Layout) string {
	if d == nil {
		return ""
	}
	d = d.withEntries()
	s := markdownStyle()
	var out strings.Builder
	out.WriteString("## " + d.title(s) + "\n\n" + s.text(d.verdict()) + "\n")
	for _, warning := range d.Warnings {
		out.WriteString("\n> Warning: " + s.text(warning) + "\n")
	}
	d.groups(s, layout.Unfold, func(partner, first bool, level Level, items []item) {
		heading := "\n### "
		if first {
			out.WriteString(heading + "From the standard partner\n")
		}
		if partner {
			heading = "\n#### "
		}
		out.WriteString(heading + capital(level) + "\n\n")
		for _, it := range items {
			headline := strings.ToUpper(it.headline[:1]) + it.headline[1:]
			out.WriteString("- " + headline + it.inline() + "\n")
			for _, e := range it.below {
				if !partner && e.Description != "" {
					out.WriteString("  - " + s.name(e.ShortName()) + ": " + s.text(oneLine(e.Description)) + "\n")
				}
			}
		}
	})
	return out.String()
}
