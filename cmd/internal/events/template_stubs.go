package events

import "strings"

// A stub is what a template holds until someone writes something better.

func stub(column, value string) string { return "(Label/" + column + ", ID/" + value + ")" }
func columnStub(name string) string    { return "Say what the column " + name + " holds." }
func levelStub(value string) string    { return "Say what " + value + " means." }

// draftedLabel returns the column's label in an annotation that starts as a stub does.
func draftedLabel(annotation string) (string, bool) {
	rest, started := strings.CutPrefix(annotation, "(Label/")
	name, _, found := strings.Cut(rest, ", ID/")
	return name, started && found
}

// IsStub reports whether text is the annotation or the description that a template
// gives to a column or a value of that name.
func IsStub(name, text string) bool {
	_, drafted := draftedLabel(text)
	isOneGroup := strings.Count(text, ",") == 1 && strings.HasSuffix(text, ")")
	return drafted && isOneGroup || text == columnStub(name) || text == levelStub(name)
}
