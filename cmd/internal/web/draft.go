package web

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A draft is the schema as it was last saved. It does not change.
type draft struct {
	files  Stamp
	status status
	// These come from an earlier save if this one is no schema at all.
	page      []byte
	validator *annotation.Validator
}

// status is what the page asks for several times a second.
type status struct {
	Revision string `json:"revision"`
	Stale    bool   `json:"stale"` // the tree is that of an earlier save
	Findings
}

// current returns the draft, reading it again if it has been saved.
func (s *Server) current(ctx context.Context) *draft {
	s.mu.Lock()
	defer s.mu.Unlock()
	files, changed := s.draft.files.Renew(s.path)
	if !changed {
		return s.draft
	}
	// The result is kept, so it must not depend on one reader's staying.
	ctx = context.WithoutCancel(ctx)
	document, err := s.store.Open(ctx, s.path)
	if err != nil {
		document = &store.Document{Faults: diag.List{diag.Errorf(diag.FileInvalid, diag.Span{}, "%v", err)}}
	}
	s.draft = s.load(ctx, document, files)
	return s.draft
}

// load makes the draft that follows s.draft.
func (s *Server) load(ctx context.Context, document *store.Document, files Stamp) *draft {
	result := checks.Result{Diagnostics: document.Faults}
	if document.Schema != nil {
		result = checks.Validate(ctx, document, checks.Options{})
	}
	next := &draft{files: files}
	if result.Schema == nil && s.draft != nil {
		next.page, next.validator, next.status.Stale = s.draft.page, s.draft.validator, s.draft.validator != nil
	} else {
		result.Diagnostics = append(result.Diagnostics, s.draw(next, result.Schema)...)
	}
	next.status.Findings = FindingsOf(result.Diagnostics)
	// A revision that follows the content stays right across a restart of the server.
	next.status.Revision = fmt.Sprintf("%x", sha256.Sum256(fmt.Append(slices.Clip(next.page), next.status)))
	return next
}

// draw gives d the page and the validator for a schema, which may be nil.
func (s *Server) draw(d *draft, whole *schema.Schema) (faults diag.List) {
	var options render.Options
	if whole == nil {
		whole = &schema.Schema{}
	} else {
		d.validator = annotation.NewValidator(map[string]*schema.Schema{"": whole}, annotation.Options{})
		// Without its partner, a library would seem to have removed all of it.
		if s.Since != nil && !whole.Header.IsUnmerged() {
			var err error
			if options.Since, err = diffver.Compare(s.Since, whole, diffver.Options{}); err != nil {
				faults.Add(diag.Warningf(diag.SchemaLibraryInvalid, whole.Header.Span, "no changes are shown: %v", err))
			}
		}
	}
	// A draft whose header has lost its library for a moment is shown whole.
	options.LibraryOnly = s.LibraryOnly && whole.Header.Library.Value != ""
	view, _ := render.New(whole, options) // only a root, or the library of a standard schema, can fail
	d.page = withPanel(view.HTML())
	return faults
}
