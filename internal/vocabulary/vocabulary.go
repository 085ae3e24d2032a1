// Package vocabulary loads the schemas that annotations are checked against,
// one merge group for each namespace.
package vocabulary

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// FromVersions loads the members of a dataset's HEDVersion. Only versions are
// taken, never paths, since a dataset is somebody else's input.
func FromVersions(ctx context.Context, s *store.Store, versions []schema.Text) []*store.Document {
	return parallel.Map(versions, func(version schema.Text) *store.Document {
		namespace, text, prefixed := strings.Cut(version.Value, ":")
		if !prefixed {
			namespace, text = "", version.Value
		}
		id, ok := schema.ParseID(text)
		if !ok || prefixed && !schema.IsLibraryName(strings.ToLower(namespace)) {
			return &store.Document{Faults: diag.List{
				diag.Errorf(diag.SchemaLoadFailed, version.Span, "%q is not a schema version such as 8.4.0, score_2.1.0 or sc:score_2.1.0", version.Value),
			}}
		}
		d := *s.Near(filepath.Dir(version.Span.File())).Version(ctx, id)
		if d.Namespace = namespace; d.Schema == nil {
			d.Faults[0].Span = version.Span
		}
		return &d
	})
}

// Combine returns the vocabulary of each namespace, or nil if there is an error.
// Whatever keeps a schema from loading is SCHEMA_LOAD_FAILED here.
func Combine(ctx context.Context, documents []*store.Document) (map[string]*schema.Schema, diag.List) {
	groups := map[string][]*store.Document{}
	for _, d := range documents {
		groups[d.Namespace] = append(groups[d.Namespace], d)
	}
	schemas := map[string]*schema.Schema{}
	var faults diag.List
	for _, namespace := range slices.Sorted(maps.Keys(groups)) {
		s, found := store.Combine(ctx, groups[namespace]...)
		schemas[namespace], faults = s, append(faults, found.Errors()...)
		if s != nil && s.SecondGeneration {
			faults.Add(diag.Warningf(diag.VersionDeprecated, diag.Span{}, "HED %s is deprecated", s.Header.ID()).WithHelp("use 8.0.0 or later"))
		}
	}
	if !faults.HasErrors() {
		return schemas, faults
	}
	if !slices.ContainsFunc(faults, func(d diag.Diagnostic) bool { return d.Code == diag.SchemaLoadFailed }) {
		faults.Add(diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "no annotation was checked, since the schema has these errors"))
	}
	return nil, faults
}
