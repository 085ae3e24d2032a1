package report

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
)

func ownCodes() []Explanation {
	with := func(lines string) string { return strings.Replace(library, tags, lines, 1) }
	prepared := func(s Setting, args ...string) Setting {
		s.Prepare = args
		return s
	}
	const tagTable = "rdfs:label\tomn:SubClassOf\tAttributes\tdc:description\n"
	return []Explanation{{
		Code: diag.ConversionRefused, Summary: "the target format cannot hold something",
		Detail: "Nothing is dropped silently, and nothing is written. A comment that is left out is a warning.",
		Setting: running("in XML that is converted to MediaWiki", map[string]string{"demo.xml": `<HED version="1.0.0"><schema><node><name>Tram</name>` + Gap +
			`</node></schema><unitClassDefinitions/><unitModifierDefinitions/><valueClassDefinitions/><schemaAttributeDefinitions/><propertyDefinitions/></HED>`},
			"convert", "demo.xml", "--to", "wiki"),
		Wrong: "<description>See [1].</description>", Right: "<description>See (1).</description>",
	}, {
		Code: diag.FileInvalid, Summary: "a file is binary, mixes encodings, or cannot be read",
		Detail: "UTF-8, UTF-16, UTF-32 and Windows-1252 are read. In a dataset, a dangling symbolic link (content that DataLad has not\n" +
			"fetched) is reported so, and the other files are still checked.",
		Setting: annotating("as the name of a file of plain text", map[string]string{"events.xlsx": "HED\nRed\n", "events.tsv": "HED\nRed\n"}, Gap),
		Wrong:   "events.xlsx", Right: "events.tsv",
	}, {
		Code: diag.JSONSyntaxInvalid, Summary: "a JSON schema or a dataset_description.json is malformed",
		Detail:  "That includes a repeated key, and in a schema a field of the wrong type.",
		Setting: running("as dataset_description.json", map[string]string{"data/dataset_description.json": Gap}, "annotations", "validate", "data"),
		Wrong:   `{"HEDVersion": "8.4.0",}`, Right: `{"HEDVersion": "8.4.0"}`,
	}, {
		Code: diag.LimitExceeded, Summary: "the input is past one of the limits",
		Detail:  "The message names the limit; docs/commands.md lists them all.",
		Setting: annotating("as an annotation, with ×N for N of a character", nil, "--string", Gap), Wrong: "(×201Red)×201", Right: "(×200Red)×200",
	}, {
		Code: diag.QueryInvalid, Summary: "a search query is malformed",
		Detail:  "Terms are joined by && or ||; docs/search.md has the language.",
		Setting: running("as a query", map[string]string{"events.tsv": "HED\nRed\n"}, "annotations", "search", "--schema", "8.4.0", Gap, "events.tsv"),
		Wrong:   "Red Square", Right: "Red && Square",
	}, {
		Code: diag.SchemaOutOfSync, Summary: "the formats or copies of one release differ",
		Detail: "`sync --check` reports each entry, a missing format and a stale copy.\n" +
			"`sync -w` with the format that is right regenerates the others.",
		Setting: prepared(running("in the MediaWiki, where the XML has Vehicle-kind alone", map[string]string{"first.mediawiki": library, "HED_demo_1.1.0.mediawiki": with(Gap)},
			"sync", "--check", "HED_demo_1.1.0.mediawiki"), "convert", "first.mediawiki", "-o", "HED_demo_1.1.0.xml"),
		Wrong: tags + "\n* Tram", Right: tags,
	}, {
		Code: diag.TableInvalid, Summary: "a table has a fault for which the specification has no code",
		Detail:  "An onset that is no number is an error, and an empty or header-only file is a warning. A malformed table is TABULAR_INVALID.",
		Setting: asTable(), Wrong: "onset\tHED\n1,5\tRed", Right: "onset\tHED\n1.5\tRed",
	}, {
		Code: diag.TagMoved, Summary: "a tag has other ancestors in the new release (a warning of `impact`)",
		Detail: "The annotation is still valid, but a search for an old ancestor no longer finds it.",
		Setting: running("in a release after one that had Tram under Vehicle-kind",
			map[string]string{"old.mediawiki": with(tags + "\n* Tram"), "new.mediawiki": with(Gap), "events.tsv": "HED\nTram\n"},
			"impact", "old.mediawiki", "new.mediawiki", "events.tsv"),
		Wrong: tags + "\n'''Tram'''", Right: tags + "\n* Tram",
	}, {
		Code: diag.TSVSyntaxInvalid, Summary: "a table of a TSV schema is malformed",
		Detail: "A required column is missing, a row is ragged, or a parent is not defined.",
		Setting: prepared(running("as the table of tags", map[string]string{"demo.mediawiki": library, "HED_demo_1.1.0/HED_demo_1.1.0_Tag.tsv": Gap},
			"validate", "HED_demo_1.1.0"), "convert", "demo.mediawiki", "--to", "tsv", "-o", "HED_demo_1.1.0"),
		Wrong: tagTable + "Tram\tRail-vehicle\t\tRuns on rails.", Right: tagTable + "Tram\tHedTag\t\tRuns on rails.",
	}}
}
