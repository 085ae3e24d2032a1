package upgrade

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/events"
	"github.com/hedschema/hedschema/cmd/internal/repo"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// A Trial is some data under two releases of a schema.
type Trial struct {
	*events.Session
	older, newer *store.Document
	release      *Release
	paths        []string
}

// NewTrial compares two releases. It is nil, and the diagnostics say why, if that
// cannot be done.
func NewTrial(ctx context.Context, s *events.Session, older, newer *store.Document, paths []string) (*Trial, diag.List) {
	d, faults := repo.Compare(ctx, older, newer, diffver.Options{NoWitnesses: true})
	if d == nil {
		return nil, faults
	}
	return &Trial{s, older, newer, NewRelease(d), paths}, nil
}

// A subject is one DATA under both releases.
type subject struct {
	*bids.Dataset
	slot          events.Slot
	before, after Side
}

// open binds one DATA to both releases. If that cannot be done, or the data does
// not use the schema, the subject is nil and a diagnostic says so. With advise,
// the new side also reports what is valid but has changed meaning.
func (t *Trial) open(ctx context.Context, dataset *bids.Dataset, advise bool) (*subject, diag.List) {
	s, header, path := &subject{Dataset: dataset}, t.release.Before.Header, dataset.Target
	versions, faults, _ := dataset.Versions() // without any, OLD and NEW are all there is
	others := slices.Clone(t.Named)
	if i := slices.IndexFunc(others, func(d *store.Document) bool {
		return d.Schema != nil && d.Schema.Header.Library.Value == header.Library.Value
	}); i >= 0 {
		s.slot.Namespace = others[i].Namespace
		others = slices.Delete(others, i, i+1)
	} else if len(t.Named) == 0 && len(versions) > 0 {
		// Data that is at NEW may list the partner of NEW beside it.
		newer := t.release.After.Header
		namesNewer := func(v schema.Text) bool {
			_, id, _ := events.SplitVersion(v.Value)
			return id == newer.ID()
		}
		if newer.ID() != header.ID() && slices.ContainsFunc(versions, namesNewer) {
			header = newer
		}
		var found bool
		if s.slot, found = events.FindSlot(versions, header); !found {
			return nil, diag.List{diag.Warningf(diag.SchemaLoadFailed, versions[0].Span, "%s was passed over: its HEDVersion has no release of %s", path, cmp.Or(header.Library.Value, "the standard schema")).
				WithHelp("to use OLD and NEW all the same, give --schema OLD")}
		}
	} else if faults = slices.DeleteFunc(faults.Errors(), func(d diag.Diagnostic) bool { return d.Code == diag.SchemaLoadFailed }); len(faults) > 0 {
		return nil, faults
	}
	s.slot.Namespace = cmp.Or(s.slot.Namespace, t.older.Namespace)
	bind := func(d *store.Document, options annotation.Options) events.Target {
		documents := s.slot.With(ctx, t.Store, d)
		target := t.Bind(ctx, dataset, append(documents, others...), options)
		target.Faults = s.slot.Blame(target.Faults, documents)
		return target
	}
	var options annotation.Options
	if advise {
		options.Advise = t.release.Advice(s.slot.Namespace)
	}
	before, after := bind(t.older, annotation.Options{}), bind(t.newer, options)
	if before.Reader == nil {
		return nil, before.Faults
	} else if after.Reader == nil {
		return nil, after.Faults
	}
	s.before = Side{Reader: before.Reader, Validator: before.Validator, Faults: before.Faults}
	s.after = Side{Reader: after.Reader, Validator: after.Validator, Faults: after.Faults}
	return s, nil
}

// isWhole reports whether the subject is all of a dataset, not a part of one.
func (s *subject) isWhole() bool { return filepath.Clean(s.Root) == s.Target }
