package lsp

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/version"
	"github.com/hedschema/hedschema/schema"
)

// firstPartner is the first standard schema that defines inLibrary.
const firstPartner = "8.2.0"

// completeHeader completes the word at the end of before, the start of a header.
func (f *schemaFile) completeHeader(before diag.Span) (typed diag.Span, candidates []candidate) {
	item := tail(before, " \t")
	name, value, hasValue := strings.Cut(item.Text(), "=")
	if !hasValue && item.Start > before.Start {
		for _, name := range []string{"version", "library", "withStandard", "unmerged"} {
			if !strings.Contains(before.Line().Text(), name+"=") {
				candidates = append(candidates, candidate{word: name, suffix: "="})
			}
		}
		return item, candidates
	}
	if strings.Count(value, `"`) != 1 {
		return item, nil
	}
	switch name {
	case "version":
		candidates = f.nextVersions()
	case "withStandard":
		releases, _ := f.Store().Releases("")
		releases = append(releases, f.Store().LatestStandard())
		candidates = versionCandidates(slices.DeleteFunc(releases, func(id schema.ID) bool { return id.Compare(schema.ID{Version: firstPartner}) < 0 }))
	case "unmerged":
		candidates = wordCandidates("True", "False")
	}
	return tail(item, `"`), candidates
}

// versionCandidates lists releases once each, the newest first.
func versionCandidates(releases []schema.ID) (candidates []candidate) {
	slices.SortFunc(releases, schema.ID.Compare)
	for _, id := range slices.Backward(slices.Compact(releases)) {
		candidates = append(candidates, candidate{word: id.Version, detail: id.Stem()})
	}
	return candidates
}

// nextVersions returns the schema's latest release, and those that may follow it.
func (f *schemaFile) nextVersions() []candidate {
	releases, _ := f.Store().Releases(f.Schema.Header.Library.Value)
	for _, id := range slices.Backward(releases) {
		if latest, ok := version.Parse(id.Version); ok {
			return []candidate{
				{word: latest.NextPatch().String(), detail: "next patch release"},
				{word: latest.NextMinor().String(), detail: "next minor release"},
				{word: latest.NextMajor().String(), detail: "next major release"},
				{word: id.Version, detail: "latest release"},
			}
		}
	}
	return []candidate{{word: "1.0.0", detail: "first release"}}
}
