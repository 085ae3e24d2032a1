package annotation_test

import (
	"cmp"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
)

func validatorOf(t *testing.T, text string) *annotation.Validator {
	t.Helper()
	v := annotation.NewValidator(map[string]*schema.Schema{"": schematest.Read(t, text)}, annotation.Options{})
	if faults := v.Define(source("(Definition/Cue, (Red)), (Definition/Far/#, (Distance/#)), (Definition/Bare)")); len(faults) > 0 {
		t.Fatal(faults)
	}
	return v
}

// Each row is a code and letter of Appendix B.1, an input, and the code that is
// given if it is another that the specification allows.
func TestEveryLetteredCaseForStrings(t *testing.T) {
	const event, value, definition = "", "value ", "definition "
	for _, c := range [][4]string{
		{"CHARACTER_INVALID a", event, "Label/a\u0085"},
		{"CHARACTER_INVALID b", event, "{kind}"},
		{"COMMA_MISSING a", event, "(Red)(Blue)"},
		{"COMMA_MISSING b", event, "Red(Blue)"},
		{"DEF_EXPAND_INVALID a", event, "(Def-expand/None, (Red))"},
		{"DEF_EXPAND_INVALID b", event, "(Def-expand/Cue/3, (Red))"},
		{"DEF_EXPAND_INVALID c", event, "(Def-expand/Far/3 s, (Distance/3 m))"},
		{"DEF_EXPAND_INVALID d", event, "(Def-expand/Cue, (Blue))"},
		{"DEF_EXPAND_INVALID e", event, "(Def-expand/Cue)"},
		{"DEF_EXPAND_INVALID f", event, "(Def-expand/Cue, (Red), Blue)"},
		{"DEF_INVALID a", event, "Def/None"},
		{"DEF_INVALID b", event, "Def/Far"},
		{"DEF_INVALID c", event, "Def/Far/3 Metres"},
		{"DEFINITION_INVALID a", definition, "((Definition/X, (Red)))"},
		{"DEFINITION_INVALID b", definition, "(Definition/X, ())", "TAG_EMPTY"},
		{"DEFINITION_INVALID c", definition, "(Definition/X, (Red), (Blue))"},
		{"DEFINITION_INVALID d", definition, "(Definition/X, (Red, (Blue, Delay/2 s)))"},
		{"DEFINITION_INVALID e", definition, "(Definition/X, ({kind}))"},
		{"DEFINITION_INVALID f", definition, "(Definition/X/#, (Red))"},
		{"DEFINITION_INVALID g", definition, "(Definition/X, (Label/#))"},
		{"DEFINITION_INVALID h", definition, "(Definition/Cue/#, (Label/#))"},
		{"DEFINITION_INVALID i", definition, "(Definition/Cue, (Blue))"},
		{"DEFINITION_INVALID j", definition, "(Definition/X, (Event-context))"},
		{"DEFINITION_INVALID k", event, "(Definition/X, (Red))"},
		{"DEFINITION_INVALID l", definition, "(Definition/X/#/#, (Label/#))"},
		{"ELEMENT_DEPRECATED a", event, "Gentalia"},
		{"ELEMENT_DEPRECATED b", event, "Cost/$ 5"},
		{"PARENTHESES_MISMATCH a", event, "(Red"},
		{"PARENTHESES_MISMATCH b", event, "Red), (Blue", "PARENTHESES_MISMATCH PARENTHESES_MISMATCH"},
		{"PLACEHOLDER_INVALID a", event, "Label/#"},
		{"PLACEHOLDER_INVALID c", value, "Label/x"},
		{"PLACEHOLDER_INVALID d", value, "Item/Gizmo/#"},
		{"PLACEHOLDER_INVALID e", value, "Label/#, Distance/#"},
		{"PLACEHOLDER_INVALID f", value, "Description/run#"},
		{"PLACEHOLDER_INVALID f", value, "Description/# left"},
		{"PLACEHOLDER_INVALID f", value, "Label/#/Extra"},
		{"PLACEHOLDER_INVALID f", value, "Distance/#m"},
		{"PLACEHOLDER_INVALID f", value, "Def/Far/1#"},
		{"SIDECAR_BRACES_INVALID c", value, "Label/#, {{kind}}"},
		{"SIDECAR_BRACES_INVALID d", value, "Label/#, Distance/{far}"},
		{"TAG_EMPTY a", event, "Red, , Blue"},
		{"TAG_EMPTY b", event, "Red,"},
		{"TAG_EMPTY c", event, "Red, ()"},
		{"TAG_EXPRESSION_REPEATED a", event, "(Red, Blue), (Blue, Red)"},
		{"TAG_EXTENDED a", event, "Item/4k-gizmo"},
		{"TAG_EXTENSION_INVALID a", event, "Item/Gizmo/Red"},
		{"TAG_EXTENSION_INVALID b", event, "Item/Gizmo/1-2"},
		{"TAG_EXTENSION_INVALID c", event, "Recording/Second"},
		{"TAG_GROUP_ERROR a", event, "Event-context"},
		{"TAG_GROUP_ERROR b", event, "((Event-context))"},
		{"TAG_GROUP_ERROR c", event, "(Def/Cue, Onset, Duration/2)"},
		{"TAG_GROUP_ERROR d", event, "(Event-context, Red)"},
		{"TAG_GROUP_ERROR d", event, "(Event-context, (Def-expand/Bare))"},
		{"TAG_GROUP_ERROR e", value, "Label/#, (Event-context, ({kind}))"},
		{"TAG_INVALID a", event, "Nonsense"},
		{"TAG_INVALID b", value, "Description/ #"},
		{"TAG_INVALID b", event, "Def/Far/ 3"},
		{"TAG_INVALID c", event, "Color//Red"},
		{"TAG_INVALID d", event, "Item/St.Gizmo", "CHARACTER_INVALID"},
		{"TAG_NAMESPACE_PREFIX_INVALID a", event, "s2:Red"},
		{"TAG_NAMESPACE_PREFIX_INVALID b", event, "sc:Red"},
		{"TAG_NOT_UNIQUE a", event, "(Event-context, (Red)), (Event-context, (Blue))"},
		{"TAG_REQUIRES_CHILD a", event, "Label"},
		{"TAG_REQUIRES_CHILD b", event, "(Duration, (Red))"},
		{"TEMPORAL_TAG_ERROR a", event, "Duration/2 s"},
		{"TEMPORAL_TAG_ERROR b", event, "((Delay/2 s, (Red)))"},
		{"TEMPORAL_TAG_ERROR c", event, "(Onset, (Red))"},
		{"TEMPORAL_TAG_ERROR d", event, "(Def/Cue, Offset, (Red))"},
		{"TEMPORAL_TAG_ERROR e", event, "(Def/Cue, Offset, Red)"},
		{"TEMPORAL_TAG_ERROR h", event, "(Def/Cue, Inset, Red)"},
		{"TEMPORAL_TAG_ERROR i", event, "(Def/Cue, Inset, (Red)), (Def/Cue, Inset, (Blue))"},
		{"TEMPORAL_TAG_ERROR l", event, "(Delay/2 s)"},
		{"TEMPORAL_TAG_ERROR m", event, "(Duration/2 s, Red, (Blue))"},
		{"UNITS_INVALID a", event, "Distance/3 Metres"},
		{"UNITS_INVALID a", event, "Quantity/3 furlongs"},
		{"UNITS_INVALID b", event, "Distance/3 kilofeet"},
		{"UNITS_INVALID c", event, "Quantity/3 kmm-per-s"},
		{"UNITS_INVALID c", event, "Quantity/3 m-per-S"},
		{"VALUE_INVALID a", event, "Creation-date/2024-02-29"},
		{"VALUE_INVALID a", event, "Creation-date/2024-02-29T10:00:00.1234567"},
		{"VALUE_INVALID b", event, "Label/left.hand"},
		{"VALUE_INVALID d", event, "Distance/3  m"},
	} {
		v := validatorOf(t, schematest.CurrentPartnerText())
		var faults diag.List
		switch c[1] {
		case event:
			_, faults = v.Validate(source(c[2]))
		case value:
			_, faults = v.Parse(source(c[2]), annotation.InValue)
		case definition:
			faults = v.Define(source(c[2]))
		}
		if want := cmp.Or(c[3], strings.Fields(c[0])[0]); codes(faults) != want {
			t.Errorf("%s: %s%s gives %v", c[0], c[1], c[2], faults)
		}
	}
}

