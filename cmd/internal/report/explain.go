package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/diag"
)

// An Explanation explains one code.
type Explanation struct {
	Code    diag.Code
	Summary string
	Detail  string
	// Formerly lists the codes that specification 3.2.0 has for some of these faults.
	Formerly     []diag.Code
	Setting      Setting
	Wrong, Right string
}

// Gap marks where an example goes in its setting.
const Gap = "<<example>>"

// A Setting is all that an example needs round it to be run.
type Setting struct {
	Caption string
	Prepare []string          // a command to run first
	Files   map[string]string // by name
	Args    []string
}

// Explanations returns every rule: those for schemas, for annotations, then our own.
func Explanations() []Explanation { return slices.Concat(schemaCodes(), annotationCodes(), ownCodes()) }

// Explain returns the explanation of a code of either specification, in any case,
// or of the code of a schema rule.
func Explain(name string) (Explanation, bool) {
	code := diag.Code(strings.ToUpper(strings.ReplaceAll(name, "-", "_")))
	if rule, found := rules.Find(name); found {
		code = rule.Code
	}
	all := Explanations()
	i := slices.IndexFunc(all, func(r Explanation) bool { return r.Code == code })
	if i < 0 {
		i = slices.IndexFunc(all, func(r Explanation) bool { return slices.Contains(r.Formerly, code) })
	}
	if i < 0 {
		return Explanation{}, false
	}
	return all[i], true
}

// Codes returns every code that [Explain] knows.
func Codes() (names []string) {
	for _, r := range Explanations() {
		for _, code := range append([]diag.Code{r.Code}, r.Formerly...) {
			names = append(names, string(code))
		}
	}
	return names
}

func (r Explanation) detail() string {
	text, listed := r.Detail, ""
	for _, rule := range rules.All() {
		if rule.Code == r.Code {
			listed += fmt.Sprintf("\n- `%s`: %s", rule.Name, rule.Doc)
		}
	}
	for _, code := range r.Formerly {
		text += fmt.Sprintf("\nUnder `--spec 3.2.0`, %s is reported for some or all of this.", code)
	}
	if listed != "" {
		text += "\n\nRules for schemas that give this code:\n" + listed
	}
	return text
}

// Text returns the rule for a terminal.
func (r Explanation) Text() string {
	indent := func(text string) string { return "    " + strings.ReplaceAll(text, "\n", "\n    ") }
	return fmt.Sprintf("%s: %s\n\n%s\n\nWrong, %s:\n%s\n\nRight:\n%s\n", r.Code, r.Summary, r.detail(), r.Setting.Caption, indent(r.Wrong), indent(r.Right))
}

// Reference returns the reference page.
func Reference() string {
	var out strings.Builder
	out.WriteString("# Diagnostics\n\n<!-- Generated from cmd/internal/report by `make docs`. -->\n\n" +
		"`hedschema explain CODE` prints one of these. Codes are those of the HED specification's Appendix B, but for the last group.\n")
	for _, group := range []struct {
		title string
		rules []Explanation
	}{{"Schemas", schemaCodes()}, {"Annotations", annotationCodes()}, {"Codes of hedschema's own", ownCodes()}} {
		fmt.Fprintf(&out, "\n## %s\n", group.title)
		for _, r := range group.rules {
			fmt.Fprintf(&out, "\n### %s\n\n%s.\n\n%s\n\nWrong, %s:\n\n```\n%s\n```\n\nRight:\n\n```\n%s\n```\n",
				r.Code, strings.ToUpper(r.Summary[:1])+r.Summary[1:], r.detail(), r.Setting.Caption, r.Wrong, r.Right)
		}
	}
	return out.String()
}
