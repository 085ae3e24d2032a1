package web

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A draft is the schema as it was last saved. It does not change.
type draft struct {
	files  []os.FileInfo
	status status
	// These come from an earlier save if this one is no schema at all.
	page      []byte
	validator *annotation.Validator
}

// status is what the page asks for several times a second.
type status struct {
	Revision string `json:"revision"`
	Stale    bool   `json:"stale"` // the tree is that of an earlier save
	findings
}

// current returns the draft, reading it again if it has been saved. Looking at the
// path on each request, not watching the file, also sees editors that replace it.
func (s *Server) current(ctx context.Context) *draft {
	s.mu.Lock()
	defer s.mu.Unlock()
	files := stat(s.path)
	if sameFiles(files, s.draft.files) {
		return s.draft
	}
	// A save may be several writes, or a removal and a rename: let it finish.
	const pause, mostPauses = 40 * time.Millisecond, 10
	for range mostPauses {
		time.Sleep(pause)
		before := files
		if files = stat(s.path); len(files) > 0 && sameFiles(files, before) {
			break
		}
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

// stat describes the files of the schema at path: one, or the tables of a folder.
func stat(path string) (files []os.FileInfo) {
	paths, _ := codec.TablePaths(path) // reading the schema reports what is wrong
	if len(paths) == 0 {
		paths = []string{path}
	}
	for _, path := range paths {
		// A pipe can be read only once.
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			files = append(files, info)
		}
	}
	return files
}

func sameFiles(a, b []os.FileInfo) bool {
	return slices.EqualFunc(a, b, func(a, b os.FileInfo) bool {
		return os.SameFile(a, b) && a.Size() == b.Size() && a.Mode() == b.Mode() && a.ModTime().Equal(b.ModTime())
	})
}

// load makes the draft that follows s.draft.
func (s *Server) load(ctx context.Context, document *store.Document, files []os.FileInfo) *draft {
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
	next.status.findings = findingsOf(result.Diagnostics)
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
		if s.since != nil && !whole.Header.IsUnmerged() {
			var err error
			if options.Since, err = diffver.Compare(s.since, whole, diffver.Options{}); err != nil {
				faults.Add(diag.Warningf(diag.SchemaLibraryInvalid, whole.Header.Span, "no changes are shown: %v", err))
			}
		}
	}
	view, _ := render.New(whole, options) // only a root or a library filter can fail
	d.page = withPanel(view.HTML())
	return faults
}
