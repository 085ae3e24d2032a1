package annotation_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/wiki"
)

func Example() {
	s, _ := wiki.Read(diag.NewSource("partner", schematest.PartnerText), diag.SpecCurrent)
	v := annotation.NewValidator(map[string]*schema.Schema{"": s}, annotation.Options{})
	v.Define(diag.NewSource("definitions", "(Definition/Far/#, (Distance/# m))"))
	nodes, faults := v.Validate(diag.NewSource("event", "Color/Red, Def/Far/3, Blu"))
	fmt.Println(annotation.Format(v.Expand(nodes), annotation.Short))
	fmt.Println(faults[0], "-", faults[0].Help)
	// Output:
	// Red, (Def-expand/Far/3, (Distance/3 m)), Blu
	// event:1:23: error TAG_INVALID: "Blu" is not a tag - did you mean "Blue"?
}

func source(text string) *diag.Source { return diag.NewSource("hed", text) }

func validator(t schematest.T, spec diag.Spec) *annotation.Validator {
	library := schematest.Merged(t, schematest.Library("'''Tram'''"))
	v := annotation.NewValidator(map[string]*schema.Schema{"": schematest.Partner(t), "lib": library}, annotation.Options{Spec: spec})
	if faults := v.Define(source("(Definition/Cue, (Red, (Circle))), (Definition/Far/#, (Distance/# m)), (Definition/Bare)")); len(faults) > 0 && spec == diag.SpecCurrent {
		t.Fatal(faults)
	}
	return v
}

func codes(faults diag.List) string {
	var found []string
	for _, d := range faults {
		found = append(found, string(d.Code))
	}
	return strings.Join(found, " ")
}

func TestEachFaultGetsOneDiagnostic(t *testing.T) {
	v := validator(t, diag.SpecCurrent)
	for want, texts := range map[string][]string{
		"": {
			"", "n/a", "red, Color/BLUE, (Red, (Red))", "lib:Tram, lib:Red, Red", "Label/Café, Description/a b: c/d!",
			"Distance/3 feet, Distance/2 inches, Distance/1e3 kilometres, Distance/.5 km, Distance/7, Cost/$ 5, Cost/5 dollars",
			"Def/Far/3 km, (Def-expand/Far/2 km, (Distance/2 km))",
			"Creation-date/2024-02-29T23:59:60-05:30, Creation-date/2024-02-29T23:59:59.5Z", "(Def-expand/Far/2, (distance/2 m)), (Def-expand/Bare)",
			"(Def/Cue, Onset, Delay/1 s, (Red)), (Def/Bare, Offset), (Delay/2, Duration/3 ms, (Def/Cue))", "(Event-context, (Red))",
		},
		"CHARACTER_INVALID":            {"Red[", "Label/a~b", "{column}", "Red/Dark*", "Label/\"a\""},
		"COMMA_MISSING":                {"Red (Blue)", "(Red)(Blue)", "(Red) Blue"},
		"DEF_EXPAND_INVALID":           {"(Def-expand/None)", "(Def-expand/Cue, (Red))", "(Def-expand/Far/x, (Distance/3 m))", "(Def-expand/Bare, Red)"},
		"DEF_INVALID":                  {"Def/None", "Def/Cue/3", "Def/Far", "Def/Far/x", "Def/Far/3 s"},
		"DEFINITION_INVALID":           {"(Definition/New, (Red))"},
		"ELEMENT_DEPRECATED":           {"Gentalia"},
		"PARENTHESES_MISMATCH":         {"(Red", "Def/Cue, Onset)", "(Def/Cue, Onset, (Red), Blue"},
		"PLACEHOLDER_INVALID":          {"Label/#", "#", "Red/#", "Def/Far/#"},
		"TAG_EMPTY":                    {"Red,", ",Red", "Red, , Blue", "(Red,)", "((), Red)", "(Duration/1, ())"},
		"TAG_EXPRESSION_REPEATED":      {"Red, Color/red", "(Red, (Blue, Green)), ((Green, Blue), Red)", "Label/a, Label/A"},
		"TAG_EXTENDED":                 {"Red/crimson", "Item/Tool/Hammer"},
		"TAG_EXTENSION_INVALID":        {"Event/Party", "Item/Red", "Red/Dark/Blue"},
		"TAG_GROUP_ERROR":              {"Def-expand/Bare", "((Event-context, (Red)))", "(Def/Cue, Onset, Offset)", "(Delay/1, Event-context)"},
		"TAG_INVALID":                  {"Tram", "/Red", "Red/", "Color//Red", "Color /Red", "Red Blue", "(Deff/Cue, Onset)", "(Def-expand/Cue, (Redd, (Circle)))"},
		"TAG_NAMESPACE_PREFIX_INVALID": {"no:Red", ":Red"},
		"TAG_NOT_UNIQUE":               {"(Event-context, (Red)), (Event-context, (Blue))"},
		"TAG_REQUIRES_CHILD":           {"Label", "Def"},
		"TEMPORAL_TAG_ERROR": {
			"Onset", "((Def/Cue, Onset))", "(Onset)", "(Def/Cue, Def/Bare, Inset)", "(Def/Cue, Offset, (Red))", "(Def/Cue, Onset, Red)",
			"(Def/Cue, Onset, (Red), (Blue))", "(Duration/1)", "(Duration/1, Def/Cue)", "(Def/Cue, Onset), (Def/cue, Offset)",
		},
		"UNITS_INVALID": {"Distance/3 s", "Distance/3 kfoot", "Distance/3 kmetre", "Distance/3 M", "Distance/3 foots", "Cost/5 $"},
		"VALUE_INVALID": {"Distance/3m", "Distance/3  m", "Item-count/NaN", "Item-count/0x10", "Label/a b", "Creation-date/2023-02-29", "Creation-date/2023-02-28T1:00:00",
			"(Def/Cue, Onset), (Def/Cue, Offset, Delay/x)"},
	} {
		for _, text := range texts {
			if _, faults := v.Validate(source(text)); codes(faults) != want {
				t.Errorf("%s: got %v, want %s", text, faults, want)
			}
		}
	}
}

