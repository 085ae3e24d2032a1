package lsp

import (
	"path/filepath"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
)

// An encoding is the unit in which the client counts columns.
type encoding string

const (
	utf8Units  encoding = "utf-8"
	utf16Units encoding = "utf-16"
	utf32Units encoding = "utf-32"
)

func (e encoding) width(r rune) uint32 {
	switch e {
	case utf8Units:
		return uint32(utf8.RuneLen(r))
	case utf16Units:
		return uint32(utf16.RuneLen(r))
	default:
		return 1
	}
}

// offset returns the byte at a position. One past the end of its line, or of the
// text, stands for that end.
func (e encoding) offset(text string, p protocol.Position) int {
	for start, line := range textfile.Lines(text) {
		if p.Line > 0 {
			p.Line--
			continue
		}
		column := uint32(0)
		for i, r := range line {
			if column += e.width(r); column > p.Character {
				return start + i
			}
		}
		return start + len(line)
	}
	return len(text)
}

// position returns where a span starts.
func (e encoding) position(span diag.Span) (p protocol.Position) {
	if span.Source == nil {
		return p
	}
	for _, r := range span.Source.Text[span.Line().Start:span.Start] {
		p.Character += e.width(r)
	}
	line, _ := span.Position()
	p.Line = uint32(line - 1)
	return p
}

func (e encoding) rangeOf(span diag.Span) protocol.Range {
	return protocol.Range{Start: e.position(span), End: e.position(span.After())}
}

// location returns the place of a span, which may lie in another file than d.
func (e encoding) location(d *document, span diag.Span) protocol.Location {
	file := d.uri
	if path, err := filepath.Abs(span.File()); err == nil && !d.holds(span) {
		file = uri.File(path)
	}
	return protocol.Location{URI: file, Range: e.rangeOf(span)}
}

func (e encoding) textEdits(edits []diag.Edit) []protocol.TextEdit {
	converted := make([]protocol.TextEdit, len(edits))
	for i, edit := range edits {
		converted[i] = protocol.TextEdit{Range: e.rangeOf(edit.Span), NewText: edit.Text}
	}
	return converted
}

func (e encoding) workspaceEdit(d *document, edits []diag.Edit) *protocol.WorkspaceEdit {
	return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{d.uri: e.textEdits(edits)}}
}

// touches reports whether a cursor is in a span or at either end of it.
func touches(span diag.Span, offset int) bool { return span.Start <= offset && offset <= span.End }

// tail returns what follows the last of some separators in span, less the blanks
// at its start.
func tail(span diag.Span, separators string) diag.Span {
	text := span.Text()
	span.Start = span.End - len(strings.TrimLeft(text[strings.LastIndexAny(text, separators)+1:], " \t"))
	return span
}
