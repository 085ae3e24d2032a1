package lsp

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
)

// formatting puts a schema in the published layout. The line ends stay, since
// they are the editor's setting.
func (s *server) formatting(_ context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	d := s.document(params.TextDocument)
	f := d.analysis().schema
	if f == nil || f.format.NeedsPartner() || f.format.IsFolder() {
		return nil, nil
	}
	// In the second generation a warning is of something that the reader ignored.
	lost := f.Faults
	if !f.Schema.SecondGeneration {
		lost = lost.Errors()
	}
	var files []codec.File
	if len(lost) == 0 {
		files, lost = codec.Reformat(f.Schema, codec.Options{})
	}
	if len(lost) > 0 {
		return nil, refusal("formatting could lose text: " + onLine(lost[0]))
	}
	return s.client.textEdits(lineEdits(d.source, strings.ReplaceAll(string(files[0].Data), "\n", d.source.Newline()))), nil
}

func onLine(fault diag.Diagnostic) string {
	line, _ := fault.Span.Position()
	return fmt.Sprintf("line %d: %s", line, fault.Message)
}

// lineEdits returns edits that turn source into text. They spare the lines that
// plainly stay, so that the editor's cursor and marks do too.
func lineEdits(source *diag.Source, text string) (edits []diag.Edit) {
	old, fresh := slices.Collect(strings.Lines(source.Text)), slices.Collect(strings.Lines(text))
	start, end := 0, len(source.Text)
	for len(old) > 0 && len(fresh) > 0 && old[len(old)-1] == fresh[len(fresh)-1] {
		end -= len(old[len(old)-1])
		old, fresh = old[:len(old)-1], fresh[:len(fresh)-1]
	}
	for len(old) > 0 && len(fresh) > 0 && (old[0] == fresh[0] || len(old) == len(fresh)) {
		if old[0] != fresh[0] {
			edits = append(edits, diag.Edit{Span: source.Span(start, start+len(old[0])), Text: fresh[0]})
		}
		start += len(old[0])
		old, fresh = old[1:], fresh[1:]
	}
	if len(old)+len(fresh) > 0 {
		edits = append(edits, diag.Edit{Span: source.Span(start, end), Text: strings.Join(fresh, "")})
	}
	return edits
}
