package schema

import (
	"slices"
	"strings"

	"github.com/Masterminds/semver/v3"

	"github.com/hedschema/hedschema/diag"
)

// ParseLegacyHeader is like [ParseHeader] for a second-generation schema, whose
// version may have two parts, as 1.3 does.
func ParseLegacyHeader(attributes []Attribute, span diag.Span) (Header, diag.List) {
	h, faults := ParseHeader(attributes, span)
	if _, err := semver.StrictNewVersion(h.Version.Value + ".0"); err == nil && strings.Count(h.Version.Value, ".") == 1 {
		faults = slices.DeleteFunc(faults, func(d diag.Diagnostic) bool { return d.Code == diag.SchemaVersionInvalid })
	}
	return h, faults
}
