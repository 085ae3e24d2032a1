package edition

import (
	"strings"
	"sync"

	"github.com/hedschema/hedschema/schema"
)

// A ReservedTag is a tag to which the specification gives a meaning by its name,
// whether or not a schema marks it (3.2.8).
type ReservedTag struct {
	Name string
	// Marked is the rule from which a standard schema marks it as reserved.
	Marked Rule
	// TopLevel is set if it stands in a top-level group.
	TopLevel bool
	// LateTopLevel is set if schemas say so only from [StructuralMarks] on.
	LateTopLevel bool
}

// ReservedTags returns the nine structural tags, then the ten organizational ones.
func ReservedTags() []ReservedTag {
	tags := []ReservedTag{
		{"Definition", StructuralMarks, true, false},
		{"Def", StructuralMarks, false, false},
		{"Def-expand", StructuralMarks, false, false},
		{"Event-context", StructuralMarks, true, false},
		{"Onset", StructuralMarks, true, false},
		{"Offset", StructuralMarks, true, false},
		{"Inset", StructuralMarks, true, true},
		{"Duration", StructuralMarks, true, true},
		{"Delay", StructuralMarks, true, true},
	}
	for name := range strings.FieldsSeq(`Collection Condition-variable Control-variable Event-stream Experimental-intertrial
		Experimental-trial Indicator-variable Recording Task Time-block`) {
		tags = append(tags, ReservedTag{Name: name, Marked: OrganizationalMarks})
	}
	return tags
}

var reservedByName = sync.OnceValue(func() map[string]ReservedTag {
	byName := map[string]ReservedTag{}
	for _, tag := range ReservedTags() {
		byName[strings.ToLower(tag.Name)] = tag
	}
	return byName
})

// Reserved returns the reserved tag of that name, in any case.
func Reserved(name string) (ReservedTag, bool) {
	tag, found := reservedByName()[strings.ToLower(name)]
	return tag, found
}

// FixedCharacters returns the allowedCharacter values that hold for a standard
// value class before [DeclaredCharacters], whatever it declares; else nil.
func FixedCharacters(s *schema.Schema, class string) []string {
	if DeclaredCharacters.Holds(s) {
		return nil
	}
	switch class {
	case "nameClass":
		if Unicode.Holds(s) {
			return []string{"letters", "digits", "hyphen", "underscore", "nonascii"}
		}
		return []string{"letters", "digits", "hyphen", "underscore"}
	case "textClass":
		return []string{"text"}
	case "posixPath":
		return []string{"digits", "letters", "slash", "colon"}
	}
	return nil
}