func TestSpecification320HasItsOwnCodes(t *testing.T) {
	v := validator(t, diag.Spec320)
	for text, want := range map[string]string{
		"Red/": "NODE_NAME_EMPTY", "(Onset)": "ONSET_OFFSET_INSET_ERROR", "no:Red": "TAG_PREFIX_INVALID",
		"(Red ~ Blue)": "TILDES_UNSUPPORTED", "Distance/3": "UNITS_MISSING", "Label/Café": "CHARACTER_INVALID", "(Duration/1 s, Red)": "",
		"Red/dark red": "TAG_EXTENDED STYLE_WARNING", "Distance/3 Feet": "", "Creation-date/2024-02-29": "", "Label/ #": "PLACEHOLDER_INVALID",
	} {
		if _, faults := v.Validate(source(text)); codes(faults) != want {
			t.Errorf("%s: got %v, want %s", text, faults, want)
		}
	}
}

func TestFaultyDefinitionsAreReportedButNotTheirUses(t *testing.T) {
	for _, text := range []string{
		"((Definition/X, (Red)))", "(Definition/X, (Red), Blue)", "(Definition/X, (Def/Cue))", "(Definition/X, ({a}))",
		"(Definition/X/#, (Red))", "(Definition/X, (Label/#))", "(Definition/X/#, (Label/#, Item-count/#))", "(Definition/X/1, (Red))",
		"(Definition/X, (Event-context))", "(Definition/X), (Definition/x/#, (Label/#))", "(Definition/X), Red",
	} {
		v := validator(t, diag.SpecCurrent)
		faults := v.Define(source(text))
		if _, uses := v.Validate(source("Def/X")); codes(append(faults, uses...)) != "DEFINITION_INVALID" {
			t.Errorf("%s: got %v, then %v", text, faults, uses)
		}
	}
}

func TestRequiredTagMustBeInEveryEvent(t *testing.T) {
	s := schematest.Read(t, strings.Replace(schematest.PartnerText, "{hedId=HED_0012001}", "{required}", 1))
	v := annotation.NewValidator(map[string]*schema.Schema{"": s}, annotation.Options{})
	for text, want := range map[string]string{"Red": "REQUIRED_TAG_MISSING", "Red, (Agent-action)": ""} {
		if _, faults := v.Validate(source(text)); codes(faults) != want {
			t.Errorf("%s: got %v", text, faults)
		}
	}
}

func TestParenthesesPastTheLimitAreRefused(t *testing.T) {
	for depth, want := range map[int]string{200: "", 201: "LIMIT_EXCEEDED", 500000: "LIMIT_EXCEEDED"} {
		if _, faults := validator(t, diag.SpecCurrent).Validate(source(strings.Repeat("(", depth) + "Red" + strings.Repeat(")", depth))); codes(faults) != want {
			t.Errorf("depth %d: got %.200v", depth, faults)
		}
	}
}

// generate draws an annotation from some tags, twice: the second in another order.
func generate(t *rapid.T, tags []string, depth int) (text, shuffled string) {
	var parts, others []string
	for range rapid.IntRange(1, 4).Draw(t, "width") {
		part := rapid.SampledFrom(tags).Draw(t, "tag")
		other := part
		if depth < 3 && rapid.Bool().Draw(t, "group") {
			part, other = generate(t, tags, depth+1)
			part, other = "("+part+")", "("+other+")"
		}
		parts, others = append(parts, part), append(others, other)
	}
	return strings.Join(parts, ", "), strings.Join(rapid.Permutation(others).Draw(t, "order"), ", ")
}

