package schema

import "fmt"

// A Kind says what an entry is, and so in which section it lies.
type Kind uint8

// The kinds, in the order of a schema file.
const (
	KindTag Kind = iota
	KindUnitClass
	KindUnit // a child of a unit class, with no section of its own
	KindUnitModifier
	KindValueClass
	KindAttribute
	KindProperty
	KindSource
	KindPrefix
	KindExternalAnnotation

	kindCount
)

// Sections returns the kinds that have a section, in the order of a schema file.
func Sections() []Kind {
	return []Kind{
		KindTag, KindUnitClass, KindUnitModifier, KindValueClass, KindAttribute, KindProperty,
		KindSource, KindPrefix, KindExternalAnnotation,
	}
}

// String returns the kind as a message would name it, such as "unit class".
func (k Kind) String() string {
	if k >= kindCount {
		return fmt.Sprintf("Kind(%d)", uint8(k))
	}
	return [kindCount]string{
		"tag", "unit class", "unit", "unit modifier", "value class", "schema attribute", "property",
		"source", "prefix", "external annotation",
	}[k]
}

// IsReference reports whether entries of this kind refer to something outside
// the vocabulary: a source, a prefix or an external annotation.
func (k Kind) IsReference() bool { return KindSource <= k && k < kindCount }

// Child returns the kind of an entry nested in one of kind k, and whether
// there can be one.
func (k Kind) Child() (Kind, bool) {
	if k == KindUnitClass {
		return KindUnit, true
	}
	return k, k == KindTag
}
