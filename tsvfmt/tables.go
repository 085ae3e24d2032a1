package tsvfmt

import (
	"path/filepath"
	"strings"

	"github.com/hedschema/hedschema/schema"
)

// The columns.
const (
	columnID          = "hedId"
	columnLevel       = "Level"
	columnLabel       = "rdfs:label"
	columnParent      = "omn:SubClassOf"
	columnAttributes  = "Attributes"
	columnDescription = "dc:description"
	columnUnitClass   = "hasUnitClass"
	columnType        = "Type"
	columnDomain      = "omn:Domain"
	columnRange       = "omn:Range"
	columnProperties  = "Properties"
	columnEquivalent  = "omn:EquivalentTo"
	columnRemark      = "description" // of a source, a prefix or an external annotation
	columnLocalID     = "id"
)

// Names that the tables take from the HED ontology.
const (
	structureTable  = "Structure"
	annotationTable = "AnnotationProperty"
	rootOfTags      = "HedTag"
	notInherited    = "annotationProperty"
	valueSuffix     = "-" + schema.Placeholder
)

// A layout describes one of the tables that hold entries.
type layout struct {
	name string
	kind schema.Kind
	// The columns of the entry's name, attributes, description and link.
	label, attributes, description, link string
}

// layouts returns the tables in the order in which their entries are read.
func layouts() [12]layout {
	class := func(name string, kind schema.Kind, attributes string) layout {
		return layout{name, kind, columnLabel, attributes, columnDescription, ""}
	}
	return [...]layout{
		class("Tag", schema.KindTag, columnAttributes),
		class("UnitClass", schema.KindUnitClass, columnAttributes),
		class("Unit", schema.KindUnit, columnAttributes),
		class("UnitModifier", schema.KindUnitModifier, columnAttributes),
		class("ValueClass", schema.KindValueClass, columnAttributes),
		class(annotationTable, schema.KindAttribute, columnProperties),
		class("ObjectProperty", schema.KindAttribute, columnProperties),
		class("DataProperty", schema.KindAttribute, columnProperties),
		class("AttributeProperty", schema.KindProperty, columnAttributes),
		{"Sources", schema.KindSource, "source", columnAttributes, columnRemark, "link"},
		{"Prefixes", schema.KindPrefix, "prefix", columnAttributes, columnRemark, "namespace"},
		{"AnnotationPropertyExternal", schema.KindExternalAnnotation, "prefix", columnAttributes, columnRemark, "iri"},
	}
}

// required returns the columns without which the table's entries would be misread.
func (l layout) required() []string {
	switch {
	case l.kind.IsReference():
		return []string{l.label}
	case l.kind == schema.KindProperty:
		return []string{l.label, l.description}
	case l.kind == schema.KindTag:
		return []string{l.label, l.attributes, l.description, columnParent}
	case l.kind == schema.KindUnit:
		return []string{l.label, l.attributes, l.description, columnUnitClass}
	}
	return []string{l.label, l.attributes, l.description}
}

// columnsOf returns the columns of a table that are read, or follow from those that are.
func columnsOf(name string) []string {
	for _, l := range layouts() {
		switch {
		case l.name != name:
		case l.kind.IsReference():
			return []string{l.label, l.attributes, l.description, l.link, columnLocalID}
		default:
			return append(l.required(), l.attributes, columnID, columnLevel, columnParent, columnType, columnDomain, columnRange, columnEquivalent)
		}
	}
	return []string{columnID, columnLabel, columnAttributes, columnParent, columnDescription, columnEquivalent}
}

// columnNamed returns the column that a header cell names, or "" for one of the author's own.
func columnNamed(header string) string {
	for _, column := range []string{
		columnID, columnLevel, columnLabel, columnParent, columnAttributes, columnDescription, columnUnitClass, columnType, columnDomain,
		columnRange, columnProperties, columnEquivalent, columnRemark, columnLocalID, "source", "link", "prefix", "namespace", "iri",
	} {
		if strings.EqualFold(header, column) {
			return column
		}
	}
	switch strings.ToLower(header) { // as in releases partnered with 8.3.0
	case "namespace iri":
		return "namespace"
	case "definition":
		return columnRemark
	}
	return ""
}

// SplitName parts the name of a table's file, such as HED8.4.0_Tag.tsv, into the
// stem that all of a schema's tables share and the name of the table.
func SplitName(path string) (stem, table string, ok bool) {
	base := filepath.Base(path)
	at, extension := strings.LastIndexByte(base, '_'), filepath.Ext(base)
	if at <= 0 || !strings.EqualFold(extension, ".tsv") {
		return "", "", false
	}
	stem, table = base[:at], base[at+1:len(base)-len(extension)]
	if strings.EqualFold(table, structureTable) {
		return stem, structureTable, true
	}
	for _, l := range layouts() {
		if strings.EqualFold(table, l.name) {
			return stem, l.name, true
		}
	}
	return "", "", false
}

// isFormula reports whether a spreadsheet would evaluate text, but for any
// apostrophes before it. Such a cell is written with one apostrophe more.
func isFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	return text != "" && strings.IndexByte("=+-@", text[0]) >= 0
}
