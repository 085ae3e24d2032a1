package hedschema_test

import (
	"context"
	"encoding/json"
	"io"
	"maps"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// awkwardValues returns sound values beside those that a careless caller might
// build. No store among them has a source to download from.
func awkwardValues(t *testing.T) pool {
	t.Helper()
	p := pool{}
	add(p, map[string]string{"word": "Red", "version": "8.4.0", "slashes": "/#//", "path": "Label/#", "not UTF-8": "\xff\x00"})
	add(p, map[string]int{"negative": -3, "one": 1, "large": 1 << 30})
	add(p, map[string]bool{"true": true})
	add(p, map[string]context.Context{"live": t.Context()})
	add(p, map[string]io.Writer{"discard": io.Discard})
	addDiagnostics(p)

	schemas := awkwardSchemas(t)
	add(p, schemas)
	add(p, awkwardEntries(schemas["standard"]))
	add(p, map[string]schema.Kind{"unit": schema.KindUnit, "prefix": schema.KindPrefix, "past the last": schema.KindExternalAnnotation + 1, "largest": 255})
	add(p, map[string]schema.Range{"out of range": 99})
	add(p, map[string]schema.Traits{"hedId": schemas["standard"].Traits(schema.HedID)})
	add(p, map[string]schema.ID{"standard": {Version: "8.4.0"}, "odd": {Library: "A,b", Version: "x"}})
	add(p, map[string]schema.Attribute{"outside": {Name: "version", Value: "x", NameSpan: outside(), ValueSpan: outside()}})
	add(p, each(schemas, func(s *schema.Schema) schema.Header { return s.Header }))
	add(p, map[string]codec.Format{"wiki": codec.Wiki, "xml": codec.XML, "json": codec.JSON, "tsv": codec.TSV, "owl": codec.OWL, "unknown": "pdf"})
	add(p, each(schemas, func(s *schema.Schema) codec.Options { return codec.Options{Merged: s, FirstID: -1} }))
	addStores(p, schemas)
	addRules(p, schemas)
	addDiffsAndViews(t, p, schemas)

	add(p, each(schemas, func(s *schema.Schema) map[string]*schema.Schema { return map[string]*schema.Schema{"": s} }))
	add(p, map[string]*annotation.Validator{"sound": annotation.NewValidator(map[string]*schema.Schema{"": schemas["standard"]}, annotation.Options{})})
	add(p, map[string]*annotation.Node{"nil child": {Children: []*annotation.Node{nil}}})
	add(p, map[string]annotation.Mark{"odd": {Kind: 99, Anchor: "A"}})
	add(p, map[string]*bids.Dataset{})
	add(p, map[string]*bids.Pattern{})
	add(p, map[string]*bids.Reader{})
	add(p, map[string]*bids.Table{})
	add(p, map[string]bids.Row{})
	add(p, map[string]bids.Text{})
	return p
}

// each makes one value of every one in from, under the same label.
func each[From, To any](from map[string]From, convert func(From) To) map[string]To {
	to := map[string]To{}
	for label, value := range from {
		to[label] = convert(value)
	}
	return to
}

func outside() diag.Span { return diag.NewSource("short", "a\nb").Span(700, 900) }

func addDiagnostics(p pool) {
	source := diag.NewSource("draft.mediawiki", schematest.Library("'''Tram'''"))
	add(p, map[string]*diag.Source{"library": source, "table": diag.NewSource("x_Tag.tsv", "\t\n")})
	spans := map[string]diag.Span{
		"sound": source.Span(0, 3), "past the end": source.Span(5, 1<<20), "negative": source.Span(-900, -1),
		"backwards": source.Span(9, 2), "outside": outside(), "no source": {Start: 3, End: 9},
	}
	add(p, spans)
	add(p, each(spans, func(s diag.Span) diag.Edit { return diag.Edit{Span: s, Text: "x"} }))
	add(p, each(spans, func(s diag.Span) diag.Diagnostic {
		return diag.Errorf(diag.TagInvalid, s, "wrong").WithFix("mend", diag.Edit{Span: s})
	}))
	add(p, map[string]diag.Spec{"3.2.0": diag.Spec320})
	add(p, map[string]diag.List{})
	add(p, map[string]*diag.ListError{})
}

func awkwardEntries(standard *schema.Schema) map[string]*schema.Entry {
	return map[string]*schema.Entry{
		"sound":            standard.Tag("Red"),
		"placeholder":      {Name: schema.Placeholder},
		"unit":             {Kind: schema.KindUnit, Name: "s"},
		"unknown kind":     {Kind: 77, Name: "Odd"},
		"nil child":        {Name: "Top", Children: []*schema.Entry{nil}},
		"no Parent links":  {Name: "Top", Children: []*schema.Entry{{Name: schema.Placeholder}}},
		"span outside":     {Name: "Top", Span: outside()},
		"nameless in each": {Attributes: []schema.Attribute{{}}, Children: []*schema.Entry{{}}},
	}
}

// byHand returns an unmerged library that no file stands behind.
func byHand(entries ...*schema.Entry) *schema.Schema {
	s := &schema.Schema{Header: schema.Header{
		Library: schema.Text{Value: "demo"}, Version: schema.Text{Value: "1.1.0"}, WithStandard: schema.Text{Value: "8.4.0"}, Unmerged: true,
	}}
	for _, e := range entries {
		s.Add(e)
	}
	return s
}

// misshapenSchemas returns those that every function must refuse.
func misshapenSchemas() map[string]*schema.Schema {
	unlinked, cycle := &schema.Entry{Name: "Top"}, &schema.Entry{Name: "Top"}
	all := map[string]*schema.Schema{
		"nil child":      byHand(&schema.Entry{Name: "Top", Children: []*schema.Entry{nil}}),
		"unknown kind":   byHand(&schema.Entry{Kind: 77, Name: "Odd"}),
		"classless unit": byHand(&schema.Entry{Kind: schema.KindUnit, Name: "s"}),
		"tag in a class": byHand(&schema.Entry{Kind: schema.KindUnitClass, Name: "c", Children: []*schema.Entry{{Name: "u"}}}),
		"span outside":   byHand(&schema.Entry{Name: "two words", Span: outside()}),
		"value outside":  byHand(&schema.Entry{Name: "Top", Attributes: []schema.Attribute{{Name: schema.InLibrary, Value: "x", NameSpan: outside()}}}),
		"header outside": byHand(),
		"no Parent link": byHand(unlinked),
		"wrong Parent":   byHand(&schema.Entry{Name: "Top", Parent: cycle}),
	}
	unlinked.Children = []*schema.Entry{{Name: schema.Placeholder}}
	all["header outside"].Header.Span = outside()
	return all
}

// spanless returns entries of every kind that break many rules and lie in no file.
func spanless() []*schema.Entry {
	var attributes []schema.Attribute
	for name := range strings.FieldsSeq("hedId rooted inLibrary deprecatedFrom unitClass defaultUnits annotation takesValue relatedTag reserved odd") {
		attributes = append(attributes, schema.Attribute{Name: name, Value: "x {y}"}, schema.Attribute{Name: name})
	}
	var entries []*schema.Entry
	for _, kind := range schema.Sections() {
		for _, name := range []string{"", schema.Placeholder, "two words", "Red", "Red"} {
			e := &schema.Entry{Kind: kind, Name: name, Description: "a [b]\n", Attributes: attributes}
			if child, nests := kind.Child(); nests {
				e.Children = []*schema.Entry{{Kind: child, Name: name, Attributes: attributes}, {Kind: child, Name: schema.Placeholder}}
			}
			entries = append(entries, e)
		}
	}
	return entries
}

func awkwardSchemas(t *testing.T) map[string]*schema.Schema {
	t.Helper()
	text := schematest.Library("'''Tram''' {rooted=Device, hedId=HED_0900001}")
	all := map[string]*schema.Schema{
		"standard": schematest.Partner(t), "unmerged": schematest.Read(t, text), "merged": schematest.Merged(t, text),
		"no spans": byHand(spanless()...), "merged, no spans": byHand(spanless()...), "second generation": byHand(spanless()...),
	}
	all["merged, no spans"].Header.Unmerged = false
	all["second generation"].Header, all["second generation"].SecondGeneration = schema.Header{}, true
	maps.Copy(all, misshapenSchemas())
	return all
}

func addStores(p pool, schemas map[string]*schema.Schema) {
	offline := store.New(store.Config{Offline: true})
	add(p, map[string]*store.Store{"offline": offline})
	documents := each(schemas, func(s *schema.Schema) *store.Document { return &store.Document{Schema: s} })
	documents["parsed"] = offline.Parse(diag.NewSource("draft.mediawiki", schematest.PartnerText))
	add(p, documents)
	add(p, map[string]checks.Options{"lint": {Lint: true}, "3.2.0": {Spec: diag.Spec320}})
}

func addRules(p pool, schemas map[string]*schema.Schema) {
	inputs := map[string]rules.Input{}
	for label, s := range schemas {
		inputs[label] = rules.Input{Schema: s}
		inputs[label+", partial"] = rules.Input{Schema: s, Partial: true}
		inputs[label+", partnered"] = rules.Input{Schema: s, Partner: schemas["standard"]}
		inputs[label+" as partner"] = rules.Input{Schema: schemas["unmerged"], Partner: s}
		inputs[label+" as merged"] = rules.Input{Schema: schemas["unmerged"], Merged: s}
	}
	add(p, inputs)
	add(p, map[string][]rules.Rule{"all": rules.All()})
}

func addDiffsAndViews(t *testing.T, p pool, schemas map[string]*schema.Schema) {
	t.Helper()
	merged := schemas["merged"]
	sound, err := diffver.Compare(schematest.Merged(t, schematest.Library("'''Bus'''")), merged, diffver.Options{NoWitnesses: true})
	if err != nil {
		t.Fatal(err)
	}
	var decoded diffver.Diff
	if data, _ := json.Marshal(sound); json.Unmarshal(data, &decoded) != nil {
		t.Fatal("a diff does not read back from JSON")
	}
	changes, edited := map[string]diffver.Change{}, *sound
	edited.Changes = nil
	for kind := range strings.FieldsSeq("added removed renamed moved deprecated description attribute changed odd") {
		changes[kind] = diffver.Change{Kind: diffver.Kind(kind), Level: diffver.Major, To: "x"}
		for range 30 { // enough to be folded into one line
			edited.Changes = append(edited.Changes, changes[kind])
		}
	}
	diffs := map[string]*diffver.Diff{"sound": sound, "from JSON": &decoded, "without entries": &edited}
	add(p, changes)
	add(p, diffs)
	add(p, map[string]diffver.Level{"unknown": "huge"})
	add(p, map[string]diffver.Layout{"unfolded": {Unfold: true, Color: true}})

	options := each(diffs, func(d *diffver.Diff) render.Options { return render.Options{Since: d} })
	options["odd"] = render.Options{Root: "#", Depth: -1, LibraryOnly: true, Usage: map[*schema.Entry]int{nil: -1}}
	add(p, options)
	add(p, each(schemas, func(s *schema.Schema) *render.View {
		view, _ := render.New(s, render.Options{}) // what fails gives a nil view to try
		return view
	}))
}
