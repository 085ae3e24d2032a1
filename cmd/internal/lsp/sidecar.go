package lsp

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A sidecarFile is a buffer that holds a sidecar whose schemas are at hand.
type sidecarFile struct {
	source    *diag.Source
	dataset   *bids.Dataset
	schemas   map[string]*schema.Schema // by namespace
	validator *annotation.Validator
	reader    *bids.Reader
}

// datasetOf returns the dataset that holds a file, or nil. It is opened by its
// description, since the file may not have been saved yet.
func datasetOf(path string) *bids.Dataset {
	for dir := filepath.Dir(path); ; dir = filepath.Dir(dir) {
		if dataset, err := bids.Open(filepath.Join(dir, "dataset_description.json"), ""); err == nil {
			return dataset
		}
		if dir == filepath.Dir(dir) {
			return nil
		}
	}
}

// overlaid returns a copy of a dataset in which a file has the given text.
func overlaid(dataset *bids.Dataset, path, text string) *bids.Dataset {
	edited := *dataset
	edited.Overlay = map[string]string{}
	maps.Copy(edited.Overlay, dataset.Overlay)
	edited.Overlay[path] = text
	return &edited
}

func (s *server) analyseSidecar(ctx context.Context, source *diag.Source, overlay map[string]string) *analysis {
	dataset := datasetOf(source.Name)
	if dataset == nil || dataset.Target == source.Name {
		return &analysis{}
	}
	dataset.Overlay = overlay
	dataset = overlaid(dataset, source.Name, source.Text)
	// What is wrong with the schemas is shown where the sidecar first needs them.
	at := max(0, strings.Index(source.Text, `"HED"`))
	firstUse := source.Span(0, len(source.Text)).Sub(at, at+len(`"HED"`))
	versions, faults, err := dataset.Versions()
	if err != nil || len(versions) == 0 {
		return &analysis{faults: moved(faults, firstUse)}
	}
	load := func(ctx context.Context, from *store.Store) (map[string]*schema.Schema, diag.List) {
		return events.Combine(ctx, events.FromVersions(ctx, from, versions))
	}
	schemas, _ := load(ctx, s.options.Store.Offline())
	if schemas == nil {
		var names []string
		for _, version := range versions {
			names = append(names, version.Value)
		}
		return &analysis{lacking: &need{
			name: "HEDVersion " + strings.Join(names, ", ") + " of " + dataset.Root, span: firstUse,
			fetch: func(ctx context.Context) diag.List { _, faults := load(ctx, s.options.Store); return faults.Errors() },
		}}
	}
	validator := annotation.NewValidator(schemas, annotation.Options{Spec: s.options.Checks.Spec})
	f := &sidecarFile{source: source, dataset: dataset, schemas: schemas, validator: validator, reader: dataset.Bind(validator)}
	inherited := func(fault diag.Diagnostic) bool { return fault.Span.File() != source.Name }
	return &analysis{sidecar: f, faults: slices.DeleteFunc(f.reader.SidecarFaults(source.Name), inherited)}
}

// textAt returns the HED string that the cursor is in, with a reader that can
// read it. JSON that is half typed cannot be read, so it is also tried cut off
// after the cursor's tag, and closed at each depth that a HED string can have.
func (f *sidecarFile) textAt(offset int) (bids.Text, *bids.Reader) {
	path, text := f.source.Name, f.source.Text
	readers := []*bids.Reader{f.reader}
	if len(f.reader.Texts(path)) == 0 {
		cut := text[:offset+strings.IndexAny(text[offset:]+"\n", ",()\"\r\n")]
		for _, closers := range []string{`"}}`, `"}}}`} {
			readers = append(readers, overlaid(f.dataset, path, cut+closers).Bind(f.validator))
		}
	}
	for _, reader := range readers {
		for _, t := range reader.Texts(path) {
			if touches(t.Sub(0, len(t.Value)), offset) {
				return t, reader
			}
		}
	}
	return bids.Text{}, nil
}

// tags returns the tags of a HED string, with spans in its value.
func (f *sidecarFile) tags(t bids.Text) []*annotation.Node {
	nodes, _ := f.validator.Parse(diag.NewSource("", t.Value), annotation.InCategorical)
	return slices.Collect(annotation.Tags(nodes))
}

// mentions returns the schema's tags in the HED string at the cursor.
func (f *sidecarFile) mentions(offset int) (all []mention) {
	t, _ := f.textAt(offset)
	for _, tag := range f.tags(t) {
		if tag.Entry != nil {
			all = append(all, mention{t.Sub(tag.Span.Start, tag.Span.End), tag.Entry, f.validator.Schema(tag.Namespace)})
		}
	}
	return all
}
