// Package explain holds the rule behind each diagnostic code, with a wrong and a
// right example. The explain command and docs/diagnostics.md are made from it,
// and a test runs every example.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
)

// A Rule explains one code.
type Rule struct {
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

// Rules returns every rule: those for schemas, for annotations, then our own.
func Rules() []Rule { return slices.Concat(schemaRules(), annotationRules(), ownRules()) }

// Find returns the rule for a code of either specification, in any case.
func Find(name string) (Rule, bool) {
	code := diag.Code(strings.ToUpper(strings.ReplaceAll(name, "-", "_")))
	rules := Rules()
	i := slices.IndexFunc(rules, func(r Rule) bool { return r.Code == code })
	if i < 0 {
		i = slices.IndexFunc(rules, func(r Rule) bool { return slices.Contains(r.Formerly, code) })
	}
	if i < 0 {
		return Rule{}, false
	}
	return rules[i], true
}

// Names returns every code that [Find] knows.
func Names() (names []string) {
	for _, r := range Rules() {
		for _, code := range append([]diag.Code{r.Code}, r.Formerly...) {
			names = append(names, string(code))
		}
	}
	return names
}

func (r Rule) detail() string {
	text := r.Detail
	for _, code := range r.Formerly {
		text += fmt.Sprintf("\nUnder `--spec 3.2.0`, %s is reported for some or all of this.", code)
	}
	return text
}

// Text returns the rule for a terminal.
func (r Rule) Text() string {
	indent := func(text string) string { return "    " + strings.ReplaceAll(text, "\n", "\n    ") }
	return fmt.Sprintf("%s: %s\n\n%s\n\nWrong, %s:\n%s\n\nRight:\n%s\n", r.Code, r.Summary, r.detail(), r.Setting.Caption, indent(r.Wrong), indent(r.Right))
}

// Markdown returns the reference page.
func Markdown() string {
	var out strings.Builder
	out.WriteString("# Diagnostics\n\n<!-- Generated from internal/explain by `make docs`. -->\n\n" +
		"`hedschema explain CODE` prints one of these. Codes are those of the HED specification's Appendix B, but for the last group.\n")
	for _, group := range []struct {
		title string
		rules []Rule
	}{{"Schemas", schemaRules()}, {"Annotations", annotationRules()}, {"Codes of hedschema's own", ownRules()}} {
		fmt.Fprintf(&out, "\n## %s\n", group.title)
		for _, r := range group.rules {
			fmt.Fprintf(&out, "\n### %s\n\n%s.\n\n%s\n\nWrong, %s:\n\n```\n%s\n```\n\nRight:\n\n```\n%s\n```\n",
				r.Code, strings.ToUpper(r.Summary[:1])+r.Summary[1:], r.detail(), r.Setting.Caption, r.Wrong, r.Right)
		}
	}
	return out.String()
}
