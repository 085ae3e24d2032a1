package lookup

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/schema"
)

const (
	pageWidth  = 100
	labelWidth = 14
)

// A page is text for a terminal, in which a schema's words can do no harm.
type page struct{ strings.Builder }

// wrap prints text after a lead, going on under its first word.
func (p *page) wrap(lead, text string) {
	line, empty := lead, true
	for word := range strings.FieldsSeq(phrase.Visible(text)) {
		if !empty && utf8.RuneCountInString(line+" "+word) > pageWidth {
			p.WriteString(line + "\n")
			line, empty = strings.Repeat(" ", len(lead)), true
		}
		if !empty {
			line += " "
		}
		line, empty = line+word, false
	}
	if !empty {
		p.WriteString(line + "\n")
	}
}

// field prints a label with its items, unless there are none.
func (p *page) field(label string, items ...string) {
	p.wrap("  "+label+strings.Repeat(" ", labelWidth-len(label)), strings.Join(items, ", "))
}

// Text returns the matches for a person.
func (matches Matches) Text() string {
	var p page
	for _, m := range matches {
		title := m.Name
		if m.TakesValue {
			title += "/" + schema.Placeholder
		}
		if m.Deprecated {
			title += " (deprecated)"
		}
		if slash := strings.LastIndexByte(m.Path, '/'); slash >= 0 {
			title += "  in " + m.Path[:slash]
		}
		p.WriteString(phrase.Visible(title) + "\n")
		p.wrap("    ", m.Description)
	}
	return p.String()
}

// Text returns the entries for a person.
func (entries Entries) Text() string {
	var texts []string
	for _, e := range entries {
		texts = append(texts, e.text())
	}
	return strings.Join(texts, "\n")
}

func (e Entry) text() string {
	var p page
	p.wrap("", e.Name+" ("+e.kind.String()+" of "+e.Schema+")")
	p.wrap("  ", e.Description)
	if e.DeprecatedFrom != "" {
		p.field("deprecated", "after "+e.DeprecatedFrom)
	}
	if e.Path != e.Name {
		p.field("path", e.Path)
	}
	if s := e.Spelling; s != nil && len(s.Modifiers) > 0 {
		p.field("spelling", s.Text+" is "+e.Name+" with the modifier "+strings.Join(s.Modifiers, " and "))
	} else if s != nil {
		p.field("spelling", s.Text+" is its plural")
	}
	p.field("link", e.Link)
	if e.Value != nil {
		p.value(e.Name, e.Value)
	}
	p.field("suggested", e.Attributes[schema.SuggestedTag]...)
	p.field("related", e.Attributes[schema.RelatedTag]...)

	var own []string
	for _, name := range slices.Sorted(maps.Keys(e.Attributes)) {
		if !slices.Contains([]string{schema.SuggestedTag, schema.RelatedTag, schema.DeprecatedFrom}, name) {
			own = append(own, spell(name, e.Attributes[name])...)
		}
	}
	p.field("attributes", own...)
	label := "inherited"
	for _, name := range slices.Sorted(maps.Keys(e.Inherited)) {
		text := strings.TrimSuffix(name+"="+strings.Join(e.Inherited[name], ", "), "=")
		p.field(label, text+" (from "+strings.Join(e.holders[name], ", ")+")")
		label = ""
	}
	if e.kind == schema.KindUnitClass {
		p.field("units", e.Children...)
	} else {
		p.field("children", e.Children...)
	}
	return p.String()
}

// spell returns an attribute as MediaWiki has it, once for each value.
func spell(name string, values Values) (texts []string) {
	if len(values) == 0 {
		return []string{name}
	}
	for _, value := range values {
		texts = append(texts, name+"="+value)
	}
	return texts
}

func (p *page) value(tag string, v *Value) {
	p.field("value", tag+"/"+schema.Placeholder+" takes "+strings.Join(v.ValueClasses, " or "))
	p.field("", v.Description)
	if v.DeprecatedFrom != "" {
		p.field("", "the value is deprecated after "+v.DeprecatedFrom)
	}
	label := "units"
	for _, class := range v.UnitClasses {
		text := class.Name + " (default " + cmp.Or(class.Default, "none") + "): " + strings.Join(class.Units, ", ")
		if len(class.SI) > 0 {
			text += "; SI modifiers go with " + strings.Join(class.SI, ", ")
		}
		p.field(label, text)
		label = ""
	}
}
