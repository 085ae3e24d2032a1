package checks

import (
	"context"
	"maps"
	"slices"

	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// testLibrary is published beside the others, but only for testing tools.
const testLibrary = "testlib"

// otherLibraries returns the latest release at hand of each library but d's own.
func otherLibraries(ctx context.Context, d *store.Document) []*schema.Schema {
	if d.Schema.Header.WithStandard.Value == "" {
		return nil
	}
	s, latest := d.Store().Offline(), map[string]schema.ID{}
	for _, l := range s.List() { // oldest first
		if !l.Prerelease && !slices.Contains([]string{"", testLibrary, d.Schema.Header.Library.Value}, l.ID.Library) {
			latest[l.ID.Library] = l.ID
		}
	}
	read := parallel.Map(slices.SortedFunc(maps.Values(latest), schema.ID.Compare), func(id schema.ID) *schema.Schema { return s.Version(ctx, id).Schema })
	return slices.DeleteFunc(read, func(s *schema.Schema) bool { return s == nil })
}
