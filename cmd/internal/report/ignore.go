package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
)

// Ignored is the codes and the names of rules whose warnings are switched off.
type Ignored []string

// Check fails for a name that is neither a code nor a rule, which would
// otherwise switch off nothing without a word.
func (ignored Ignored) Check() error {
	if len(ignored) == 0 {
		return nil
	}
	known := Codes()
	for _, rule := range rules.All() {
		known = append(known, rule.Name)
	}
	for _, name := range ignored {
		if slices.ContainsFunc(known, func(k string) bool { return strings.EqualFold(k, name) }) {
			continue
		}
		if guess := suggest.Nearest(name, known); guess != "" {
			return fmt.Errorf("%q is neither a code nor a rule; did you mean %q?", name, guess)
		}
		return fmt.Errorf(`%q is neither a code nor a rule; "hedschema explain" lists them`, name)
	}
	return nil
}

// Filter returns faults less the ignored warnings. An error is never left out.
func (ignored Ignored) Filter(faults diag.List) diag.List {
	if len(ignored) == 0 {
		return faults
	}
	return slices.DeleteFunc(slices.Clone(faults), func(d diag.Diagnostic) bool {
		return d.Severity == diag.Warning && slices.ContainsFunc(ignored, func(name string) bool {
			return strings.EqualFold(name, string(d.Code)) || d.Rule != "" && strings.EqualFold(name, d.Rule)
		})
	})
}

// Ignore takes the ignored warnings out of the report, whose closing line counts them.
func (r *Report) Ignore(ignored Ignored) {
	kept := ignored.Filter(r.Diagnostics)
	r.Diagnostics, r.ignored = kept, r.ignored+len(r.Diagnostics)-len(kept)
}
