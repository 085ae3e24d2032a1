package diag

// A Code names a kind of fault. Most are those of the HED specification's
// Appendix B.
type Code string

// A Spec selects the edition of the HED specification whose rules and codes
// apply.
type Spec string

// The editions.
const (
	SpecCurrent Spec = ""
	Spec320     Spec = "3.2.0"
)

// Pick returns old under [Spec320], else current.
func (s Spec) Pick(current, old Code) Code {
	if s == Spec320 {
		return old
	}
	return current
}

// Faults in a schema (B.2).
const (
	SchemaAnnotationInvalid     Code = "SCHEMA_ANNOTATION_INVALID"
	SchemaAttributeInvalid      Code = "SCHEMA_ATTRIBUTE_INVALID"
	SchemaAttributeValueInvalid Code = "SCHEMA_ATTRIBUTE_VALUE_INVALID"
	SchemaCharacterInvalid      Code = "SCHEMA_CHARACTER_INVALID"
	SchemaDeprecationError      Code = "SCHEMA_DEPRECATION_ERROR"
	SchemaDuplicateNode         Code = "SCHEMA_DUPLICATE_NODE"
	SchemaHeaderInvalid         Code = "SCHEMA_HEADER_INVALID"
	SchemaLibraryInvalid        Code = "SCHEMA_LIBRARY_INVALID"
	SchemaLoadFailed            Code = "SCHEMA_LOAD_FAILED"
	SchemaMissingExtra          Code = "SCHEMA_MISSING_EXTRA"
	SchemaReservedInvalid       Code = "SCHEMA_RESERVED_INVALID"
	SchemaSectionMissing        Code = "SCHEMA_SECTION_MISSING"
	SchemaVersionInvalid        Code = "SCHEMA_VERSION_INVALID"
	VersionDeprecated           Code = "VERSION_DEPRECATED"
	WikiDelimitersInvalid       Code = "WIKI_DELIMITERS_INVALID"
	WikiLineStartInvalid        Code = "WIKI_LINE_START_INVALID"
	WikiSeparatorInvalid        Code = "WIKI_SEPARATOR_INVALID"
	XMLSyntaxInvalid            Code = "XML_SYNTAX_INVALID"
)

// Faults in an annotation (B.1).
const (
	CharacterInvalid          Code = "CHARACTER_INVALID"
	CommaMissing              Code = "COMMA_MISSING"
	DefExpandInvalid          Code = "DEF_EXPAND_INVALID"
	DefInvalid                Code = "DEF_INVALID"
	DefinitionInvalid         Code = "DEFINITION_INVALID"
	ElementDeprecated         Code = "ELEMENT_DEPRECATED"
	OnsetsUnordered           Code = "ONSETS_UNORDERED"
	ParenthesesMismatch       Code = "PARENTHESES_MISMATCH"
	PlaceholderInvalid        Code = "PLACEHOLDER_INVALID"
	RequiredTagMissing        Code = "REQUIRED_TAG_MISSING"
	SidecarBracesInvalid      Code = "SIDECAR_BRACES_INVALID"
	SidecarInvalid            Code = "SIDECAR_INVALID"
	SidecarKeyMissing         Code = "SIDECAR_KEY_MISSING"
	StyleWarning              Code = "STYLE_WARNING"
	TabularInvalid            Code = "TABULAR_INVALID"
	TagEmpty                  Code = "TAG_EMPTY"
	TagExpressionRepeated     Code = "TAG_EXPRESSION_REPEATED"
	TagExtended               Code = "TAG_EXTENDED"
	TagExtensionInvalid       Code = "TAG_EXTENSION_INVALID"
	TagGroupError             Code = "TAG_GROUP_ERROR"
	TagInvalid                Code = "TAG_INVALID"
	TagNamespacePrefixInvalid Code = "TAG_NAMESPACE_PREFIX_INVALID"
	TagNotUnique              Code = "TAG_NOT_UNIQUE"
	TagRequiresChild          Code = "TAG_REQUIRES_CHILD"
	TemporalTagError          Code = "TEMPORAL_TAG_ERROR"
	UnitsInvalid              Code = "UNITS_INVALID"
	ValueInvalid              Code = "VALUE_INVALID"
)

// Codes that only [Spec320] reports.
const (
	NodeNameEmpty         Code = "NODE_NAME_EMPTY"
	OnsetOffsetInsetError Code = "ONSET_OFFSET_INSET_ERROR"
	TagPrefixInvalid      Code = "TAG_PREFIX_INVALID"
	TildesUnsupported     Code = "TILDES_UNSUPPORTED"
	UnitsMissing          Code = "UNITS_MISSING"
)

// Faults for which the specification has no code.
const (
	ConversionRefused Code = "CONVERSION_REFUSED"
	FileInvalid       Code = "FILE_INVALID"
	JSONSyntaxInvalid Code = "JSON_SYNTAX_INVALID"
	LimitExceeded     Code = "LIMIT_EXCEEDED"
	QueryInvalid      Code = "QUERY_INVALID"
	SchemaOutOfSync   Code = "SCHEMA_OUT_OF_SYNC"
	TableInvalid      Code = "TABLE_INVALID"
	TagMoved          Code = "TAG_MOVED"
	TSVSyntaxInvalid  Code = "TSV_SYNTAX_INVALID"
)
