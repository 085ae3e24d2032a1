package report

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
)

func schemaCodes() []Explanation {
	const xmlSchema = `<HED version="1.0.0"><schema>` + Gap + `</schema><unitClassDefinitions/><unitModifierDefinitions/>` +
		`<valueClassDefinitions/><schemaAttributeDefinitions/><propertyDefinitions/></HED>`
	standalone := strings.Replace(library, header, Gap, 1)
	current := inLibrary("among the tags of a library partnered with 8.5.0", tags)
	current.Files["demo.mediawiki"] = strings.Replace(current.Files["demo.mediawiki"], "8.4.0", "8.5.0", 1)
	return []Explanation{{
		Code: diag.SchemaAnnotationInvalid, Summary: "an annotation attribute names something that is not declared (a warning)",
		Detail: "From 8.5.0 its value reads `prefix:id value`, with the prefix in Prefixes and prefix:id in External annotations; the\n" +
			"partner's rows count. A mapping names a term as prefix:term. A dc:source starts with a source's name or has a URL under its link.",
		Setting: current, Wrong: "'''Tram''' <nowiki>{annotation=dc:Tram}</nowiki>", Right: "'''Tram''' <nowiki>{annotation=dc:source Timetables}</nowiki>",
	}, {
		Code: diag.SchemaAttributeInvalid, Summary: "an attribute is not defined, or does not apply here",
		Detail: "Every attribute and property is defined in its section, whose properties say which kinds of entry may have it.\n" +
			"A placeholder is the only child of a tag, and has no children. A property has no attribute but hedId. anyUnits has no units\nand no default.",
		Setting: amongTags(), Wrong: "'''Tram''' <nowiki>{sugestedTag=Red}</nowiki>", Right: "'''Tram''' <nowiki>{suggestedTag=Red}</nowiki>",
	}, {
		Code: diag.SchemaAttributeValueInvalid, Summary: "an attribute has a value outside its range",
		Detail: "A reference names a tag, unit or class that exists. A conversionFactor is positive. takesValue, unitClass and valueClass\n" +
			"belong on a placeholder. A hedId is HED_ and seven digits, unique, within the library's range, and as in the last release.\n" +
			"A placeholder has at most one unit class, and from 8.5.0 one with units has numericClass alone. Before 8.5.0 an annotation\n" +
			"whose prefix or source is not declared is a warning under this code.",
		Formerly: []diag.Code{diag.SchemaAttributeInvalid},
		Setting:  amongTags(), Wrong: "'''Tram''' <nowiki>{suggestedTag=Sensory-evnet}</nowiki>", Right: "'''Tram''' <nowiki>{suggestedTag=Sensory-event}</nowiki>",
	}, {
		Code: diag.SchemaCharacterInvalid, Summary: "a name or a text has a character that it may not have",
		Detail: "A name has letters, digits, hyphens and underscores, and from 8.3.0 characters beyond ASCII, but no typographic\n" +
			"dash or quote and no non-breaking space. Brackets, braces or control characters in a description, the prologue or the epilogue are a warning.",
		Setting: amongTags(), Wrong: "'''Cable car'''", Right: "'''Cable-car'''",
	}, {
		Code: diag.SchemaDeprecationError, Summary: "something in use depends on something deprecated",
		Detail: "deprecatedFrom names an earlier release. The children of a deprecated entry are deprecated too, and an entry that is not\n" +
			"deprecated uses no deprecated tag, unit, class or attribute.",
		Setting: amongTags(),
		Wrong:   "'''Tram''' <nowiki>{deprecatedFrom=1.0.0}</nowiki>\n* Horse-tram",
		Right:   "'''Tram''' <nowiki>{deprecatedFrom=1.0.0}</nowiki>\n* Horse-tram <nowiki>{deprecatedFrom=1.0.0}</nowiki>",
	}, {
		Code: diag.SchemaDuplicateNode, Summary: "a name is defined twice",
		Detail:  "Names are unique within a section, wherever they lie in the tree. Case tells apart only unit symbols and unit modifiers.\nNo spelling is derived in two unit classes and listed in none. From 8.5.0 a class lists no modified form of its SI units.",
		Setting: amongTags(), Wrong: "'''Tram'''\n* Carriage\n'''Railcar'''\n* Carriage", Right: "'''Tram'''\n* Tram-carriage\n'''Railcar'''\n* Rail-carriage",
	}, {
		Code: diag.SchemaHeaderInvalid, Summary: "the header is malformed, or the file is no schema",
		Detail:  "The header has version, and perhaps library, withStandard, unmerged and an XSD location, each with its value in straight double quotes.",
		Setting: asHeader(), Wrong: strings.Replace(header, `"demo"`, "“demo”", 1), Right: header,
	}, {
		Code: diag.SchemaLibraryInvalid, Summary: "a library does not fit its partner",
		Detail: "A library's name is lower-case letters, and withStandard is a standard schema from 8.2.0 on. It takes no name that its partner\n" +
			"has. rooted is on top nodes only, and names a tag of the partner that takes no value. An unmerged library has no inLibrary,\n" +
			"no property, and no source, prefix or external annotation that differs from its partner's of that name. No library marks a\n" +
			"tag as reserved, takes a reserved name or roots a tag under one.",
		Setting: amongTags(), Wrong: "'''Tram'''\n* Horse-tram <nowiki>{rooted=Device}</nowiki>", Right: "'''Tram''' <nowiki>{rooted=Device}</nowiki>\n* Horse-tram",
	}, {
		Code: diag.SchemaLoadFailed, Summary: "a schema cannot be found, or cannot be combined with another",
		Detail: "No other version is ever put in its place. The schemas of one namespace share a standard partner, appear once each,\n" +
			"and agree on every entry that two of them define.",
		Setting: running("as the value of --schema", nil, "annotations", "validate", "--string", "Red", "--schema", Gap), Wrong: "8.99.0", Right: "8.4.0",
	}, {
		Code: diag.SchemaMissingExtra, Summary: "a source, prefix or external annotation has an empty column (a warning)",
		Detail:  "Each row has its name, its link and a description.",
		Setting: inLibrary("under Sources", source), Wrong: strings.Replace(source, "https://example.org/times", "", 1), Right: source,
	}, {
		Code: diag.SchemaReservedInvalid, Summary: "a standard schema does not define a reserved tag as the rules need it",
		Detail: "From 8.5.0 it has all nineteen. The nine structural tags are marked reserved from 8.2.0, and the ten organizational ones\n" +
			"from 8.3.0. Those that lead a group have topLevelTagGroup. None has a child but #.",
		Setting: running("among the tags of a standard schema", map[string]string{"demo.mediawiki": strings.NewReplacer(header, `HED version="8.3.0"`, tags, Gap,
			"'''Schema attributes'''", "'''Schema attributes'''\n* reserved").Replace(library)}, "validate", "demo.mediawiki"),
		Wrong: "'''Recording'''", Right: "'''Recording''' <nowiki>{reserved}</nowiki>",
	}, {
		Code: diag.SchemaSectionMissing, Summary: "a required section is missing or out of order",
		Detail: "The order is prologue, tags, unit classes, unit modifiers, value classes, schema attributes, properties, epilogue,\n" +
			"and from 8.5.0 sources, prefixes and external annotations. A section may be empty.",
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
