package lsp

import (
	"path/filepath"
	"strings"
	"sync"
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

// byteOrderMark starts the text that some clients send. The readers do not see
// it, but the client counts it as a column of the first line.
const byteOrderMark = "\uFEFF"

// columns turns spans into the client's positions.
type columns struct {
	encoding
	marked *sync.Map // has the name of each open buffer that starts with a byte-order mark
}

// source returns a buffer as the readers take it.
func (e columns) source(name, text string) *diag.Source {
	text, found := strings.CutPrefix(text, byteOrderMark)
	if found {
		e.marked.Store(name, true)
	} else {
		e.marked.Delete(name)
	}
	return diag.NewSource(name, text)
}

// mark returns what the client has before the text of a source.
func (e columns) mark(source *diag.Source) string {
	if _, found := e.marked.Load(source.Name); found {
		return byteOrderMark
	}
	return ""
}

// position returns where a span starts.
func (e columns) position(span diag.Span) (p protocol.Position) {
	if span.Source == nil {
		return p
	}
	for _, r := range span.Source.Text[span.Line().Start:span.Start] {
		p.Character += e.width(r)
	}
	line, _ := span.Position()
	if p.Line = uint32(line - 1); p.Line == 0 && e.mark(span.Source) != "" {
		p.Character += e.width('\uFEFF')
	}
	return p
}

func (e columns) rangeOf(span diag.Span) protocol.Range {
	return protocol.Range{Start: e.position(span), End: e.position(span.After())}
}

// location returns the place of a span, which may lie in another file than d.
func (e columns) location(d *document, span diag.Span) protocol.Location {
	file := d.uri
	if path, err := filepath.Abs(span.File()); err == nil && !d.holds(span) {
		file = uri.File(path)
	}
	return protocol.Location{URI: file, Range: e.rangeOf(span)}
}

func (e columns) textEdits(edits []diag.Edit) []protocol.TextEdit {
	converted := make([]protocol.TextEdit, len(edits))
	for i, edit := range edits {
		converted[i] = protocol.TextEdit{Range: e.rangeOf(edit.Span), NewText: edit.Text}
	}
	return converted
}

func (e columns) workspaceEdit(d *document, edits []diag.Edit) *protocol.WorkspaceEdit {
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
