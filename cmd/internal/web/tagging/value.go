package tagging

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// A valueForm is what the page asks when a tag that takes a value is chosen.
type valueForm struct {
	TakesValue bool     `json:"takesValue"`
	Optional   bool     `json:"optional"`
	Meaning    string   `json:"meaning"`
	Choices    []string `json:"choices"`
	Units      []unit   `json:"units"`
	Usual      string   `json:"usual"` // of the units
}

type unit struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	Before      bool   `json:"before"`   // it is written before the value
	Modified    bool   `json:"modified"` // it has an SI prefix
}

// valueForm describes the value of the tag q.Text.
func (s *sidecar) valueForm(v *vocabulary, q question) valueForm {
	tag := v.tag(q.Text)
	if tag == nil || tag.Value != "" || tag.Entry.Placeholder() == nil {
		return valueForm{}
	}
	whole, placeholder := v.validator.Schema(tag.Namespace), tag.Entry.Placeholder()
	form := valueForm{
		TakesValue: true, Optional: !tag.Entry.Has(schema.RequireChild), Meaning: strings.TrimSpace(tag.Entry.Description + " " + placeholder.Description),
		Choices: []string{}, Units: unitsOf(whole, placeholder),
	}
	if class := whole.Lookup(schema.KindUnitClass, placeholder.Value(schema.UnitClass)); class != nil {
		form.Usual = class.Value(schema.DefaultUnits)
	}
	if namesDefinition(tag) {
		for _, d := range s.definitions(v, q) {
			form.Choices = append(form.Choices, d.Text)
		}
	}
	return form
}

// unitsOf lists a placeholder's units, and then their symbols with each SI prefix.
func unitsOf(s *schema.Schema, placeholder *schema.Entry) []unit {
	var entries []*schema.Entry
	for _, name := range placeholder.Values(schema.UnitClass) {
		if own := s.Lookup(schema.KindUnitClass, name); own != nil {
			for _, class := range units.Classes(s, own) {
				entries = append(entries, class.Children...)
			}
		}
	}
	// A name with a blank is listed, but cannot be used (specification 3.1.4.4).
	entries = slices.DeleteFunc(entries, func(e *schema.Entry) bool { return e.Has(schema.DeprecatedFrom) || strings.Contains(e.Name, " ") })

	listed, modified := []unit{}, []unit{}
	for _, e := range entries {
		listed = append(listed, unit{Name: e.Name, Description: e.Description, Before: e.Has(schema.UnitPrefix)})
		for form, spelling := range units.Forms(s, e) {
			if spelling.Modifier != nil && e.Has(schema.UnitSymbol) {
				modified = append(modified, unit{Name: form, Description: spelling.Modifier.Description, Modified: true})
			}
		}
	}
	return append(listed, modified...)
}
