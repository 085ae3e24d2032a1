package tagging

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"maps"
	"slices"
	"sync"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/web"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/search"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/store"
)

// A vocabulary is the schemas as they were last saved. It does not change.
type vocabulary struct {
	revision    string
	faults      diag.List
	definitions []string // from the command line
	// These come from an earlier save if this one cannot be loaded.
	stale      bool
	validator  *annotation.Validator
	namespaces []string // sorted, so that "" is first
	indexes    map[string]*search.Index
}

// A follower reads the schemas that the user named again whenever one is saved.
type follower struct {
	named []*store.Document // as they were at the start

	mu      sync.Mutex
	session *events.Session
	stamp   web.Stamp // none at first, so that a save made meanwhile is read
	latest  *vocabulary
}

// load returns the vocabulary of a session, which is nil if there is an error.
func load(ctx context.Context, session *events.Session, root string) (*vocabulary, diag.List) {
	schemas, faults := session.SchemasNear(ctx, root)
	if len(schemas) == 0 {
		return nil, faults
	}
	v := &vocabulary{
		revision: rand.Text(), definitions: session.Definitions, validator: annotation.NewValidator(schemas, annotation.Options{Spec: session.Spec}),
		namespaces: slices.Sorted(maps.Keys(schemas)), indexes: map[string]*search.Index{},
	}
	for namespace, s := range schemas {
		v.indexes[namespace] = search.New(s)
	}
	for _, text := range session.Definitions {
		faults = append(faults, v.validator.Define(diag.NewSource("--definitions", text))...)
	}
	v.faults = faults
	return v, faults
}

func (f *follower) current(ctx context.Context) *vocabulary {
	var paths []string
	for _, d := range f.named {
		if d.Path != "" {
			paths = append(paths, d.Path)
		}
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	stamp, changed := f.stamp.Renew(paths...)
	if changed {
		// The result is kept, so it must not depend on one reader's staying.
		f.stamp, f.latest = stamp, f.reload(context.WithoutCancel(ctx))
	}
	return f.latest
}

func (f *follower) reload(ctx context.Context) *vocabulary {
	session := f.session
	session.Named = slices.Clone(f.named)
	for i, named := range session.Named {
		if named.Path == "" {
			continue
		}
		d, err := named.Store().Open(ctx, named.Path)
		if err != nil {
			d = &store.Document{Faults: diag.List{diag.Errorf(diag.FileInvalid, diag.Span{}, "%v", err)}}
		}
		again := *d
		again.Namespace, session.Named[i] = named.Namespace, &again
	}
	v, faults := load(ctx, session, "")
	if v != nil {
		return v
	}
	kept := *f.latest
	kept.revision, kept.stale = rand.Text(), true
	// "No annotation was checked" would be untrue here.
	kept.faults = slices.DeleteFunc(faults, func(d diag.Diagnostic) bool {
		return len(faults) > 1 && d.Code == diag.SchemaLoadFailed && d.Span.Source == nil
	})
	return &kept
}

// A tree is the page data of one namespace.
type tree struct {
	Prefix string          `json:"prefix"`
	Data   json.RawMessage `json:"data"`
}

func (v *vocabulary) trees() (trees []tree) {
	for _, namespace := range v.namespaces {
		view, _ := render.New(v.validator.Schema(namespace), render.Options{}) // only a filter can fail
		trees = append(trees, tree{prefixOf(namespace), view.PageData()})
	}
	return trees
}

func prefixOf(namespace string) string {
	if namespace == "" {
		return ""
	}
	return namespace + ":"
}

// tags returns the tags and the columns in a HED string, whatever its faults.
func (v *vocabulary) tags(text string) []*annotation.Node {
	nodes, _ := v.validator.Parse(diag.NewSource("", text), annotation.InCategorical)
	return slices.Collect(annotation.Tags(nodes))
}
