package events

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// DatasetAround returns the dataset that holds a folder, or nil. It is opened by
// its description, so none of its folders is listed.
func DatasetAround(dir string) *bids.Dataset {
	for {
		if dataset, err := bids.Open(filepath.Join(dir, "dataset_description.json"), ""); err == nil {
			return dataset
		}
		if absolute, err := filepath.Abs(dir); err != nil || absolute == filepath.Dir(absolute) {
			return nil
		}
		dir = filepath.Join(dir, "..")
	}
}

// chosenSchemas returns the schemas that the user or the dataset round a folder
// names. There are none if neither names any, or if there are faults.
func (s *Session) chosenSchemas(ctx context.Context, dir string) ([]*store.Document, diag.List) {
	if len(s.Named) > 0 {
		return s.Named, nil
	}
	dataset := DatasetAround(dir)
	if dataset == nil {
		return nil, nil
	}
	versions, faults, _ := dataset.Versions() // it fails only outside a dataset
	if description, err := textfile.Read(dataset.Target); err == nil && !strings.Contains(description.Text, `"HEDVersion"`) {
		return nil, nil
	}
	if faults.HasErrors() {
		return nil, faults
	}
	return FromVersions(ctx, s.Store, versions), nil
}

// SchemasNear returns the vocabulary for someone who works in a folder: the named
// schemas, else those of its dataset, else the newest standard. It is nil if there
// is an error.
func (s *Session) SchemasNear(ctx context.Context, dir string) (map[string]*schema.Schema, diag.List) {
	documents, faults := s.chosenSchemas(ctx, dir)
	if faults.HasErrors() {
		return nil, faults
	}
	if len(documents) == 0 {
		newest := s.newestStandard(ctx)
		documents = []*store.Document{s.Store.Version(ctx, newest)}
		s.notify("using HED " + newest.String() + ", since neither --schema nor a dataset names a schema")
	}
	return Combine(ctx, documents)
}

// newestStandard asks the network only if the newest that is known is not at hand.
func (s *Session) newestStandard(ctx context.Context) schema.ID {
	known := s.Store.LatestStandard()
	if atHand, _ := s.Store.Offline().ObtainableStandard(ctx); atHand == known {
		return known
	}
	if obtainable, ok := s.Store.ObtainableStandard(ctx); ok {
		return obtainable
	}
	return known
}
