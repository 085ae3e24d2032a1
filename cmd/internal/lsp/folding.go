package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/codec"
)

// foldingRanges folds each subtree and section of MediaWiki. Editors fold XML and
// JSON by their brackets.
func (s *server) foldingRanges(_ context.Context, params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	f := s.document(params.TextDocument).analysis().schema
	if f == nil || f.format != codec.Wiki {
		return nil, nil
	}
	return s.folds(f.outline()), nil
}

func (s *server) folds(headings []heading) (folds []protocol.FoldingRange) {
	for _, h := range headings {
		if r := s.client.rangeOf(h.extent); r.Start.Line < r.End.Line {
			folds = append(folds, protocol.FoldingRange{StartLine: r.Start.Line, EndLine: r.End.Line})
			folds = append(folds, s.folds(h.children)...)
		}
	}
	return folds
}
