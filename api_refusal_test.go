package hedschema_test

import (
	"cmp"
	"encoding/json"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

func errorOf[T any](_ T, err error) error         { return err }
func faultsOf[T any](_ T, faults diag.List) error { return faults.Err() }

func TestAMisshapenSchemaIsRefusedWithItsReason(t *testing.T) {
	sound := awkwardSchemas(t)
	standard, library := sound["standard"], sound["unmerged"]
	misshapen := misshapenSchemas()
	misshapen["nil"] = nil
	for label, s := range misshapen {
		reason := s.Check()
		if reason == nil {
			t.Fatalf("%s passes Check", label)
		}
		document := &store.Document{Schema: s}
		for name, err := range map[string]error{
			"merge.Partner":             faultsOf(merge.Partner(s, standard)),
			"merge.Partner, as partner": faultsOf(merge.Partner(library, s)),
			"merge.Unmerge":             faultsOf(merge.Unmerge(s, nil)),
			"merge.Reroot":              faultsOf(merge.Reroot(s)),
			"merge.Group":               faultsOf(merge.Group(s)),
			"codec.Write":               faultsOf(codec.Write(codec.XML, s)),
			"rules.Run":                 errorOf(rules.Run(rules.Input{Schema: s, Partial: true})),
			"diffver.Compare, before":   errorOf(diffver.Compare(s, standard, diffver.Options{})),
			"diffver.Compare, after":    errorOf(diffver.Compare(standard, s, diffver.Options{})),
			"render.New":                errorOf(render.New(s, render.Options{})),
			"Document.Merged":           faultsOf(document.Merged(t.Context())),
			"Document.Unmerged":         faultsOf(document.Unmerged(t.Context())),
			"store.Combine":             faultsOf(store.Combine(t.Context(), document)),
			"checks.Validate":           checks.Validate(t.Context(), document, checks.Options{}).Diagnostics.Err(),
		} {
			if err == nil || s != nil && !strings.Contains(err.Error(), reason.Error()) {
				t.Errorf("%s of %s gives %v, want %v", name, label, err, reason)
			}
		}
	}
}

func TestABrokenPreconditionIsAnError(t *testing.T) {
	s := awkwardSchemas(t)
	standard, unmerged, merged := s["standard"], s["unmerged"], s["merged"]
	later := schematest.Read(t, schematest.CurrentPartnerText())
	ofACopy, err := diffver.Compare(standard, schematest.Partner(t), diffver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	const mergeFirst = "demo_1.1.0 is an unmerged library: merge it with its partner, 8.4.0, first"
	for i, c := range []struct {
		err  error
		want string
	}{
		{errorOf(diffver.Compare(unmerged, merged, diffver.Options{})), mergeFirst},
		{errorOf(diffver.Compare(merged, unmerged, diffver.Options{})), mergeFirst},
		{errorOf(render.New(unmerged, render.Options{})), mergeFirst},
		{errorOf(render.New(standard, render.Options{Since: ofACopy})), "this copy of 8.4.0"},
		{faultsOf(merge.Group(unmerged)), mergeFirst},
		{faultsOf(merge.Group(standard, unmerged)), mergeFirst},
		{faultsOf(merge.Group()), "at least one"},
		{faultsOf(merge.Partner(merged, standard)), "merged already"},
		{faultsOf(merge.Partner(standard, unmerged)), "8.4.0 names no standard partner"},
		{faultsOf(merge.Partner(unmerged, later)), "is 8.4.0, not 8.5.0"},
		{faultsOf(merge.Partner(unmerged, merged)), "is 8.4.0, not demo_1.1.0"},
		{faultsOf(merge.Unmerge(merged, later)), "is 8.4.0, not 8.5.0"},
		{faultsOf(merge.Unmerge(merged, s["nil child"])), "the partner of demo_1.1.0: a tag is nil"},
		{faultsOf(codec.Files(codec.JSON, unmerged, "", codec.Options{Merged: s["nil child"]})), "a tag is nil"},
		{errorOf(rules.Run(rules.Input{Schema: unmerged, Partner: later})), "8.5.0 is not the partner"},
		{errorOf(rules.Run(rules.Input{Schema: unmerged, Partner: s["nil child"]})), "the partner: a tag is nil"},
		{errorOf(rules.Run(rules.Input{Schema: unmerged, Merged: standard})), "not the merged form"},
		{errorOf(rules.Run(rules.Input{Schema: merged, Merged: unmerged})), mergeFirst},
		{faultsOf((&store.Document{Schema: unmerged}).Merged(t.Context())), "cannot find schema 8.4.0"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d gives %v, want %q", i, c.err, c.want)
		}
	}
}

func TestATreeWrittenAsOneLiteralWorks(t *testing.T) {
	library := byHand(&schema.Entry{Name: "Vehicle", Children: []*schema.Entry{{Name: "Rail", Children: []*schema.Entry{{Name: "Tram"}}}}})
	merged, faults := merge.Partner(library, schematest.Partner(t))
	if len(faults) > 0 || library.Tag("Rail/Tram").Path() != "Vehicle/Rail/Tram" || merged.Tag("Tram").Path() != "Vehicle/Rail/Tram" {
		t.Errorf("Tram lies at %q: %v", library.Tag("Tram").Path(), faults)
	}
}

func TestADiffReadBackFromJSONPrintsTheSame(t *testing.T) {
	edit := strings.NewReplacer("** Walk", "* Walk", "** Blue", "** Azure", "A hue.", "A tint.", "A small", "A tiny",
		"** Green", "** Green {requireChild}", "suggestedTag=Color", "suggestedTag=Red", "** dollar\n", "")
	d, err := diffver.Compare(schematest.Partner(t), schematest.Read(t, edit.Replace(schematest.PartnerText)), diffver.Options{})
	data, encodeErr := json.Marshal(d)
	var decoded diffver.Diff
	if err := cmp.Or(err, encodeErr, json.Unmarshal(data, &decoded)); err != nil {
		t.Fatal(err)
	}
	if got, want := decoded.Text(diffver.Layout{}), d.Text(diffver.Layout{}); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
