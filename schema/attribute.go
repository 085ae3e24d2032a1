package schema

import "slices"

// The attributes to which the specification gives a meaning (A.1.4).
const (
	AllowedCharacter     = "allowedCharacter"
	Annotation           = "annotation"
	ConversionFactor     = "conversionFactor"
	DefaultUnits         = "defaultUnits"
	DeprecatedFrom       = "deprecatedFrom"
	ExtensionAllowed     = "extensionAllowed"
	HedID                = "hedId"
	InLibrary            = "inLibrary"
	IsPartOf             = "isPartOf"
	RelatedTag           = "relatedTag"
	RequireChild         = "requireChild"
	Required             = "required"
	Reserved             = "reserved"
	Rooted               = "rooted"
	SIUnit               = "SIUnit"
	SIUnitModifier       = "SIUnitModifier"
	SIUnitSymbolModifier = "SIUnitSymbolModifier"
	SuggestedTag         = "suggestedTag"
	TagGroup             = "tagGroup"
	TakesValue           = "takesValue"
	TopLevelTagGroup     = "topLevelTagGroup"
	Unique               = "unique"
	UnitClass            = "unitClass"
	UnitPrefix           = "unitPrefix"
	UnitSymbol           = "unitSymbol"
	ValueClass           = "valueClass"
)

// A Range is the type of an attribute's values.
type Range uint8

// The ranges.
const (
	RangeString Range = iota
	RangeBool
	RangeNumber
	RangeTag
	RangeUnit
	RangeUnitClass
	RangeValueClass
)

// Target returns the kind of entry that values of this range name, if any.
func (r Range) Target() (Kind, bool) {
	switch r {
	case RangeTag:
		return KindTag, true
	case RangeUnit:
		return KindUnit, true
	case RangeUnitClass:
		return KindUnitClass, true
	case RangeValueClass:
		return KindValueClass, true
	default:
		return 0, false
	}
}

// A Traits value says what a schema attribute applies to and holds. It hides
// the renaming of the properties in HED 8.3.0.
type Traits struct {
	Definition *Entry // nil if the schema does not define the attribute
	Range      Range
	Inherited  bool // a tag passes it on to its descendants
	domain     uint16
}

// AppliesTo reports whether an entry of that kind may have the attribute.
func (t Traits) AppliesTo(kind Kind) bool { return t.domain&(1<<kind) != 0 }

// Traits describes the attribute of that name. Schemas before 8.3.0 declare no
// ranges, so the specification's table (A.1.4) fills them in.
func (s *Schema) Traits(name string) Traits {
	t := Traits{Range: specifiedRange(name), Inherited: name == ExtensionAllowed}
	e := s.Lookup(KindAttribute, name)
	if e == nil || e.Name != name {
		return t
	}
	t.Definition = e
	// Since 8.3.0 attributes are inherited unless they opt out; before, they opted in.
	t.Inherited = t.Inherited || s.Lookup(KindProperty, "annotationProperty") != nil
	for _, property := range e.Attributes {
		t.apply(property.Name)
	}
	if t.domain == 0 { // before 8.3.0 an attribute that named no domain was for tags
		t.domain = 1 << KindTag
	}
	return t
}

// apply takes in one property, under its name since 8.3.0 or its name before.
func (t *Traits) apply(property string) {
	switch property {
	case "elementDomain", "elementProperty":
		t.domain = 1<<kindCount - 1
	case "tagDomain", "nodeProperty":
		t.domain |= 1 << KindTag
	case "unitClassDomain", "unitClassProperty":
		t.domain |= 1 << KindUnitClass
	case "unitDomain", "unitProperty":
		t.domain |= 1 << KindUnit
	case "unitModifierDomain", "unitModifierProperty":
		t.domain |= 1 << KindUnitModifier
	case "valueClassDomain", "valueClassProperty":
		t.domain |= 1 << KindValueClass
	case "boolRange", "boolProperty":
		t.Range = RangeBool
	case "numericRange":
		t.Range = RangeNumber
	case "tagRange":
		t.Range = RangeTag
	case "unitRange":
		t.Range = RangeUnit
	case "unitClassRange":
		t.Range = RangeUnitClass
	case "valueClassRange":
		t.Range = RangeValueClass
	case "isInheritedProperty":
		t.Inherited = true
	case "annotationProperty":
		t.Inherited = false
	}
}

func specifiedRange(name string) Range {
	switch name {
	case SuggestedTag, RelatedTag, IsPartOf, Rooted:
		return RangeTag
	case DefaultUnits:
		return RangeUnit
	case UnitClass:
		return RangeUnitClass
	case ValueClass:
		return RangeValueClass
	case ConversionFactor:
		return RangeNumber
	case ExtensionAllowed, RequireChild, Required, Reserved, SIUnit, SIUnitModifier, SIUnitSymbolModifier,
		TagGroup, TakesValue, TopLevelTagGroup, Unique, UnitPrefix, UnitSymbol:
		return RangeBool
	}
	return RangeString
}

// An Inheritance is an attribute that a tag has from an ancestor.
type Inheritance struct {
	Attribute
	From *Entry
}

// Inherited returns the attributes that a tag has from its ancestors, nearest
// first, less those that it has itself. A placeholder inherits nothing, and a
// tag that takes a value cannot be extended (specification 3.2.4).
func (s *Schema) Inherited(tag *Entry) []Inheritance {
	if tag == nil || tag.Kind != KindTag || tag.IsPlaceholder() {
		return nil
	}
	var found []Inheritance
	for from := range tag.Parent.upwards {
		for _, a := range from.Attributes {
			barredByValue := a.Name == ExtensionAllowed && tag.Placeholder() != nil
			if barredByValue || !s.Traits(a.Name).Inherited {
				continue
			}
			same := func(b Attribute) bool { return b.Name == a.Name && b.Value == a.Value }
			fromNearer := slices.ContainsFunc(found, func(b Inheritance) bool { return same(b.Attribute) })
			if !fromNearer && !slices.ContainsFunc(tag.Attributes, same) {
				found = append(found, Inheritance{Attribute: a, From: from})
			}
		}
	}
	return found
}

// Holder returns the tag from which tag has the attribute: itself, the nearest
// ancestor that passes it on, or nil.
func (s *Schema) Holder(tag *Entry, name string) *Entry {
	for from := range tag.upwards {
		if from.Has(name) {
			if from == tag || s.Traits(name).Inherited {
				return from
			}
			break
		}
	}
	return nil
}