func TestWhatSpecification400Allows(t *testing.T) {
	v := validatorOf(t, schematest.CurrentPartnerText())
	if faults := v.Define(source("(Definition/cue, (Color/red)), (Definition/Bare), (Definition/Far/#, (Distance/#))")); len(faults) > 0 {
		t.Error(faults)
	}
	for _, text := range []string{
		"Description/Is it 50% grey? a=b; café", "Description/up / down  there", "Label/Zürich", "(Def-expand/Bare)",
		"Quantity/7, Quantity/40 ms, Quantity/2 kilometres, Quantity/3 km-per-ms, Quantity/3 m-per-ms^2", "(Duration/2 months, (Red))",
	} {
		if _, faults := v.Validate(source(text)); len(faults) > 0 {
			t.Errorf("%s: %v", text, faults)
		}
	}
}

func TestEachStandardVersionKeepsItsOwnRules(t *testing.T) {
	bare := strings.NewReplacer(" <nowiki>{topLevelTagGroup, reserved, requireChild}</nowiki>", "", ", conversionFactor=1.0", "")
	for _, c := range [][3]string{
		{"8.2.0", "Label/Zürich", "CHARACTER_INVALID"},
		{"8.3.0", "Label/Zürich", ""},
		{"8.1.0", "Duration/2 s", "TEMPORAL_TAG_ERROR"},
		{"8.1.0", "(Delay, (Red))", "TAG_REQUIRES_CHILD"},
		{"8.0.0", "(Duration/2 seconds, (Red)), (Delay/2, (Blue))", ""},
		{"8.0.0", "(Duration/20 ms, (Red))", "TEMPORAL_TAG_ERROR"},
	} {
		v := validatorOf(t, bare.Replace(strings.Replace(schematest.PartnerText, "8.4.0", c[0], 1)))
		nodes, faults := v.Validate(source(c[1]))
		if faults = append(faults, v.CheckTimes(nodes)...); codes(faults) != c[2] {
			t.Errorf("%s under %s: got %v", c[1], c[0], faults)
		}
	}
}
