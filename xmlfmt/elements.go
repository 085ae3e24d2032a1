package xmlfmt

import "github.com/hedschema/hedschema/schema"

// names holds the element names for one kind of entry.
type names struct {
	section, entry string
	attribute      string // the element for one of the entry's attributes
	link           string // the element for Entry.Link, if the kind has one
}

func namesOf(kind schema.Kind) names {
	switch kind {
	case schema.KindTag:
		return names{"schema", "node", "attribute", ""}
	case schema.KindUnitClass:
		return names{"unitClassDefinitions", "unitClassDefinition", "attribute", ""}
	case schema.KindUnit:
		return names{"", "unit", "attribute", ""}
	case schema.KindUnitModifier:
		return names{"unitModifierDefinitions", "unitModifierDefinition", "attribute", ""}
	case schema.KindValueClass:
		return names{"valueClassDefinitions", "valueClassDefinition", "attribute", ""}
	case schema.KindAttribute:
		return names{"schemaAttributeDefinitions", "schemaAttributeDefinition", "property", ""}
	case schema.KindProperty:
		return names{"propertyDefinitions", "propertyDefinition", "property", ""}
	case schema.KindSource:
		return names{"schemaSources", "schemaSource", "attribute", "link"}
	case schema.KindPrefix:
		return names{"schemaPrefixes", "schemaPrefix", "attribute", "namespace"}
	default:
		return names{"externalAnnotations", "externalAnnotation", "attribute", "iri"}
	}
}

func holdsText(name string) bool {
	switch name {
	case "name", "description", "value", "prologue", "epilogue", "link", "namespace", "id", "iri":
		return true
	}
	return false
}

func isElementName(name string) bool {
	for kind := range schema.KindExternalAnnotation + 1 {
		if n := namesOf(kind); name != "" && (name == n.section || name == n.entry || name == n.attribute) {
			return true
		}
	}
	return holdsText(name)
}
