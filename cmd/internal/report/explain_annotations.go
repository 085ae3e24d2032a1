package report

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
)

func annotationCodes() []Explanation {
	required := strings.NewReplacer(tags, "'''Road-kind''' {required}", "'''Schema attributes'''", "'''Schema attributes'''\n* required").Replace(library)
	return []Explanation{{
		Code: diag.AnnotationMissing, Summary: "a file that was named has no HED, or a sidecar is empty (a warning of hedschema's own)",
		Detail:  "Nothing in it was checked, so the lack of errors says nothing.",
		Setting: asSidecar(), Wrong: `{"kind": {"Levels": {"go": "A cue."}}}`, Right: `{"kind": {"HED": {"go": "Sensory-event"}}}`,
	}, {
		Code: diag.AnnotationUnused, Summary: "something looks like HED, but no row gets it (a warning of hedschema's own)",
		Detail: "That is a key or a column spelt hed or Hed, a column that differs from its entry in case, an entry whose column is in no\n" +
			"table, a sidecar that applies to no table, and an entry with HED that a nearer one without HED replaces.",
		Setting: asSidecar(), Wrong: `{"kind": {"Hed": {"go": "Red"}}}`, Right: `{"kind": {"HED": {"go": "Red"}}}`,
	}, {
		Code: diag.CharacterInvalid, Summary: "an annotation has a character that none may have",
		Detail: "Control characters, square brackets, tildes and double quotes are never allowed, and curly braces only in a sidecar.\n" +
			"An extension has the characters of a name. Characters beyond ASCII need 8.3.0 or later.",
		Formerly: []diag.Code{diag.TildesUnsupported}, Setting: asString(), Wrong: "(Red ~ Square)", Right: "(Red, Square)",
	}, {
		Code: diag.CommaMissing, Summary: "a group has no comma before or after it",
		Detail: "Two tags with no comma between them are read as one, and reported as TAG_INVALID.", Setting: asString(), Wrong: "Red (Square)", Right: "Red, (Square)",
	}, {
		Code: diag.DefExpandInvalid, Summary: "a Def-expand group is not its definition",
		Detail:  "The group holds the Def-expand tag and the definition's inner group with the value filled in, and nothing else.",
		Setting: withDefinition(), Wrong: "(Def-expand/Cue, (Blue))", Right: "(Def-expand/Cue, (Red))",
	}, {
		Code: diag.DefInvalid, Summary: "a Def tag does not fit a definition",
		Detail:  "The name is defined. A value follows it just when the definition has a #, and is valid where that # stands.",
		Setting: withDefinition(), Wrong: "Def/Cue/3", Right: "Def/Cue",
	}, {
		Code: diag.DefinitionInvalid, Summary: "a definition is malformed, ambiguous or out of place",
		Detail: "A definition is a top-level group with one Definition tag and at most one inner group. That holds no Def, curly braces, or\n" +
			"tag with topLevelTagGroup, unique or required. It has one # just when the name ends in /#. Definitions stand in sidecar\n" +
			"entries that hold nothing else and are named for no column. A name may be defined again only with the same contents.",
		Setting: asSidecar(), Wrong: `{"defs": {"HED": {"far": "(Definition/Far, (Distance/# m))"}}}`, Right: `{"defs": {"HED": {"far": "(Definition/Far/#, (Distance/# m))"}}}`,
	}, {
		Code: diag.ElementDeprecated, Summary: "a tag, unit or class is deprecated (a warning)",
		Detail: "Its description says what to use instead.", Setting: asString(), Wrong: "Gentalia", Right: "Item",
	}, {
		Code: diag.OnsetsUnordered, Summary: "a row is earlier than one above it (a warning)",
		Detail:  "It is given once for a table. Rows may share an onset, and rows whose onset is n/a are passed over.",
		Setting: asTable(), Wrong: "onset\tHED\n2\tRed\n1\tBlue", Right: "onset\tHED\n1\tBlue\n2\tRed",
	}, {
		Code: diag.ParenthesesMismatch, Summary: "parentheses do not pair up",
		Detail: "Each ( is closed by a later ).", Setting: asString(), Wrong: "(Red, (Square)", Right: "(Red, (Square))",
	}, {
		Code: diag.PlaceholderInvalid, Summary: "a # is missing, repeated or out of place",
		Detail:  "A sidecar's entry for a value column has exactly one #, which is the whole value of a tag, units apart. Otherwise only a\ndefinition has any.",
		Setting: asSidecar(), Wrong: `{"count": {"HED": "Item-count"}}`, Right: `{"count": {"HED": "Item-count/#"}}`,
	}, {
		Code: diag.RequiredTagMissing, Summary: "an event lacks a tag that the schema requires",
		Detail:  "Every annotated event has each tag with the attribute required, or one below it. No standard schema from 8.0.0 on has any.",
		Setting: running("where Road-kind is required", map[string]string{"demo.mediawiki": required}, "annotations", "validate", "--schema", "demo.mediawiki", "--string", Gap),
		Wrong:   "Red", Right: "Red, Road-kind",
	}, {
		Code: diag.SidecarBracesInvalid, Summary: "curly braces are misused in a sidecar",
		Detail:  "They stand in place of a whole tag, and hold HED or the name of an annotated column that has no curly braces itself.",
		Setting: asSidecar(),
		Wrong:   `{"kind": {"HED": {"go": "Label/{word}"}}, "word": {"HED": "Label/#"}}`, Right: `{"kind": {"HED": {"go": "(Red, {word})"}}, "word": {"HED": "Label/#"}}`,
	}, {
		Code: diag.SidecarInvalid, Summary: "a sidecar is not valid JSON, or has HED in the wrong shape",
		Detail: `"HED" is a key directly under a column's name, and holds a string or an object of strings with no entry for n/a. A repeated` + "\n" +
			"key is an error if it hides an annotation, and otherwise a warning. No column name or category starts or ends with a\n" +
			"blank, and no annotation is empty: n/a means none.",
		Setting: asSidecar(), Wrong: `{"HED": {"go": "Red"}}`, Right: `{"kind": {"HED": {"go": "Red"}}}`,
	}, {
		Code: diag.SidecarKeyMissing, Summary: "a table and its sidecar do not line up (a warning)",
		Detail:  "A categorical column has a value with no annotation, or curly braces name a column that the table lacks.",
		Setting: annotating("for a table whose column kind has go and stop", map[string]string{"events.json": Gap, "events.tsv": "kind\ngo\nstop\n"}, "events.tsv"),
		Wrong:   `{"kind": {"HED": {"go": "Green"}}}`, Right: `{"kind": {"HED": {"go": "Green", "stop": "Red"}}}`,
	}, {
		Code: diag.StyleWarning, Summary: "advice on style (a warning)",
		Detail: "`validate --lint` advises a schema's author on naming, missing\n" +
			"descriptions, more than seven children, an empty prologue or epilogue, an old partner, near-duplicates of the partner's\n" +
			"tags, a placeholder without takesValue, a repeated attribute, and a lost hedId. Under `--spec 3.2.0` an extension\nshould also start with a capital and have no blank.",
		Setting: annotating("as an annotation under 3.2.0", nil, "--spec", "3.2.0", "--string", Gap), Wrong: "Red/dark red", Right: "Red/Dark-red",
	}, {
		Code: diag.TabularInvalid, Summary: "a table that carries HED is malformed",
		Detail: "No column's name is repeated or empty, and none starts or ends with a blank; nor does a value in a column that a sidecar\n" +
			"annotates. A .tsv file has no empty line, and as many cells in each line as in the header; if not, no row is checked.",
		Setting: asTable(), Wrong: "onset\tduration\tHED\n1\tRed", Right: "onset\tduration\tHED\n1\tn/a\tRed",
	}, {
		Code: diag.TagEmpty, Summary: "a comma or a pair of parentheses has nothing beside or in it",
		Detail: "A tag or a group stands on each side of a comma.", Setting: asString(), Wrong: "Red, , Square", Right: "Red, Square",
	}, {
		Code: diag.TagExpressionRepeated, Summary: "a tag or a group is repeated at one level",
		Detail:  "Order, case and form make no difference. Rows that share an onset count as one event.",
		Setting: asString(), Wrong: "(Red, Square), (Square, Red)", Right: "(Red, Square), (Square, Blue)",
	}, {
		Code: diag.TagExtended, Summary: "a tag is extended with a term that the schema lacks (a warning)",
		Detail: "That is allowed, but is often a misspelling.", Setting: asString(), Wrong: "Move/Wlak", Right: "Move",
	}, {
		Code: diag.TagExtensionInvalid, Summary: "an extension is not allowed, or is a tag from elsewhere in the schema",
		Detail: "Each term of an extension has a letter, and no reserved tag can be extended. A tag from elsewhere is what becomes of a\npath when a release moves a tag; `hedschema migrate` mends it.", Setting: asString(), Wrong: "Item/Red", Right: "Item, Red",
	}, {
		Code: diag.TagGroupError, Summary: "a tag is not in the kind of group that the schema asks for",
		Detail: "A tag with tagGroup is in a group. One with topLevelTagGroup is in a group that is not nested, and shares it with no other\n" +
			"such tag, except that Delay may join a temporal one. Only inner groups, with no curly braces, stand beside Event-context.",
		Setting: asString(), Wrong: "Event-context, (Red)", Right: "(Event-context, (Red))",
	}, {
		Code: diag.TagInvalid, Summary: "a tag is not in the schema, or has a stray slash or blank",
		Detail: "A tag is written in short, long or any intermediate form, in any case.", Formerly: []diag.Code{diag.NodeNameEmpty},
		Setting: asString(), Wrong: "Event//Sensory-event", Right: "Event/Sensory-event",
	}, {
		Code: diag.TagNamespacePrefixInvalid, Summary: "no schema has the tag's namespace",
		Detail: "A prefix such as sc: is one that HEDVersion or --schema gives, as in sc:score_2.1.0.", Formerly: []diag.Code{diag.TagPrefixInvalid},
		Setting: asString(), Wrong: "sc:Red", Right: "Red",
	}, {
		Code: diag.TagNotUnique, Summary: "an event has a unique tag twice",
		Detail:  "This covers the tags below it too, and all rows that share an onset.",
		Setting: asString(), Wrong: "(Event-context, (Red)), (Event-context, (Blue))", Right: "(Event-context, (Red), (Blue))",
	}, {
		Code: diag.TagRequiresChild, Summary: "a tag with requireChild stands alone",
		Detail: "It needs a value, a child or an extension after a slash.", Setting: withDefinition(), Wrong: "Def", Right: "Def/Cue",
	}, {
		Code: diag.TemporalTagError, Summary: "Onset, Offset, Inset, Duration or Delay is misused",
		Detail: "Each is in a top-level group. Onset, Offset and Inset have one Def or Def-expand there, and Onset and Inset perhaps one more\n" +
			"group. Duration and Delay have exactly one inner group. An Offset or Inset needs an ongoing Onset, an anchor has one mark\n" +
			"at one time, and all but Duration need a row with an onset. In a table with onsets a Duration or Delay converts to\n" +
			"seconds, which a month or a year does not.",
		Formerly: []diag.Code{diag.OnsetOffsetInsetError}, Setting: withDefinition(), Wrong: "(Def/Cue, Onset, Square)", Right: "(Def/Cue, Onset, (Square))",
	}, {
		Code: diag.UnitsInvalid, Summary: "a unit is not one of the tag's",
		Detail:  "Case matters. Names may be plural; symbols may not. Only SI units take modifiers: kilo with a name, k with a symbol, and\none on each component of a compound unit, as in km-per-ms.",
		Setting: asString(), Wrong: "Distance/3 kfeet", Right: "Distance/3 km",
	}, {
		Code: diag.UnitsMissing, Summary: "a value has no unit (a warning, only under `--spec 3.2.0`)",
		Detail:  "The default unit of its class is assumed.",
		Setting: annotating("as an annotation", nil, "--spec", "3.2.0", "--string", Gap), Wrong: "Distance/3", Right: "Distance/3 m",
	}, {
		Code: diag.ValueInvalid, Summary: "a value is not of the tag's value class",
		Detail:  "One blank separates a value from its unit. A cell that fills a # has no comma or parenthesis. A date and time reads\n2024-05-31T14:30:00, perhaps with decimals and an offset.",
		Setting: asString(), Wrong: "Distance/3m", Right: "Distance/3 m",
	}}
}
