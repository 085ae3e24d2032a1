package repo

import (
	"context"
	"slices"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/store"
)

// Compare returns the diff of two documents, or nil and the errors that
// would make it misleading.
func Compare(ctx context.Context, older, newer *store.Document, options diffver.Options) (*diffver.Diff, diag.List) {
	before, faults := older.Merged(ctx)
	after, more := newer.Merged(ctx)
	if faults = slices.Concat(faults, more).Errors(); len(faults) > 0 {
		return nil, faults
	}
	d, err := diffver.Compare(before, after, options)
	if err != nil {
		return nil, diag.List{diag.Errorf(diag.SchemaLibraryInvalid, after.Header.Span, "%v", err).WithNote(before.Header.Span, "the other is declared here")}
	}
	return d, nil
}
