// Package ontology says how schema attributes map to the HED ontology
// (specification 8.2.3), on which TSV, OWL and the blocks of hedIds all build.
package ontology

import (
	"slices"

	"github.com/hedschema/hedschema/schema"
)

// The types of property.
const (
	AnnotationProperty = "AnnotationProperty"
	DataProperty       = "DataProperty"
	ObjectProperty     = "ObjectProperty"
)

// PropertyType returns the type of property that a schema attribute or a property is.
func PropertyType(e *schema.Entry) string {
	switch {
	case e.Kind == schema.KindProperty, e.Has("annotationProperty"):
		return AnnotationProperty
	case slices.ContainsFunc(Ranges(e), IsDatatype):
		return DataProperty
	}
	return ObjectProperty
}

// IsDatatype reports whether one of the [Ranges] is a type of XML Schema, not a class.
func IsDatatype(name string) bool { return name == "boolean" || name == "string" || name == "float" }

// Domains returns the classes that a schema attribute declares it applies to.
func Domains(attribute *schema.Entry) []string {
	return translate(attribute, map[string]string{
		"elementDomain": "HedElement", "tagDomain": "HedTag", "unitClassDomain": "HedUnitClass", "unitDomain": "HedUnit",
		"unitModifierDomain": "HedUnitModifier", "valueClassDomain": "HedValueClass",
	})
}

// Ranges returns the classes or datatypes that a schema attribute declares for its values.
func Ranges(attribute *schema.Entry) []string {
	return translate(attribute, map[string]string{
		"boolRange": "boolean", "stringRange": "string", "numericRange": "float",
		"tagRange": "HedTag", "unitClassRange": "HedUnitClass", "unitRange": "HedUnit", "valueClassRange": "HedValueClass",
	})
}

func translate(e *schema.Entry, names map[string]string) (found []string) {
	for _, property := range e.Attributes {
		if name := names[property.Name]; name != "" {
			found = append(found, name)
		}
	}
	return found
}
