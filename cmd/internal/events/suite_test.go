package events_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A suiteCase is one case of the official conformance suite, hed-tests.
type suiteCase struct {
	Name        string
	Code        diag.Code   `json:"error_code"`
	Others      []diag.Code `json:"alt_codes"`
	Warning     bool
	Schema      json.RawMessage
	Definitions []string
	Tests       map[string]map[string][]json.RawMessage // by kind, then by "passes" or "fails"
}

func decode[T any](t *testing.T, data []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(data, &value); err != nil {
		t.Fatal(err)
	}
	return value
}

func TestOfficialSuite(t *testing.T) {
	s := store.New(store.Config{Dirs: []string{schematest.Corpus(t, "hed-schemas")}, Offline: true})
	paths, _ := filepath.Glob(schematest.Corpus(t, "hed-tests/json_test_data/validation_tests/*.json"))
	if len(paths) == 0 {
		t.Fatal("the corpus has no suite")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range decode[[]suiteCase](t, data) {
			t.Run(c.Name, func(t *testing.T) { c.run(t, s) })
		}
	}
}

func (c suiteCase) run(t *testing.T, s *store.Store) {
	if c.Name == "extra-standard-schemas-in-same-merge-group" {
		t.Skip("it takes testlib 2.0.0 and 3.0.0 to be partnered with 8.2.0, but the published files name 8.4.0")
	}
	// Rules S5 and T3 of specification 4.0.0 overturned the first passing combination of these.
	if c.Name == "sidecar-braces-self-reference" || c.Name == "na-in-onset column" {
		c.Tests["combo_tests"]["passes"] = c.Tests["combo_tests"]["passes"][1:]
	}
	var versions []schema.Text
	for _, version := range decode[[]string](t, []byte("["+strings.Trim(string(c.Schema), "[]")+"]")) {
		versions = append(versions, schema.Text{Value: version})
	}
	schemas, setup := events.Combine(t.Context(), events.FromVersions(t.Context(), s, versions))
	v := annotation.NewValidator(schemas, annotation.Options{})
	for _, text := range c.Definitions {
		setup = append(setup, v.Define(diag.NewSource("definitions", text))...)
	}
	for kind, outcomes := range c.Tests {
		for outcome, inputs := range outcomes {
			for _, input := range inputs {
				faults := setup
				if schemas != nil {
					faults = slices.Concat(setup, validateInput(t, v, kind, input))
				}
				hit := slices.ContainsFunc(faults, func(d diag.Diagnostic) bool { return d.Code == c.Code || slices.Contains(c.Others, d.Code) })
				if outcome == "passes" && (hit || faults.HasErrors()) || outcome == "fails" && (!hit || !c.Warning && !faults.HasErrors()) {
					t.Errorf("%s %s, but got %v", input, outcome, faults)
				}
			}
		}
	}
}

func validateInput(t *testing.T, v *annotation.Validator, kind string, input json.RawMessage) diag.List {
	parts := map[string]json.RawMessage{"sidecar": input}
	switch kind {
	case "string_tests":
		_, faults := v.Validate(diag.NewSource("string", decode[string](t, input)))
		return faults
	case "event_tests":
		parts = map[string]json.RawMessage{"events": input}
	case "combo_tests":
		parts = decode[map[string]json.RawMessage](t, input)
	}
	all := map[string]string{}
	if sidecar := parts["sidecar"]; sidecar != nil {
		all["events.json"] = string(sidecar)
	}
	if events := parts["events"]; events != nil {
		for _, row := range decode[[][]json.RawMessage](t, events) {
			var cells []string
			for _, cell := range row {
				if cell[0] == '"' {
					cell = json.RawMessage(decode[string](t, cell))
				}
				cells = append(cells, string(cell))
			}
			all["events.tsv"] += fmt.Sprintln(strings.Join(cells, "\t"))
		}
	}
	dataset, err := bids.Open(schematest.Files(t, all), "")
	if err != nil {
		t.Fatal(err)
	}
	return dataset.Bind(v).Validate(bids.ValidateOptions{}).Diagnostics
}
