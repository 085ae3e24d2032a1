package lsp

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/search"
	"github.com/hedschema/hedschema/schema"
)

// A candidate is a word that may stand at the cursor.
type candidate struct {
	word   string
	suffix string        // written after it, such as the = of an attribute
	detail string        // if there is no entry
	entry  *schema.Entry // that it names, if any
	rank   int           // from 1, if a search for what was typed found it
}

// mostRanked is how many tags a search puts at the head of a list.
const mostRanked = 20

// completion returns all that fits the place, and the client narrows it down to what
// has been typed. Tags that a search finds come first, whatever their spelling.
func (s *server) completion(ctx context.Context, params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	d, offset := s.cursor(params.TextDocumentPositionParams)
	var typed diag.Span
	var candidates []candidate
	switch a := d.analysis(); {
	case a.sidecar != nil:
		typed, candidates = a.sidecar.complete(offset)
	case a.schema != nil && a.schema.format == codec.Wiki:
		typed, candidates = a.schema.complete(ctx, d.source.Span(offset, offset))
	}
	list := &protocol.CompletionList{Items: make([]protocol.CompletionItem, len(candidates))}
	replaced := s.client.rangeOf(typed)
	for i, c := range candidates {
		item := protocol.CompletionItem{
			Label: c.word, Kind: protocol.CompletionItemKindValue,
			TextEdit: &protocol.TextEdit{Range: replaced, NewText: c.word + c.suffix},
		}
		if c.rank > 0 {
			// Other letters would find other tags, so the client must ask again.
			list.IsIncomplete = true
			item.SortText.Set(fmt.Sprintf("%02d", c.rank))
			if !strings.HasPrefix(strings.ToLower(c.word), strings.ToLower(typed.Text())) {
				item.FilterText.Set(typed.Text())
			}
		}
		if e := c.entry; e != nil {
			item.Kind, c.detail = completionKind(e.Kind), e.Kind.String()
			if e.Kind == schema.KindTag {
				c.detail = e.Path()
			}
			if e.Description != "" {
				item.Documentation = protocol.String(e.Description)
			}
			if e.Has(schema.DeprecatedFrom) {
				item.Tags = []protocol.CompletionItemTag{protocol.CompletionItemTagDeprecated}
			}
		}
		if c.detail != "" {
			item.Detail.Set(c.detail)
		}
		list.Items[i] = item
	}
	return list, nil
}

func completionKind(kind schema.Kind) protocol.CompletionItemKind {
	return cmp.Or(map[schema.Kind]protocol.CompletionItemKind{
		schema.KindTag:       protocol.CompletionItemKindClass,
		schema.KindUnit:      protocol.CompletionItemKindUnit,
		schema.KindAttribute: protocol.CompletionItemKindProperty,
		schema.KindProperty:  protocol.CompletionItemKindProperty,
	}[kind], protocol.CompletionItemKindEnum)
}

func entryCandidates(entries iter.Seq[*schema.Entry]) (candidates []candidate) {
	for e := range entries {
		if !e.IsPlaceholder() {
			candidates = append(candidates, candidate{word: e.Name, entry: e})
		}
	}
	return candidates
}

func wordCandidates(words ...string) (candidates []candidate) {
	for _, word := range words {
		candidates = append(candidates, candidate{word: word})
	}
	return candidates
}

// tagCandidates returns the tags that may end a form: after a slash the children
// of what precedes it, and else all, with those that a search for it finds first.
func tagCandidates(s *schema.Schema, form string) []candidate {
	slash := strings.LastIndexByte(form, '/')
	if slash < 0 {
		return ranked(entryCandidates(s.Entries(schema.KindTag)), s, form)
	}
	if parent := s.Tag(form[:slash]); parent != nil {
		return entryCandidates(slices.Values(parent.Children))
	}
	return nil
}

func ranked(candidates []candidate, s *schema.Schema, typed string) []candidate {
	if typed == "" {
		return candidates
	}
	ranks := map[*schema.Entry]int{}
	for i, match := range search.New(s).Complete(typed, mostRanked) {
		ranks[match.Entry] = i + 1
	}
	for i := range candidates {
		candidates[i].rank = ranks[candidates[i].entry]
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Or(a.rank, mostRanked+1) - cmp.Or(b.rank, mostRanked+1) })
	return candidates
}
