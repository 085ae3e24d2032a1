package lsp

import (
	"maps"
	"slices"
	"sort"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
)

// complete returns the start of a tag before the cursor, and what it may become.
func (f *sidecarFile) complete(offset int) (typed diag.Span, candidates []candidate) {
	t, reader := f.textAt(offset)
	if reader == nil {
		return typed, nil
	}
	// Escapes make the value shorter than its text in the file.
	cursor := sort.Search(len(t.Value), func(i int) bool { return t.Sub(i, i).Start >= offset })
	tag := tail(diag.NewSource("", t.Value).Span(0, cursor), ",()")
	if strings.HasPrefix(tag.Text(), "{") {
		return typed, nil
	}
	namespace, form, prefixed := strings.Cut(tag.Text(), ":")
	if !prefixed || strings.Contains(namespace, "/") {
		namespace, form = "", tag.Text()
	}
	if s := f.schemas[namespace]; s != nil {
		candidates = tagCandidates(s, form)
		if slash := strings.LastIndexByte(form, '/'); slash >= 0 {
			if parent := s.Tag(form[:slash]); parent != nil && (parent.Name == "Def" || parent.Name == "Def-expand") {
				candidates = f.definitionCandidates(reader)
			}
		}
	}
	if !strings.ContainsAny(tag.Text(), ":/") {
		for _, prefix := range slices.Sorted(maps.Keys(f.schemas)) {
			if prefix != "" {
				candidates = append(candidates, candidate{word: prefix + ":", detail: f.schemas[prefix].Header.ID().String()})
			}
		}
	}
	return t.Sub(tail(tag, ":/").Start, cursor), candidates
}

// definitionCandidates returns the names that the sidecar, and those from which
// it inherits, define.
func (f *sidecarFile) definitionCandidates(reader *bids.Reader) []candidate {
	var names []string
	for _, path := range reader.SidecarsOf(f.source.Name) {
		for _, t := range reader.Texts(path) {
			for _, tag := range f.tags(t) {
				if name, _, _ := strings.Cut(tag.Value, "/"); name != "" && tag.Entry != nil && tag.Entry.Name == "Definition" {
					names = append(names, name)
				}
			}
		}
	}
	slices.Sort(names)
	return wordCandidates(slices.Compact(names)...)
}
