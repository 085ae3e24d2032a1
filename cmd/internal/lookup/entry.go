package lookup

import (
	"encoding/json"
	"slices"

	"github.com/hedschema/hedschema/internal/units"
	"github.com/hedschema/hedschema/schema"
)

// An Entry is what a schema says of a tag, a unit, a class or an attribute.
type Entry struct {
	Name        string            `json:"name"`
	Section     string            `json:"section"`
	Schema      string            `json:"schema"`
	Path        string            `json:"path"`
	Description string            `json:"description"`
	Attributes  map[string]Values `json:"attributes"`
	Inherited   map[string]Values `json:"inherited"`
	Children    []string          `json:"children"` // but for the placeholder

	DeprecatedFrom string    `json:"deprecatedFrom,omitempty"`
	Link           string    `json:"link,omitempty"`
	Value          *Value    `json:"value,omitempty"`    // of a tag that takes one
	Spelling       *Spelling `json:"spelling,omitempty"` // of a unit that was not named as it is listed

	kind    schema.Kind
	holders map[string][]string // the ancestors that give each inherited attribute
}

// Entries is the entries of one name.
type Entries []Entry

// Values is those of one attribute. A boolean attribute has none, and is true in JSON.
type Values []string

// MarshalJSON implements [json.Marshaler].
func (v Values) MarshalJSON() ([]byte, error) {
	if len(v) == 0 {
		return []byte("true"), nil
	}
	return json.Marshal([]string(v))
}

// A Value says what may follow a tag's slash.
type Value struct {
	Description    string      `json:"description"`
	ValueClasses   []string    `json:"valueClasses"`
	UnitClasses    []UnitClass `json:"unitClasses"`
	DeprecatedFrom string      `json:"deprecatedFrom,omitempty"`
}

// A UnitClass lists the units of a value, without their modifiers.
type UnitClass struct {
	Name    string   `json:"name"`
	Default string   `json:"default,omitempty"`
	Units   []string `json:"units"`
	SI      []string `json:"siUnits"` // those of Units that take a modifier
}

// A Spelling is a unit with modifiers or in the plural.
type Spelling struct {
	Text      string   `json:"text"`
	Modifiers []string `json:"modifiers"`
}

func sectionKey(kind schema.Kind) string {
	return map[schema.Kind]string{
		schema.KindTag: "tag", schema.KindUnitClass: "unitClass", schema.KindUnit: "unit", schema.KindUnitModifier: "unitModifier",
		schema.KindValueClass: "valueClass", schema.KindAttribute: "attribute", schema.KindProperty: "property",
		schema.KindSource: "source", schema.KindPrefix: "prefix", schema.KindExternalAnnotation: "externalAnnotation",
	}[kind]
}

func (ns namespace) describe(e *schema.Entry) Entry {
	entry := Entry{
		Name: ns.name(e), Section: sectionKey(e.Kind), Schema: ns.schema.Header.ID().String(), Path: ns.path(e),
		Description: e.Description, DeprecatedFrom: e.Value(schema.DeprecatedFrom), Link: e.Link,
		Attributes: map[string]Values{}, Inherited: map[string]Values{}, Children: []string{},
		kind: e.Kind, holders: map[string][]string{},
	}
	if ns.schema.FromPartner(e) && !e.Kind.IsReference() {
		entry.Schema = ns.schema.Header.WithStandard.Value
	}
	for _, a := range e.Attributes {
		ns.add(entry.Attributes, a)
	}
	for _, a := range ns.schema.Inherited(e) {
		ns.add(entry.Inherited, a.Attribute)
		entry.holders[a.Name] = slices.Compact(append(entry.holders[a.Name], ns.name(a.From)))
	}
	for _, child := range e.Children {
		if child.IsPlaceholder() {
			entry.Value = ns.value(child)
		} else {
			entry.Children = append(entry.Children, ns.name(child))
		}
	}
	return entry
}

func (ns namespace) add(attributes map[string]Values, a schema.Attribute) {
	values := attributes[a.Name]
	switch {
	case a.Value == "":
	case ns.schema.Traits(a.Name).Range == schema.RangeTag:
		values = append(values, ns.prefix+a.Value)
	default:
		values = append(values, a.Value)
	}
	attributes[a.Name] = values
}

func (ns namespace) value(placeholder *schema.Entry) *Value {
	v := &Value{
		Description: placeholder.Description, ValueClasses: placeholder.Values(schema.ValueClass),
		UnitClasses: []UnitClass{}, DeprecatedFrom: placeholder.Value(schema.DeprecatedFrom),
	}
	if len(v.ValueClasses) == 0 {
		v.ValueClasses = []string{"textClass"} // specification 3.1.4.6
	}
	for _, name := range placeholder.Values(schema.UnitClass) {
		named := ns.schema.Lookup(schema.KindUnitClass, name)
		if named == nil {
			continue // a fault of a draft, which validate reports
		}
		for _, class := range units.Classes(ns.schema, named) {
			if len(class.Children) > 0 {
				v.UnitClasses = append(v.UnitClasses, unitClass(class))
			}
		}
	}
	return v
}

func unitClass(class *schema.Entry) UnitClass {
	listed := UnitClass{Name: class.Name, Default: class.Value(schema.DefaultUnits), SI: []string{}}
	for _, unit := range class.Children {
		if listed.Units = append(listed.Units, unit.Name); unit.Has(schema.SIUnit) {
			listed.SI = append(listed.SI, unit.Name)
		}
	}
	return listed
}
