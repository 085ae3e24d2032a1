package events

import (
	"cmp"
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
		namespace, id, ok := SplitVersion(version.Value)
		if !ok {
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

// atVersions moves each failure to load or combine the documents to the member of
// HEDVersion that asks for it, since that is what the user can change.
func atVersions(faults diag.List, versions []schema.Text, documents []*store.Document) diag.List {
	for i, d := range faults {
		if len(versions) == 0 || d.Span.File() == versions[0].Span.File() || d.Code != diag.SchemaLoadFailed && d.Code != diag.VersionDeprecated {
			continue
		}
		member := len(documents) - 1
		for member > 0 && (documents[member].Schema == nil || documents[member].Schema.Header.Span.File() != d.Span.File()) {
			member--
		}
		if d.Span.Source != nil {
			d = d.WithNote(d.Span, "the schema says so here")
		}
		d.Span, d.Fix = versions[member].Span, nil
		faults[i] = d
	}
	return faults
}

// SplitVersion parts a member of HEDVersion into its namespace and its ID.
func SplitVersion(version string) (namespace string, id schema.ID, ok bool) {
	namespace, text, prefixed := strings.Cut(version, ":")
	if !prefixed {
		namespace, text = "", version
	}
	id, ok = schema.ParseID(text)
	return namespace, id, ok && (!prefixed || isASCIILetters(namespace))
}

func isASCIILetters(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') })
}

// A Slot is the place in a HEDVersion that the releases of one schema can take.
type Slot struct {
	Namespace string
	Member    schema.Text   // what stands there now; empty if there is no HEDVersion
	Partner   schema.Text   // the member, if any, that only repeats its partner
	Others    []schema.Text // the remaining members
}

// FindSlot returns the member of versions that is the schema with this header, or
// else the first of the same library.
func FindSlot(versions []schema.Text, h schema.Header) (Slot, bool) {
	at := -1
	for i, version := range versions {
		if _, id, ok := SplitVersion(version.Value); ok && (id == h.ID() || at < 0 && id.Library == h.Library.Value) {
			at = i
		}
	}
	if at < 0 {
		return Slot{}, false
	}
	slot := Slot{Member: versions[at]}
	slot.Namespace, _, _ = SplitVersion(slot.Member.Value)
	for i, version := range versions {
		if namespace, id, _ := SplitVersion(version.Value); namespace == slot.Namespace && id == (schema.ID{Version: h.WithStandard.Value}) && id.Version != "" {
			slot.Partner = version
		} else if i != at {
			slot.Others = append(slot.Others, version)
		}
	}
	return slot, true
}

// With returns the dataset's schemas with d in the slot.
func (slot Slot) With(ctx context.Context, s *store.Store, d *store.Document) []*store.Document {
	named := *d
	named.Namespace = cmp.Or(slot.Namespace, d.Namespace)
	return append(FromVersions(ctx, s, slot.Others), &named)
}

// Blame moves each failure to combine the documents of [Slot.With] to HEDVersion.
func (slot Slot) Blame(faults diag.List, documents []*store.Document) diag.List {
	if slot.Member.Value == "" {
		return faults
	}
	return atVersions(faults, append(slices.Clone(slot.Others), slot.Member), documents)
}

// Update returns the edits to HEDVersion that put the schema with this header in the slot.
func (slot Slot) Update(h schema.Header) []diag.Edit {
	prefix := strings.TrimPrefix(slot.Namespace+":", ":")
	edits := []diag.Edit{{Span: slot.Member.Span, Text: prefix + h.ID().String()}}
	if slot.Partner.Value != "" && h.WithStandard.Value != "" {
		edits = append(edits, diag.Edit{Span: slot.Partner.Span, Text: prefix + h.WithStandard.Value})
	}
	return edits
}
