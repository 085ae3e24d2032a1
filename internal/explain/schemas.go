package explain

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
)

func schemaRules() []Rule {
	const xmlSchema = `<HED version="1.0.0"><schema>` + Gap + `</schema><unitClassDefinitions/><unitModifierDefinitions/>` +
		`<valueClassDefinitions/><schemaAttributeDefinitions/><propertyDefinitions/></HED>`
	standalone := strings.Replace(library, header, Gap, 1)
	return []Rule{{
		Code: diag.SchemaAttributeInvalid, Summary: "an attribute is not defined, or does not apply here",
		Detail: "Every attribute and property is defined in its section, whose properties say which kinds of entry may have it.\n" +
			"A placeholder is the only child of a tag, and has no children.",
		Setting: amongTags(), Wrong: "'''Tram''' <nowiki>{sugestedTag=Red}</nowiki>", Right: "'''Tram''' <nowiki>{suggestedTag=Red}</nowiki>",
	}, {
		Code: diag.SchemaAttributeValueInvalid, Summary: "an attribute has a value outside its range",
		Detail: "A reference names a tag, unit or class that exists. A conversionFactor is positive. takesValue, unitClass and valueClass\n" +
			"belong on a placeholder. A hedId is HED_ and seven digits, unique, within the library's range, and as in the last release.\n" +
			"An annotation whose prefix or source is not declared is a warning.",
		Formerly: []diag.Code{diag.SchemaAttributeInvalid},
		Setting:  amongTags(), Wrong: "'''Tram''' <nowiki>{suggestedTag=Sensory-evnet}</nowiki>", Right: "'''Tram''' <nowiki>{suggestedTag=Sensory-event}</nowiki>",
	}, {
		Code: diag.SchemaCharacterInvalid, Summary: "a name or a text has a character that it may not have",
		Detail: "A name has letters, digits, hyphens, underscores and periods, and from 8.3.0 characters beyond ASCII, but no typographic\n" +
			"dash or quote and no non-breaking space. Braces or control characters in a description, the prologue or the epilogue are a warning.",
		Setting: amongTags(), Wrong: "'''Cable car'''", Right: "'''Cable-car'''",
	}, {
		Code: diag.SchemaDeprecationError, Summary: "something in use depends on something deprecated",
		Detail: "deprecatedFrom names an earlier release. The children of a deprecated entry are deprecated too, and an entry that is not\n" +
			"deprecated uses no deprecated tag, unit, class, attribute or property.",
		Setting: amongTags(),
		Wrong:   "'''Tram''' <nowiki>{deprecatedFrom=1.0.0}</nowiki>\n* Horse-tram",
		Right:   "'''Tram''' <nowiki>{deprecatedFrom=1.0.0}</nowiki>\n* Horse-tram <nowiki>{deprecatedFrom=1.0.0}</nowiki>",
	}, {
		Code: diag.SchemaDuplicateNode, Summary: "a name is defined twice",
		Detail:  "Names are unique within a section, wherever they lie in the tree. Case tells apart only unit symbols and unit modifiers.",
		Setting: amongTags(), Wrong: "'''Tram'''\n* Carriage\n'''Railcar'''\n* Carriage", Right: "'''Tram'''\n* Tram-carriage\n'''Railcar'''\n* Rail-carriage",
	}, {
		Code: diag.SchemaHeaderInvalid, Summary: "the header is malformed, or the file is no schema",
		Detail:  "The header has version, and perhaps library, withStandard, unmerged and an XSD location, each with its value in straight double quotes.",
		Setting: asHeader(), Wrong: strings.Replace(header, `"demo"`, "“demo”", 1), Right: header,
	}, {
		Code: diag.SchemaLibraryInvalid, Summary: "a library does not fit its partner",
		Detail: "A library's name is lower-case letters, and withStandard is a standard schema from 8.2.0 on. It takes no name that its partner\n" +
			"has. rooted is on top nodes only, and names a tag of the partner that takes no value. An unmerged library has no inLibrary,\n" +
			"and no library has reserved. A new property is a warning.",
		Setting: amongTags(), Wrong: "'''Tram'''\n* Horse-tram <nowiki>{rooted=Device}</nowiki>", Right: "'''Tram''' <nowiki>{rooted=Device}</nowiki>\n* Horse-tram",
	}, {
		Code: diag.SchemaLoadFailed, Summary: "a schema cannot be found, or cannot be combined with another",
		Detail: "No other version is ever put in its place. The schemas of one namespace share a standard partner, appear once each,\n" +
			"and agree on every entry that two of them define.",
		Setting: running("as the value of --schema", nil, "annotations", "validate", "--string", "Red", "--schema", Gap), Wrong: "8.99.0", Right: "8.4.0",
	}, {
		Code: diag.SchemaSectionMissing, Summary: "a required section is missing or out of order",
		Detail: "The order is prologue, tags, unit classes, unit modifiers, value classes, schema attributes, properties, epilogue.\n" +
			"A section may be empty.",
		Formerly: []diag.Code{diag.WikiSeparatorInvalid},
		Setting:  inLibrary(`after "!# end schema"`, sections), Wrong: "'''Unit classes'''\n'''Value classes'''", Right: sections,
	}, {
		Code: diag.SchemaVersionInvalid, Summary: "the version is missing or not semantic",
		Detail:  "A version is major.minor.patch. A canonical file name that disagrees with the header is a warning.",
		Setting: asHeader(), Wrong: strings.Replace(header, "1.1.0", "1.1", 1), Right: header,
	}, {
		Code: diag.VersionDeprecated, Summary: "the schema is from before 8.0.0 (a warning)",
		Detail:  "Such a schema can still be read, converted, compared and drawn, and annotations in long form validate against it.",
		Setting: running("as the header of a standard schema", map[string]string{"old.mediawiki": standalone}, "validate", "old.mediawiki"),
		Wrong:   `HED version="8.0.0-beta.1"`, Right: `HED version="8.0.0"`,
	}, {
		Code: diag.WikiDelimitersInvalid, Summary: "a line's braces, brackets or nowiki tags do not pair up",
		Detail: "A line reads `name <nowiki>{attributes} [description]</nowiki>`, with at most one of each pair. The nowiki pair may be left\n" +
			"out, except under `--spec 3.2.0`. An = is followed by a value.",
		Setting: amongTags(), Wrong: "'''Tram''' <nowiki>[Runs on rails.</nowiki>", Right: "'''Tram''' <nowiki>[Runs on rails.]</nowiki>",
	}, {
		Code: diag.WikiLineStartInvalid, Summary: "a line does not start as an entry does",
		Detail: "A top node is between triple quotes. Any other entry starts with one asterisk for each level, and is at most one level\n" +
			"deeper than the line above. An unresolved git conflict is reported under this code too.",
		Setting: amongTags(), Wrong: "'''Tram'''\n*** Horse-tram", Right: "'''Tram'''\n* Horse-tram",
	}, {
		Code: diag.WikiSeparatorInvalid, Summary: "a separator is malformed, repeated or out of order",
		Detail:  "`!# start schema`, `!# end schema` and `!# end hed` each appear once, in that order.",
		Setting: inLibrary("after the last tag", "!# end schema"), Wrong: "!# end shema", Right: "!# end schema",
	}, {
		Code: diag.XMLSyntaxInvalid, Summary: "the XML is ill-formed, or an element is out of place",
		Detail:  "DTDs and entity declarations are refused.",
		Setting: running("in the schema element", map[string]string{"demo.xml": xmlSchema}, "validate", "demo.xml"),
		Wrong:   "<node><name>Tram</node>", Right: "<node><name>Tram</name></node>",
	}}
}
