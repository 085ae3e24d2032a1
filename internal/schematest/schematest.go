// Package schematest gives tests a small partner schema, a short way to write
// libraries, generated schemas, and the public corpus where there is one.
package schematest

import (
	_ "embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/wiki"
)

// PartnerText is a stand-in for standard schema 8.4.0, in MediaWiki.
//
//go:embed testdata/partner.mediawiki
var PartnerText string

// T is what these functions need of a test or of a property check.
type T interface {
	Helper()
	Fatal(args ...any)
}

// Read parses MediaWiki that must have no syntax fault.
func Read(t T, text string) *schema.Schema {
	t.Helper()
	s, faults := wiki.Read(diag.NewSource("test.mediawiki", text), diag.SpecCurrent)
	if len(faults) > 0 {
		t.Fatal(faults, "\n", text)
	}
	return s
}

// Partner returns the stand-in for 8.4.0.
func Partner(t T) *schema.Schema {
	t.Helper()
	return Read(t, PartnerText)
}

// PartnerDir returns a new folder that holds the stand-in under its canonical name.
func PartnerDir(t testing.TB) string {
	t.Helper()
	return Files(t, map[string]string{"HED8.4.0.mediawiki": PartnerText})
}

// Files returns a new folder that holds files, whose names may have slashes.
func Files(t testing.TB, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// LibraryHeader is the header that [Library] writes.
const LibraryHeader = `HED version="1.1.0" library="demo" withStandard="8.4.0" unmerged="True"`

// Library returns an unmerged library whose tags start on line 4. Each of
// sections is a heading followed by that section's lines.
func Library(tags string, sections ...string) string {
	text := LibraryHeader + "\n'''Prologue'''\n!# start schema\n" + tags + "\n!# end schema\n"
	for _, name := range []string{"Unit classes", "Unit modifiers", "Value classes", "Schema attributes", "Properties", "Epilogue", "Sources", "Prefixes", "External annotations"} {
		heading := "'''" + name + "'''"
		if i := slices.IndexFunc(sections, func(s string) bool { return strings.HasPrefix(s, heading) }); i >= 0 {
			heading = sections[i]
		}
		text += heading + "\n"
	}
	return text + "!# end hed\n"
}

// Merged returns a library's text merged with the stand-in, which must work.
func Merged(t T, text string) *schema.Schema {
	t.Helper()
	s, faults := merge.Partner(Read(t, text), Partner(t))
	if len(faults) > 0 {
		t.Fatal(faults, "\n", text)
	}
	return s
}

// Brief returns "line CODE" for each diagnostic in order of place, with
// " warning" after those that are warnings, joined by "; ".
func Brief(faults diag.List) string {
	faults = slices.Clone(faults)
	faults.Sort()
	var briefs []string
	for _, d := range faults {
		line, _ := d.Span.Position()
		brief := fmt.Sprintf("%d %s", line, d.Code)
		if d.Severity == diag.Warning {
			brief += " warning"
		}
		briefs = append(briefs, brief)
	}
	return strings.Join(briefs, "; ")
}

// InPlace fails the test unless every fault has a message, and it and its fix lie
// within their text.
func InPlace(t testing.TB, faults diag.List) {
	t.Helper()
	for _, d := range faults {
		spans := []diag.Span{d.Span}
		if d.Fix != nil {
			for _, edit := range d.Fix.Edits {
				spans = append(spans, edit.Span)
			}
			spans[1].Source.Apply(d.Fix.Edits)
		}
		for _, s := range spans {
			if d.Message == "" || s.Source != nil && (s.Start < 0 || s.End < s.Start || s.End > len(s.Source.Text)) {
				t.Errorf("%s %q is at bytes %d to %d", d.Code, d.Message, s.Start, s.End)
			}
		}
	}
}

// Meaning returns what s defines as sorted lines, leaving out order and places.
func Meaning(s *schema.Schema) []string {
	h := s.Header
	lines := []string{fmt.Sprint(h.ID(), " ", h.WithStandard.Value, " ", h.Unmerged), "prologue " + s.Prologue.Value, "epilogue " + s.Epilogue.Value}
	for e := range s.All() {
		var attributes []string
		for _, a := range e.Attributes {
			attributes = append(attributes, a.String())
		}
		slices.Sort(attributes)
		lines = append(lines, fmt.Sprintf("%s %s%s %s %q [%s]", e.Kind, e.Path(), e.ID, e.Link, attributes, e.Description))
	}
	slices.Sort(lines)
	return lines
}

// Corpus returns a path in the folder that HED_CORPUS names, or skips the test.
func Corpus(t testing.TB, path string) string {
	t.Helper()
	root := os.Getenv("HED_CORPUS")
	if root == "" {
		t.Skip("HED_CORPUS is not set; CONTRIBUTING.md says how to make the corpus")
	}
	return filepath.Join(root, path)
}

// CorpusSource returns a file of the corpus, or skips the test.
func CorpusSource(t testing.TB, path string) *diag.Source {
	t.Helper()
	data, err := os.ReadFile(Corpus(t, path))
	if err != nil {
		t.Fatal(err)
	}
	return diag.NewSource(path, string(data))
}

// Snapshot returns the content of each file below dir, and "/" for each folder.
func Snapshot(t testing.TB, dir string) map[string]string {
	t.Helper()
	found := map[string]string{}
	if err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		data, _ := os.ReadFile(filepath.Join(dir, path))
		if found[path] = string(data); entry.IsDir() {
			found[path] = "/"
		}
		return err
	}); err != nil {
		t.Fatal(err)
	}
	return found
}
