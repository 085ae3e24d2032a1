package rules

import (
	"slices"

	"github.com/hedschema/hedschema/diag"
)

// A Rule reports one kind of fault.
type Rule struct {
	Name string    // stable, for reports and for switching a warning off
	Code diag.Code // under the current specification
	Doc  string    // one sentence
	Lint bool      // it gives advice, and only when asked for

	run           func(*pass)
	anyGeneration bool // second-generation schemas are held to it too
}

// Checks returns the rules that the specification demands.
func Checks() []Rule { return slices.DeleteFunc(All(), func(r Rule) bool { return r.Lint }) }

// Find returns the rule of that name.
func Find(name string) (Rule, bool) {
	for _, r := range All() {
		if r.Name == name {
			return r, true
		}
	}
	return Rule{}, false
}

// All returns every rule. Their order means nothing.
func All() []Rule {
	return []Rule{
		{Name: "file-name", Code: diag.SchemaVersionInvalid, run: checkFileName, anyGeneration: true,
			Doc: "A canonical file name agrees with the header."},
		{Name: "deprecated-version", Code: diag.VersionDeprecated, run: checkVersionDeprecated, anyGeneration: true,
			Doc: "A schema from before 8.0.0 is deprecated."},
		{Name: "extra-sections", Code: diag.SchemaSectionMissing, run: checkExtraSections,
			Doc: "Sources, Prefixes and External annotations follow the epilogue, in that order."},
		{Name: "row-comma", Code: diag.WikiDelimitersInvalid, run: checkRowCommas,
			Doc: "In a row of the extra sections, only the description may hold a comma."},
		{Name: "library-header", Code: diag.SchemaLibraryInvalid, run: checkLibraryHeader,
			Doc: "A library's name is lower-case letters, and its partner is 8.2.0 or later."},
		{Name: "library-entries", Code: diag.SchemaLibraryInvalid, run: checkLibraryEntries,
			Doc: "A rooted tag lies where it says, and a merged library marks its own entries."},
		{Name: "partner-edited", Code: diag.SchemaLibraryInvalid, run: checkPartnerPart,
			Doc: "A merged file has its partner's entries as the partner has them."},
		{Name: "name-characters", Code: diag.SchemaCharacterInvalid, run: checkNames,
			Doc: "A name has letters, digits, hyphens and underscores."},
		{Name: "text-characters", Code: diag.SchemaCharacterInvalid, run: checkTexts,
			Doc: "A description, the prologue and the epilogue have no brackets, braces or control characters."},
		{Name: "duplicate-name", Code: diag.SchemaDuplicateNode, run: checkDuplicates,
			Doc: "A name is defined once in its section."},
		{Name: "lone-placeholder", Code: diag.SchemaAttributeInvalid, run: checkPlaceholders,
			Doc: "A placeholder is an only child and a leaf."},
		{Name: "second-placeholder", Code: diag.SchemaDuplicateNode, run: checkSecondPlaceholders,
			Doc: "A tag has at most one placeholder."},
		{Name: "undefined-attribute", Code: diag.SchemaAttributeInvalid, run: checkDefined,
			Doc: "Every attribute and property in use is defined."},
		{Name: "attribute-domain", Code: diag.SchemaAttributeInvalid, run: checkDomains,
			Doc: "An attribute is used only on the kinds of entry that it applies to."},
		{Name: "attribute-value", Code: diag.SchemaAttributeValueInvalid, run: checkValues,
			Doc: "A value lies in its attribute's range."},
		{Name: "dangling-reference", Code: diag.SchemaAttributeValueInvalid, run: checkReferences,
			Doc: "A tag, unit or class that an attribute names must exist."},
		{Name: "unit-class", Code: diag.SchemaAttributeValueInvalid, run: checkUnitClasses,
			Doc: "A placeholder has one unit class, and from 8.5.0 only with numericClass."},
		{Name: "any-units", Code: diag.SchemaAttributeInvalid, run: checkAnyUnits,
			Doc: "anyUnits has no units and no default."},
		{Name: "derived-unit", Code: diag.SchemaDuplicateNode, run: checkDerivedUnits,
			Doc: "From 8.5.0 a class lists no modified form of its SI units."},
		{Name: "ambiguous-unit", Code: diag.SchemaDuplicateNode, run: checkAmbiguousUnits,
			Doc: "No spelling is derived in two unit classes and listed in none."},
		{Name: "reserved-tags", Code: diag.SchemaReservedInvalid, run: checkReservedTags,
			Doc: "A standard schema defines the reserved tags as the rules for annotations need them."},
		{Name: "library-reserved", Code: diag.SchemaLibraryInvalid, run: checkLibraryReserved,
			Doc: "A library neither marks, repeats nor extends a reserved tag."},
		{Name: "library-properties", Code: diag.SchemaLibraryInvalid, run: checkLibraryProperties,
			Doc: "A partnered library has just its partner's properties."},
		{Name: "annotation-form", Code: diag.SchemaAnnotationInvalid, run: checkAnnotationForm,
			Doc: "From 8.5.0 an annotation attribute reads prefix:id value, all of it declared."},
		{Name: "undeclared-annotation", Code: diag.SchemaAttributeValueInvalid, run: checkOldAnnotations,
			Doc: "Before 8.5.0 an annotation attribute's prefix and source are declared."},
		{Name: "empty-column", Code: diag.SchemaMissingExtra, run: checkRows,
			Doc: "A row of the extra sections has every column."},
		{Name: "partner-row", Code: diag.SchemaLibraryInvalid, run: checkPartnerRows,
			Doc: "A library does not reword a row of its partner's extra sections."},
		{Name: "deprecation", Code: diag.SchemaDeprecationError, run: checkDeprecations,
			Doc: "deprecatedFrom names an earlier release, and nothing in use leans on what is deprecated."},
		{Name: "hed-id", Code: diag.SchemaAttributeValueInvalid, run: checkHedIDs,
			Doc: "A hedId is well formed, in range, not retired, unique, and as in the last release."},
		{Name: "naming", Code: diag.StyleWarning, run: lintNames, Lint: true,
			Doc: "Names follow the conventions of case and hyphens."},
		{Name: "missing-description", Code: diag.StyleWarning, run: lintDescriptions, Lint: true,
			Doc: "Every tag has a description."},
		{Name: "takes-value", Code: diag.StyleWarning, run: lintTakesValue, Lint: true,
			Doc: "A placeholder has takesValue."},
		{Name: "repeated-attribute", Code: diag.StyleWarning, run: lintRepeatedAttributes, Lint: true,
			Doc: "No entry has the same attribute and value twice."},
		{Name: "many-children", Code: diag.StyleWarning, run: lintBreadth, Lint: true,
			Doc: "A tag has at most seven children."},
		{Name: "empty-text", Code: diag.StyleWarning, run: lintTexts, Lint: true,
			Doc: "The prologue and the epilogue say something."},
		{Name: "old-partner", Code: diag.StyleWarning, run: lintOldPartner, Lint: true,
			Doc: "The partner is the latest standard schema."},
		{Name: "near-partner-tag", Code: diag.StyleWarning, run: lintNearPartner, Lint: true,
			Doc: "No tag nearly repeats one of the partner's."},
		{Name: "other-library-tag", Code: diag.StyleWarning, run: lintOtherLibraries, Lint: true,
			Doc: "No tag has the name of one in another published library."},
		{Name: "lost-hed-id", Code: diag.StyleWarning, run: lintLostIDs, Lint: true,
			Doc: "An entry keeps the hedId that it had in the last release."},
	}
}
