package schema

import (
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/version"
)

// A Header says which schema this is. In a vocabulary combined from several
// libraries, Library and Version are lists separated by commas.
type Header struct {
	Version, Library, WithStandard Text
	Unmerged                       bool
	// Namespaces holds the XML namespace and XSD location, which carry no meaning.
	Namespaces []Attribute
	Span       diag.Span
}

// IsMerged reports whether the schema is a library that includes its partner.
func (h Header) IsMerged() bool { return h.WithStandard.Value != "" && !h.Unmerged }

// IsUnmerged reports whether the schema is a library that needs its partner.
func (h Header) IsUnmerged() bool { return h.WithStandard.Value != "" && h.Unmerged }

// ID returns the schema's name and version.
func (h Header) ID() ID { return ID{Library: h.Library.Value, Version: h.Version.Value} }

// Members returns the ID of each library in a combined vocabulary, or else the
// schema's own.
func (h Header) Members() []ID {
	libraries, versions := strings.Split(h.Library.Value, ","), strings.Split(h.Version.Value, ",")
	if !h.IsMerged() || len(libraries) != len(versions) {
		return []ID{h.ID()}
	}
	members := make([]ID, len(libraries))
	for i := range members {
		members[i] = ID{Library: libraries[i], Version: versions[i]}
	}
	return members
}

// Attributes returns the header as a file spells it, in the published order.
func (h Header) Attributes() []Attribute {
	attributes := []Attribute{{Name: "version", Value: h.Version.Value, ValueSpan: h.Version.Span}}
	if h.Library.Value != "" {
		attributes = append(attributes, Attribute{Name: "library", Value: h.Library.Value, ValueSpan: h.Library.Span})
	}
	if h.WithStandard.Value != "" {
		attributes = append(attributes, Attribute{Name: "withStandard", Value: h.WithStandard.Value, ValueSpan: h.WithStandard.Span})
	}
	if h.Unmerged {
		attributes = append(attributes, Attribute{Name: "unmerged", Value: "True"})
	}
	return append(attributes, h.Namespaces...)
}

// ParseHeader gives meaning to the attributes that a codec found in a header.
func ParseHeader(attributes []Attribute, span diag.Span) (Header, diag.List) {
	h, seen := Header{Span: span}, map[string]bool{}
	var faults diag.List
	for _, a := range attributes {
		if seen[a.Name] {
			faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, a.NameSpan, "the header gives %s twice", a.Name))
			continue
		}
		seen[a.Name] = true
		h.set(a, &faults)
	}
	if h.Version.Span.Source == nil && h.Version.Value == "" {
		faults.Add(diag.Errorf(diag.SchemaVersionInvalid, span, "the header has no version").
			WithHelp(`add one such as version="1.0.0"`))
		return h, faults
	}
	for _, member := range h.Members() {
		if _, ok := version.Parse(member.Version); !ok {
			faults.Add(diag.Errorf(diag.SchemaVersionInvalid, h.Version.Span, "version %q is not a semantic version", member.Version).
				WithHelp("write three numbers, major.minor.patch, such as 1.0.0"))
		}
	}
	return h, faults
}

func (h *Header) set(a Attribute, faults *diag.List) {
	value := Text{Value: a.Value, Span: a.Span()}
	switch a.Name {
	case "version":
		h.Version = value
	case "library":
		h.Library = value
	case "withStandard":
		h.WithStandard = value
	case "unmerged":
		if h.Unmerged = !strings.EqualFold(a.Value, "false"); h.Unmerged && !strings.EqualFold(a.Value, "true") {
			faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, value.Span, `unmerged is "True" or "False", not %q`, a.Value))
		}
	case "xmlns", "xmlns:xsi", "xsi:noNamespaceSchemaLocation":
		h.Namespaces = append(h.Namespaces, a)
	default:
		guess := suggest.Nearest(a.Name, []string{"version", "library", "withStandard", "unmerged"})
		faults.Add(diag.Errorf(diag.SchemaHeaderInvalid, a.NameSpan, "%q is not a header attribute", a.Name).
			WithHelp("a header has version, library, withStandard and unmerged").WithSuggestion(guess))
		if guess != "" {
			// Reading on as if it were spelt right keeps one slip to one message.
			a.Name = guess
			h.set(a, faults)
		}
	}
}
