package lsp

import (
	"context"

	"github.com/hedschema/hedschema/diag"
)

// A need is for schemas that are not at hand.
type need struct {
	name  string
	span  diag.Span                       // where to say so
	fetch func(context.Context) diag.List // downloads them, or says why it cannot
}

// A download is one try at a need. The server's lock guards it.
type download struct {
	done   bool
	faults diag.List
}

// pending is the severity of the notice that stands in while a download runs.
const pending diag.Severity = "pending"

// obtain starts a download unless one has been tried, and returns what to tell
// the user for now. It never waits.
func (s *server) obtain(ctx context.Context, n *need) diag.List {
	s.mu.Lock()
	defer s.mu.Unlock()
	d := s.downloads[n.name]
	if d == nil {
		d = &download{}
		s.downloads[n.name] = d
		s.background.Go(func() { s.download(ctx, n, d) })
	}
	switch {
	case !d.done:
		return diag.List{{Severity: pending, Span: n.span, Message: "looking for " + n.name + "; the checks that need it will follow"}}
	case len(d.faults) == 0:
		return diag.List{diag.Errorf(diag.SchemaLoadFailed, n.span, "%s was downloaded, but is not in the cache", n.name).
			WithHelp("set HEDSCHEMA_CACHE to a folder that can be written")}
	}
	return moved(d.faults, n.span)
}

func (s *server) download(ctx context.Context, n *need, d *download) {
	var faults diag.List
	if err := guard(func() error { faults = n.fetch(ctx); return nil }); err != nil {
		faults.Add(diag.Errorf(diag.SchemaLoadFailed, n.span, "%v", err))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	d.done, d.faults = true, faults
	s.renew(ctx, everyDocument)
}

// moved returns faults as seen from span. One that lies in another file keeps
// its place as a note.
func moved(faults diag.List, span diag.Span) (all diag.List) {
	for _, f := range faults {
		if f.Span.Source != nil && f.Span.File() != span.File() {
			f = f.WithNote(f.Span, "the cause is here")
		}
		f.Span, f.Fix = span, nil
		all.Add(f)
	}
	return all
}
