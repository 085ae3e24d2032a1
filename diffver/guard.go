package diffver

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/schema"
)

// withEntries returns a copy of d in which every change can be described.
func (d *Diff) withEntries() *Diff {
	whole := *d
	whole.Changes = slices.Clone(d.Changes)
	for i, c := range whole.Changes {
		whole.Changes[i] = c.withEntries()
	}
	return &whole
}

// withEntries gives stand-ins to a change that lacks its entries, as one does
// that was built by hand or read back from JSON.
func (c Change) withEntries() Change {
	kind, ofEntry := schema.KindTag, c.Kind != Changed
	for k := range schema.KindExternalAnnotation + 1 {
		if sectionName(k) == c.Section {
			kind, ofEntry = k, true
		}
	}
	if ofEntry && c.Old == nil && c.Kind != Added {
		c.Old = c.standIn(kind, c.From)
	}
	if ofEntry && c.New == nil && c.Kind != Removed {
		c.New = c.standIn(kind, c.To)
	}
	return c
}

// standIn returns an entry with the changed attribute, if any, as [values] spells it.
func (c Change) standIn(kind schema.Kind, values string) *schema.Entry {
	e := &schema.Entry{Kind: kind, Name: c.Name[strings.LastIndexByte(c.Name, '/')+1:]}
	if c.Attribute == "" || values == "" {
		return e
	}
	for value := range strings.SplitSeq(values, ", ") {
		if value == "true" {
			value = ""
		}
		e.Attributes = append(e.Attributes, schema.Attribute{Name: c.Attribute, Value: value})
	}
	return e
}
