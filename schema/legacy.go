package schema

import (
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/version"
)

// ParseLegacyHeader is like [ParseHeader] for a second-generation schema, whose
// version may have two parts, as 1.3 does.
func ParseLegacyHeader(attributes []Attribute, span diag.Span) (Header, diag.List) {
	h, faults := ParseHeader(attributes, span)
	if _, ok := version.ParseLegacy(h.Version.Value); ok {
		faults = slices.DeleteFunc(faults, func(d diag.Diagnostic) bool { return d.Code == diag.SchemaVersionInvalid })
	}
	return h, faults
}
