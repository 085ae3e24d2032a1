package diffver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
)

// partnerWith returns the stand-in for the standard schema after replacements.
func partnerWith(t *testing.T, edits ...string) *schema.Schema {
	t.Helper()
	return schematest.Read(t, strings.NewReplacer(edits...).Replace(schematest.PartnerText))
}

// libraryOn returns a library merged with a partner.
func libraryOn(t *testing.T, partner *schema.Schema, tags string, sections ...string) *schema.Schema {
	t.Helper()
	text := strings.Replace(schematest.Library(tags, sections...), "8.4.0", partner.Header.Version.Value, 1)
	merged, faults := merge.Partner(schematest.Read(t, text), partner)
	if len(faults) > 0 {
		t.Fatal(faults)
	}
	return merged
}

func diffOf(t *testing.T, before, after *schema.Schema) *diffver.Diff {
	t.Helper()
	d, err := diffver.Compare(before, after, diffver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// tagDiff compares two releases of a library that has just these tags.
func tagDiff(t *testing.T, before, after string) *diffver.Diff {
	t.Helper()
	return diffOf(t, libraryOn(t, partnerWith(t), before), libraryOn(t, partnerWith(t), after))
}

// outline gives each change's kind and name, with "~" before a likely rename and
// "*" after what the partner brought.
func outline(d *diffver.Diff) string {
	var parts []string
	for _, c := range d.Changes {
		part := strings.TrimSuffix(fmt.Sprintf("%s %s~%s", c.Kind, c.Name, c.LikelyRename), "~")
		if c.Partner {
			part += "*"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, "; ")
}

func lines(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

func TestOnlyATermThatWasNeverDeprecatedIsWarnedOfWhenItGoes(t *testing.T) {
	for before, want := range map[string]bool{
		"'''A'''\n'''Gone'''":                        true,
		"'''A'''\n'''Gone''' {deprecatedFrom=1.0.0}": false,
		"'''A'''\n* #":                               false,
		"'''Old''' {hedId=HED_0900001}":              false, // renamed
	} {
		if d := tagDiff(t, before, "'''A''' {hedId=HED_0900001}"); d.Required != diffver.Major || (len(d.Warnings) > 0) != want {
			t.Errorf("%s: %s, %v", before, d.Required, d.Warnings)
		}
	}
	d := diffOf(t, libraryOn(t, partnerWith(t), ""), libraryOn(t, partnerWith(t, "8.4.0", "9.0.0", "** Blue\n", ""), ""))
	if d.Required != diffver.Major || len(d.Warnings) > 0 {
		t.Errorf("the partner's removal: %s, %v", d.Required, d.Warnings)
	}
}

func TestEntriesArePairedAndCompared(t *testing.T) {
	const id = " {hedId=HED_0900001}"
	for _, c := range []struct{ before, after, want string }{
		{"'''Top'''\n* A", "'''A'''", "removed Top; moved A"},
		{"'''A''' {rooted=Device}", "'''A''' {rooted=Sound}", "moved A"},
		{"'''A''' {relatedTag=Red}", "'''A''' {suggestedTag=Red}", "attribute A; attribute A"},
		{"'''A''' {relatedTag=Red, unique}", "'''A''' {unique=True, relatedTag=Color/red}", ""},
		{"'''A''' {annotation=dc:a}", "'''A''' {annotation=dc:A}", "attribute A"},
		{"'''A''' {deprecatedFrom=0.9.0}", "'''A''' {deprecatedFrom=1.0.0}", "attribute A"},
		{"'''A'''" + id, "'''B'''" + id + "\n'''A'''" + id, "added B"},
		{"'''A'''" + id + "\n'''B'''", "'''B'''" + id, "removed B; renamed B"},
		{"'''A'''" + id, "'''B'''" + id + "\n'''A'''", "renamed B; added A"},
		{"'''A'''\n* #" + id + "\n'''B'''", "'''A'''\n'''B'''\n* #" + id, "removed A/#; added B/#"},
		{"'''Wagon'''", "'''Xylem'''", "removed Wagon; added Xylem"},
		{"'''Wagon''' [Cart.]", "'''Xylem''' [Cart.]\n* # [Cart.]", "removed Wagon~Xylem; added Xylem; added Xylem/#"},
		{"'''A'''\n* # [Cart.]", "'''A'''\n'''B''' [Cart.]", "removed A/#; added B"},
		{"'''Top'''\n* A\n'''Kept'''", "'''Kept'''\n* A", "removed Top; moved A"},
		{"'''Top'''\n* A\n* B", "'''X'''\n* A\n'''Y'''\n* B", "removed Top; added X; moved A; added Y; moved B"},
	} {
		if got := outline(tagDiff(t, c.before, c.after)); got != c.want {
			t.Errorf("%q to %q: got %q, want %q", c.before, c.after, got, c.want)
		}
	}
}

func TestCaseTellsModifiersAndUnitsApart(t *testing.T) {
	const small, large = "* m <nowiki>{SIUnitSymbolModifier, conversionFactor=0.001}</nowiki>", "* M {SIUnitSymbolModifier}"
	for want, c := range map[string][2][]string{
		"":                     {{small, small + "\n" + large}, {small, large + "\n" + small}},
		"removed m~M; added M": {nil, {small, large}},
		"attribute timeUnits":  {nil, {"defaultUnits=s", "defaultUnits=S"}},
		"renamed dc:src":       {{"* <nowiki>prefix=dc:,id", "* <nowiki>{hedId=HED_0010001} prefix=dc:,id"}, {"* <nowiki>prefix=dc:,id=source", "* <nowiki>{hedId=HED_0010001} prefix=dc:,id=src"}},
	} {
		if got := outline(diffOf(t, partnerWith(t, c[0]...), partnerWith(t, c[1]...))); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSecondGenerationTagsAreKnownByTheirPaths(t *testing.T) {
	for side := range 2 {
		pair := [2]*schema.Schema{partnerWith(t), partnerWith(t, "** Walk", "* Walk", "** dollar\n", "")}
		pair[side].SecondGeneration = true
		if got := outline(diffOf(t, pair[0], pair[1])); got != "removed Action/Move/Walk~Walk; added Action/Walk; removed dollar" {
			t.Errorf("got %q", got)
		}
	}
}

func TestThePartnersChangesAreToldFromTheLibrarys(t *testing.T) {
	later := partnerWith(t, "8.4.0", "8.5.0", "** Blue", "** Blue\n** Mauve", "A hue.", "A tint.", "only in tests", "here")
	before, after := libraryOn(t, partnerWith(t), "'''Gone'''"), libraryOn(t, later, "")
	d := diffOf(t, before, after)
	if got := outline(d); got != "changed withStandard; removed Gone; description Color*; added Mauve*; description Handbook*" {
		t.Errorf("got %q", got)
	}
	if d.Changes[1].Level != diffver.Major || d.Changes[2].Level != diffver.Patch {
		t.Errorf("only what the partner breaks is made minor: %s", d.Text(diffver.Layout{}))
	}
	if own, _ := diffver.Compare(before, after, diffver.Options{LibraryOnly: true}); outline(own) != "changed withStandard; removed Gone" {
		t.Errorf("the library's own are %q", outline(own))
	}
	for _, text := range []string{d.Text(diffver.Layout{}), d.Markdown(diffver.Layout{})} {
		if own, theirs, _ := strings.Cut(text, "From the standard partner"); !strings.Contains(own, "Gone") || !strings.Contains(theirs, "Mauve") {
			t.Errorf("they are not kept apart in\n%s", text)
		}
	}
	// With one partner version on both sides, a row that differs is the library's.
	same := libraryOn(t, partnerWith(t, "A hue.", "A tint.", "only in tests", "here"), "'''Gone'''")
	if got := outline(diffOf(t, before, same)); got != "description Handbook; description Color*" {
		t.Errorf("got %q", got)
	}
	if _, err := diffver.Compare(before, later, diffver.Options{}); err == nil {
		t.Error("a library was compared with a standard schema")
	}
}

func TestTheDeclaredLevelIsTheVersionsStep(t *testing.T) {
	for version, want := range map[string]diffver.Level{"8.4.0": diffver.None, "8.4.1": diffver.Patch, "8.5.0": diffver.Minor, "8.3.1": diffver.None} {
		d := diffOf(t, partnerWith(t), partnerWith(t, "8.4.0", version))
		if backwards := len(d.Check()) > 0; d.Declared != want || backwards != (version == "8.3.1") {
			t.Errorf("%s declares %s: %v", version, d.Declared, d.Check())
		}
	}
	for side := range 2 {
		pair := [2]*schema.Schema{partnerWith(t), partnerWith(t)}
		pair[side].Header.Version.Value = "1.0.0,2.0.0"
		if d := diffOf(t, pair[0], pair[1]); d.Declared != diffver.None || len(d.Check()) > 0 {
			t.Errorf("a list of versions declares %s: %v", d.Declared, d.Check())
		}
	}
}

func TestWhatOnlyExplainsIsAPatch(t *testing.T) {
	for _, edit := range [][]string{
		{"'''Epilogue'''", "'''Epilogue'''\nThanks."},
		{"** Blue", "** Blue {relatedTag=Red}"},
		{"** Blue", "** Blue {annotation=dc:source Handbook}"},
	} {
		if d := diffOf(t, partnerWith(t), partnerWith(t, edit...)); d.Required != diffver.Patch {
			t.Errorf("%s needs %s", edit[1], d.Required)
		}
	}
	if d := diffOf(t, partnerWith(t), partnerWith(t, "HED_0012001", "HED_0012009")); !diffver.Patch.Below(d.Required) {
		t.Errorf("a changed hedId needs %s", d.Required)
	}
}

func TestAWitnessIsFoundForEachKindOfBreak(t *testing.T) {
	const open = "'''Top''' {extensionAllowed}\n* Depot"
	for _, c := range []struct{ before, after, want string }{
		{open, open + "\n* Depot-part\n** Bay", "Depot/Bay"},
		{"'''Top'''", "'''Top'''\n* Bay", "Action/Bay"},
		{"'''Bay''' {requireChild}\n* #", "", "Bay/3"},
		{"'''Bay''' {requireChild}\n* Dock", "'''Dock'''", "Bay/Dock"},
		{"'''Bay'''", "'''Top'''\n* Bay", ""},
	} {
		d := tagDiff(t, c.before, c.after)
		i := slices.IndexFunc(d.Changes, func(c diffver.Change) bool { return c.Name == "Bay" })
		if i < 0 || d.Changes[i].Witness != c.want || !strings.Contains(d.Text(diffver.Layout{}), c.want) {
			t.Errorf("want %q in\n%s", c.want, d.Text(diffver.Layout{}))
		}
	}
	// Only Quantity, which takes anyUnits, can use the class speedUnits.
	current := schematest.CurrentPartnerText()
	for _, edit := range [][]string{{"** m-per-s^2", "** other"}, {"* speedUnits <nowiki>{defaultUnits=m-per-s}</nowiki>\n** m-per-s <", "* pace\n** other <"}} {
		d := diffOf(t, schematest.Read(t, current), schematest.Read(t, strings.Replace(current, edit[0], edit[1], 1)))
		if c := d.Changes[0]; !strings.HasPrefix(c.Witness, "Quantity/3 m-per-s") {
			t.Errorf("%s has the witness %q", c, c.Witness)
		}
	}
}

func TestAChangeIsDescribedByWhatDiffers(t *testing.T) {
	const id = " {hedId=HED_0900001}"
	for _, c := range []struct{ before, after, has, lacks string }{
		{"'''Top'''", "'''Top'''\n* #", "Top/#", "under"},
		{"'''Top'''", "'''Top'''\n* Bay", "Top", "#"},
		{"", "'''Bay'''", "Bay", "under"},
		{"'''Top'''\n* Bay", "'''Top'''\n'''Bay'''", "the top", "#"},
		{"'''Wagon'''" + id, "'''Cart'''" + id, "Cart", "?"},
		{"'''Wagon''' [Drawn.]", "'''Cart''' [Drawn.]", "Cart", "added"},
		{"'''Wagon'''", "", "Wagon", "renamed"},
		{"'''A''' {relatedTag=Red, relatedTag=Blue}", "'''A''' {relatedTag=Red}", "Blue", "Red"},
		{"'''A''' {suggestedTag=Red}", "'''A''' {suggestedTag=Red, relatedTag=Red}", "relatedTag=Red", "suggestedTag"},
		{"'''A''' {relatedTag=Red}", "'''A''' {relatedTag=Blue, unique}", "relatedTag=Blue", "unique"},
	} {
		if got := tagDiff(t, c.before, c.after).Changes[0].String(); !strings.Contains(got, c.has) || strings.Contains(got, c.lacks) {
			t.Errorf("%q should have %q and not %q", got, c.has, c.lacks)
		}
	}
}

func TestASubtreeIsOneItemAndManyAlikeAreOneLine(t *testing.T) {
	items := func(d *diffver.Diff) int { return strings.Count(d.Markdown(diffver.Layout{}), "\n- ") }
	const subtree = "'''Top'''\n* Bay\n** Dock"
	for _, d := range []*diffver.Diff{tagDiff(t, "", subtree), tagDiff(t, subtree, "")} {
		if text := d.Text(diffver.Layout{}); items(d) != 1 || !strings.Contains(text, "Bay, Dock") {
			t.Errorf("a subtree is not one item that names its tags:\n%s", text)
		}
	}
	const plain, marked = "'''A%d''' {relatedTag=Red}\n", "'''A%d''' {relatedTag=Blue}\n"
	for i, c := range []struct {
		before, after string
		want          int
	}{
		{lines(plain, 25), lines(marked, 25), 25},
		{lines(plain, 26), lines(marked, 26), 1},
		{lines("'''A%d''' [Old.]\n", 26), lines("'''A%d''' [New.]\n", 26), 1},
		{lines(plain, 26) + "'''B'''", lines(marked, 26) + "'''B''' {relatedTag=Red}", 2},
		{lines(plain, 26) + "'''B''' {relatedTag=Red}", lines(marked, 26) + "'''B'''", 2},
		{lines("'''A%d'''\n", 26), lines("'''A%d''' {deprecatedFrom=1.0.0}\n", 26), 26},
		{lines("'''A%d'''\n", 26), lines("'''A%d''' {tagGroup}\n", 26), 26}, // each has a witness
		{"'''Top'''\n* Bay", "'''Top''' [New.]\n* Bay [New.]", 2},
	} {
		if d := tagDiff(t, c.before, c.after); items(d) != c.want {
			t.Errorf("case %d: want %d items in\n%s", i, c.want, d.Markdown(diffver.Layout{}))
		}
	}
}

func TestAWordDiffKeepsTheWordsNearEachChange(t *testing.T) {
	before, after := lines("a%d ", 20), lines(" z%d", 20)
	d := diffOf(t, partnerWith(t, "A hue.", before+"old"+after), partnerWith(t, "A hue.", before+"new&"+after))
	text := d.Text(diffver.Layout{})
	for word, want := range map[string]bool{"a0": false, "a11": false, "a12": true, "[-old-]": true, "z7": true, "z8": false, "z19": false, "\x1b[": false} {
		if strings.Contains(text, word) != want {
			t.Errorf("%q: want %v in\n%s", word, want, text)
		}
	}
	if !strings.Contains(d.Text(diffver.Layout{Color: true}), "\x1b[31m") || !strings.Contains(d.Markdown(diffver.Layout{}), "new&amp;") {
		t.Errorf("colour or an escape is missing from\n%s", d.Markdown(diffver.Layout{}))
	}
	if text := diffOf(t, partnerWith(t), partnerWith(t, "A small", "A tiny")).Text(diffver.Layout{}); !strings.Contains(text, "{+tiny+}") {
		t.Errorf("the prologue has no word diff in\n%s", text)
	}
}
