package rules_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/schematest"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/wiki"
)

// A verdict is what one rule must find in a draft.
type verdict struct {
	draft draft
	// blames is the text that each finding points at, joined by "; ". A guess at a
	// fix follows "?", and a certain one "!".
	blames string
	says   string // is in a message, a help or a reason for skipping; after "-", is in none
}

// judge runs one rule on each draft.
func judge(t *testing.T, name string, verdicts []verdict) {
	t.Helper()
	rule, found := rules.Find(name)
	if !found {
		t.Fatalf("there is no rule %s", name)
	}
	for i, v := range verdicts {
		result, err := rules.Run(v.draft(t), rule)
		if err != nil {
			t.Fatalf("%s, case %d: %v", name, i, err)
		}
		var blames []string
		said := strings.Join(result.Skipped, "\n")
		for _, d := range result.Diagnostics {
			if d.Rule == name {
				blames, said = append(blames, blamed(d)), said+d.Message+"\n"+d.Help+"\n"
			}
		}
		words, absent := strings.CutPrefix(v.says, "-")
		if got := strings.Join(blames, "; "); got != v.blames || strings.Contains(said, words) == absent {
			t.Errorf("%s, case %d: blames %q, want %q and %q, in:\n%s", name, i, got, v.blames, v.says, said)
		}
	}
}

func blamed(d diag.Diagnostic) string {
	switch {
	case d.Fix == nil:
		return d.Span.Text()
	case d.Fix.Certain:
		return d.Span.Text() + "!" + d.Fix.Edits[0].Text
	}
	return d.Span.Text() + "?" + d.Fix.Edits[0].Text
}

// A draft makes the input of a rule.
type draft func(*testing.T) rules.Input

func replaced(text string, edits []string) string { return strings.NewReplacer(edits...).Replace(text) }

// libraryOf returns an unmerged library whose partner has that text.
func libraryOf(partnerText, tags string, sections ...string) draft {
	return func(t *testing.T) rules.Input {
		t.Helper()
		partner := schematest.Read(t, partnerText)
		text := strings.Replace(schematest.Library(tags, sections...), "8.4.0", partner.Header.Version.Value, 1)
		library, _ := wiki.Read(diag.NewSource("draft", text), diag.SpecCurrent) // some drafts have slips
		return rules.Input{Schema: library, Partner: partner}
	}
}

func on840(tags string, sections ...string) draft {
	return libraryOf(schematest.PartnerText, tags, sections...)
}

func on850(tags string, sections ...string) draft {
	return libraryOf(schematest.CurrentPartnerText(), tags, sections...)
}

func on820(tags string, sections ...string) draft {
	return libraryOf(strings.Replace(schematest.PartnerText, "8.4.0", "8.2.0", 1), tags, sections...)
}

func standardOf(text string, edits ...string) draft {
	return func(t *testing.T) rules.Input { return rules.Input{Schema: schematest.Read(t, replaced(text, edits))} }
}

func standard840(edits ...string) draft { return standardOf(schematest.PartnerText, edits...) }
func standard850(edits ...string) draft { return standardOf(schematest.CurrentPartnerText(), edits...) }

// mergedFile returns a library that was saved with its partner, and then edited.
func mergedFile(tags string, edits ...string) draft {
	return func(t *testing.T) rules.Input {
		t.Helper()
		text, _ := wiki.Write(schematest.Merged(t, schematest.Library(tags)))
		return rules.Input{Schema: schematest.Read(t, replaced(string(text), edits)), Partner: schematest.Partner(t)}
	}
}

func (d draft) with(change func(*rules.Input)) draft {
	return func(t *testing.T) rules.Input {
		t.Helper()
		in := d(t)
		change(&in)
		return in
	}
}

func (d draft) under320() draft { return d.with(func(in *rules.Input) { in.Spec = diag.Spec320 }) }

func (d draft) withoutPartner() draft {
	return d.with(func(in *rules.Input) { in.Partner, in.Partial = nil, in.Schema.Header.Unmerged })
}

func (d draft) unread(kind schema.Kind) draft {
	return d.with(func(in *rules.Input) { in.Schema.Unread = []schema.Kind{kind} })
}

// edited changes each entry of that name, as another format might have read it.
func (d draft) edited(name string, change func(*schema.Entry)) draft {
	return d.with(func(in *rules.Input) {
		for e := range in.Schema.All() {
			if e.Name == name {
				change(e)
			}
		}
	})
}

func (d draft) damaged(name string) draft {
	return d.edited(name, func(e *schema.Entry) { e.Damaged = true })
}

// A past is the history of the demo library, whose hedIds are 900,000 to 900,009.
type past struct {
	versions   string // of the releases
	incomplete bool
	last       string            // the tags of every release, or "" if none is at hand
	retired    map[string]string // nil if there is no list
	t          *testing.T
}

func (d draft) after(p past) draft {
	return func(t *testing.T) rules.Input {
		t.Helper()
		in := d(t)
		p.t = t
		in.History = p
		return in
	}
}

func (p past) Releases(library string) (releases []schema.ID, complete bool) {
	for version := range strings.FieldsSeq(p.versions) {
		releases = append(releases, schema.ID{Library: library, Version: version})
	}
	return releases, !p.incomplete
}

func (p past) Release(schema.ID) *schema.Schema {
	if p.last == "" {
		return nil
	}
	return schematest.Merged(p.t, schematest.Library(p.last))
}

func (past) IDRange(string) (first, last int, ok bool)     { return 900_000, 900_009, true }
func (p past) RetiredIDs(string) (map[string]string, bool) { return p.retired, p.retired != nil }

// numbered returns so many lines, each the format with its number.
func numbered(format string, count int) string {
	var lines strings.Builder
	for i := range count {
		fmt.Fprintf(&lines, format, i)
	}
	return lines.String()
}
