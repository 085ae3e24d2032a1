package lsp

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/hedschema/hedschema/schema"
)

func (s *server) hover(_ context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	d, offset := s.cursor(params.TextDocumentPositionParams)
	m, found := d.mentionAt(offset)
	if !found {
		return nil, nil
	}
	paragraphs := describe(m.in, m.entry)
	content := &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText}
	if s.client.markdown {
		content.Kind = protocol.MarkupKindMarkdown
		for i := range paragraphs {
			paragraphs[i] = escapeMarkdown(paragraphs[i])
		}
		paragraphs[0] = "**" + paragraphs[0] + "**"
	}
	content.Value = strings.Join(paragraphs, "\n\n")
	return &protocol.Hover{Contents: content, Range: new(s.client.rangeOf(m.span))}, nil
}

// describe returns the paragraphs of a hover as plain text, the title first.
func describe(s *schema.Schema, e *schema.Entry) []string {
	paragraphs := []string{fmt.Sprintf("%s%s (%s)", e.Path(), e.ID, origin(s, e))}
	add := func(label string, items ...string) {
		if text := strings.Join(items, ", "); text != "" {
			paragraphs = append(paragraphs, label+text)
		}
	}
	add("", e.Description)
	add("Link: ", e.Link)
	var own []string
	for _, a := range e.Attributes {
		if a.Name != schema.InLibrary {
			own = append(own, a.String())
		}
	}
	add("Attributes: ", own...)
	var inherited []string
	for _, a := range s.Inherited(e) {
		if a.Name != schema.InLibrary {
			inherited = append(inherited, fmt.Sprintf("%s (from %s)", a.Attribute, a.From.Name))
		}
	}
	add("Inherited: ", inherited...)
	if e.Kind == schema.KindUnitClass {
		add("Units: ", unitNames(e)...)
	}
	value := e
	if placeholder := e.Placeholder(); placeholder != nil {
		value = placeholder
		add("Takes a value. ", cmp.Or(value.Description, "Write it after a slash."))
	}
	add("Value classes: ", value.Values(schema.ValueClass)...)
	for _, name := range value.Values(schema.UnitClass) {
		if class := s.Lookup(schema.KindUnitClass, name); class != nil {
			add("Units of "+class.Name+": ", unitNames(class)...)
		}
	}
	return paragraphs
}

// origin says what e is and which schema defines it.
func origin(s *schema.Schema, e *schema.Entry) string {
	switch library := e.Value(schema.InLibrary); {
	case library != "":
		return fmt.Sprintf("%s of %s", e.Kind, library)
	case s.FromPartner(e) && !e.Kind.IsReference():
		return fmt.Sprintf("%s of HED %s", e.Kind, s.Header.WithStandard.Value)
	}
	return e.Kind.String()
}

func unitNames(class *schema.Entry) (names []string) {
	for _, unit := range class.Children {
		name := unit.Name
		if name == class.Value(schema.DefaultUnits) {
			name += " (default)"
		}
		names = append(names, name)
	}
	return names
}

// escapeMarkdown returns a paragraph that renders as text does. Some editors show
// the backslashes, so marks that mean something only at a line's start are left
// alone elsewhere.
func escapeMarkdown(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	afterNumber := len(text) - len(strings.TrimLeft(text, "0123456789"))
	var out strings.Builder
	for i, r := range text {
		startsBlock := i == 0 && strings.ContainsRune("#+-=", r) || i > 0 && i == afterNumber && (r == '.' || r == ')')
		if startsBlock || strings.ContainsRune("\\`*_[]<>&|~$", r) {
			out.WriteByte('\\')
		}
		out.WriteRune(r)
	}
	return out.String()
}