func TestFormsAndDefinitionsRoundTrip(t *testing.T) {
	v := validator(t, diag.SpecCurrent)
	through := func(nodes []*annotation.Node, form annotation.Form) []*annotation.Node {
		again, _ := v.Parse(source(annotation.Format(nodes, form)), annotation.InEvent)
		return again
	}
	schematest.Check(t, func(t *rapid.T) {
		text, _ := generate(t, []string{"Red", "Walk", "lib:Tram", "Red/Dark/Wine", "Distance/3 km", "Label/Item", "Def/Cue", "Def/Far/2", "Def/Bare"}, 0)
		nodes, _ := v.Parse(source(text), annotation.InEvent)
		if got := annotation.Format(through(nodes, annotation.Long), annotation.Short); got != text {
			t.Fatalf("through the long form: %s", got)
		}
		expanded := annotation.Format(v.Expand(nodes), annotation.AsWritten)
		again, faults := v.Parse(source(expanded), annotation.InEvent)
		if got := annotation.Format(annotation.Shrink(again), annotation.AsWritten); got != text || faults.HasErrors() || strings.Contains(expanded, "Def/") {
			t.Fatalf("through %s: %s %v", expanded, got, faults)
		}
	})
}

func TestOrderNeverChangesTheVerdict(t *testing.T) {
	v := validator(t, diag.SpecCurrent)
	tags := []string{"Red", "Blue", "Green", "Circle", "Def/Cue", "Def/Bare", "Onset", "Offset", "Delay/1", "Duration/2", "Event-context", "Def-expand/Bare"}
	schematest.Check(t, func(t *rapid.T) {
		text, shuffled := generate(t, tags[:rapid.IntRange(4, len(tags)).Draw(t, "tags")], 0)
		first, faults := v.Validate(source(text))
		second, others := v.Validate(source(shuffled))
		if faults.HasErrors() != others.HasErrors() || !annotation.Group(first...).Equal(annotation.Group(second...)) {
			t.Fatalf("%s: %v\n%s: %v", text, faults, shuffled, others)
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add("(Def/Far/3, Onset, Delay/2 ms, (lib:Tram, Red/Dark)), Cost/$ 3")
	f.Add("(Definition/X/#, (Label/#)), {column}, (Def-expand/Cue, (Red, (Circle)))")
	base := validator(f, diag.SpecCurrent)
	f.Fuzz(func(t *testing.T, text string) {
		v := base.Fork()
		_, inValue := v.Parse(source(text), annotation.InValue)
		nodes, faults := v.Validate(source(text))
		expanded := annotation.Format(v.Expand(annotation.Shrink(nodes)), annotation.Long)
		if _, again := v.Parse(source(expanded), annotation.InEvent); !faults.HasErrors() && again.HasErrors() && !strings.Contains(codes(again), "LIMIT") {
			t.Fatalf("%s: %v", expanded, again)
		}
		for _, d := range slices.Concat(inValue, faults, v.Define(source(text))) {
			_ = d.Span.Text() + d.String()
		}
		v.Validate(source("Def/X, Def/X/1, (Def-expand/X/1, (Red))"))
	})
}

func TestAUnitKeepsItsCaseInTheValueOfADef(t *testing.T) {
	const milli = "* m <nowiki>{SIUnitSymbolModifier"
	v := validatorOf(t, strings.Replace(schematest.PartnerText, milli, "* M <nowiki>{SIUnitSymbolModifier}</nowiki>\n"+milli, 1))
	if faults := v.Define(source("(Definition/Named/#, (Description/#))")); len(faults) > 0 {
		t.Fatal(faults)
	}
	for text, want := range map[string]string{
		"Def/Far/3 mm, Def/Far/3 Mm":                    "",
		"Def/Far/3 mm, Def/FAR/3 mm":                    "TAG_EXPRESSION_REPEATED",
		"Def/Named/3 mm, Def/Named/3 Mm":                "TAG_EXPRESSION_REPEATED",
		"(Def/Far/3 mm, Onset), (Def/Far/3 Mm, Offset)": "",
		"(Def/Far/3 mm, Onset), (Def/far/3 mm, Offset)": "TEMPORAL_TAG_ERROR",
		"(Def-expand/far/3 Mm, (Distance/3 Mm))":        "",
		"(Def-expand/Far/3 Mm, (Distance/3 mm))":        "DEF_EXPAND_INVALID",
	} {
		if _, faults := v.Validate(source(text)); codes(faults) != want {
			t.Errorf("%s: got %v, want %q", text, faults, want)
		}
	}

	at := func(time float64, text string) []annotation.Mark {
		nodes, _ := v.Parse(source(text), annotation.InEvent)
		return v.Marks(nodes, time)
	}
	faults := v.CheckTimeline(slices.Concat(at(1, "(Def/Far/3 mm, Onset)"), at(2, "(Def/Far/3 Mm, Offset)")))
	if codes(faults) != "TEMPORAL_TAG_ERROR" {
		t.Errorf("an Offset of megametres ended an Onset of millimetres: %v", faults)
	}
}

func TestNoGuessesGivesTheVerdictAlone(t *testing.T) {
	v := annotation.NewValidator(map[string]*schema.Schema{"": schematest.Partner(t)}, annotation.Options{NoGuesses: true})
	if _, faults := v.Validate(source("Blu")); codes(faults) != "TAG_INVALID" || faults[0].Help != "" {
		t.Errorf("got %+v", faults)
	}
}
