package jsonfmt

import "github.com/hedschema/hedschema/schema"

// The keys that have a fixed meaning in an entry.
const (
	keyShortForm   = "short_form"
	keyLongForm    = "long_form"
	keyDescription = "description"
	keyParent      = "parent"
	keyChildren    = "children"
	keyEffective   = "attributes"
	keyExplicit    = "explicitAttributes"
	keyPlaceholder = "placeholder"
	keyUnits       = "units"
)

func sectionKey(kind schema.Kind) string {
	return [...]string{
		"tags", "unit_classes", keyUnits, "unit_modifiers", "value_classes", "schema_attributes", "properties",
		"sources", "prefixes", "external_annotations",
	}[kind]
}

// linkKey returns the key of Entry.Link in a source, a prefix or an external annotation.
func linkKey(kind schema.Kind) string {
	return [...]string{"link", "namespace", "iri"}[kind-schema.KindSource]
}

// renamed returns the one attribute that entries of a kind keep under a key other
// than its name, if there is one.
func renamed(kind schema.Kind) (attribute, key string) {
	switch kind {
	case schema.KindUnitClass:
		return schema.DefaultUnits, "default_units"
	case schema.KindValueClass:
		return schema.AllowedCharacter, "allowed_characters"
	default:
		return "", ""
	}
}

// isField reports whether a key in an entry that lists its attributes beside its
// fields is one of those fields.
func isField(kind schema.Kind, key string) bool {
	switch {
	case kind.IsReference():
		return key == keyDescription || key == "name" || key == linkKey(kind) || key == "id" && kind == schema.KindExternalAnnotation
	case kind == schema.KindUnitClass:
		return key == keyDescription || key == keyUnits
	}
	return key == keyDescription
}
