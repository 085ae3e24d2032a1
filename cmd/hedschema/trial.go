package main

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/diffver"
	"github.com/hedschema/hedschema/internal/impact"
	"github.com/hedschema/hedschema/internal/report"
	"github.com/hedschema/hedschema/internal/vocabulary"
	"github.com/hedschema/hedschema/store"
)

// A trial is what impact and migrate share: the arguments OLD NEW DATA...
type trial struct {
	*session
	format       report.Format
	older, newer *store.Document
	release      *impact.Release
	paths        []string
}

// newTrial reads the two schemas. It fails, having said why, if they cannot be compared.
func newTrial(c *cli.Context) (*trial, error) {
	args, usageErr := arguments(c, 3, -1)
	format, err := reportFormat(c)
	if err = cmp.Or(usageErr, err); err != nil {
		return nil, err
	}
	s, err := newSession(c)
	if err != nil {
		return nil, err
	}
	documents, err := openIn(c, s.store, args[:2]...)
	if err != nil {
		return nil, err
	}
	d, faults := compareReleases(c, documents[0], documents[1], diffver.Options{NoWitnesses: true})
	if d == nil {
		return nil, conclude(c, format, report.Report{Diagnostics: faults})
	}
	return &trial{s, format, documents[0], documents[1], impact.NewRelease(d), bids.Targets(args[2:])}, nil
}

// A subject is one DATA under both releases.
type subject struct {
	*bids.Dataset
	slot          vocabulary.Slot
	before, after impact.Side
}

// open binds one DATA to both releases. If that cannot be done, or the data does
// not use the schema, the subject is nil and a diagnostic says so.
func (t *trial) open(path string) (*subject, diag.List, error) {
	dataset, err := bids.Open(path, t.String("sidecar"))
	if err != nil {
		return nil, nil, err
	}
	s, header := &subject{Dataset: dataset}, t.release.Before.Header
	versions, faults, _ := dataset.Versions() // without any, OLD and NEW are all there is
	others := slices.Clone(t.named)
	if i := slices.IndexFunc(others, func(d *store.Document) bool {
		return d.Schema != nil && d.Schema.Header.Library.Value == header.Library.Value
	}); i >= 0 {
		s.slot.Namespace = others[i].Namespace
		others = slices.Delete(others, i, i+1)
	} else if len(t.named) == 0 && len(versions) > 0 {
		var found bool
		if s.slot, found = vocabulary.FindSlot(versions, header); !found {
			return nil, diag.List{diag.Warningf(diag.SchemaLoadFailed, versions[0].Span, "%s was passed over: its HEDVersion has no release of %s", path, cmp.Or(header.Library.Value, "the standard schema")).
				WithHelp("to use OLD and NEW all the same, give --schema OLD")}, nil
		}
	} else if faults = slices.DeleteFunc(faults.Errors(), func(d diag.Diagnostic) bool { return d.Code == diag.SchemaLoadFailed }); len(faults) > 0 {
		return nil, faults, nil
	}
	s.slot.Namespace = cmp.Or(s.slot.Namespace, t.older.Namespace)
	before := t.bind(dataset, append(s.slot.With(t.Context.Context, t.store, t.older), others...), annotation.Options{})
	after := t.bind(dataset, append(s.slot.With(t.Context.Context, t.store, t.newer), others...), annotation.Options{Advise: t.release.Advice(s.slot.Namespace)})
	if before.reader == nil {
		return nil, before.faults, nil
	} else if after.reader == nil {
		return nil, after.faults, nil
	}
	s.before = impact.Side{Reader: before.reader, Validator: before.validator, Faults: before.faults}
	s.after = impact.Side{Reader: after.reader, Validator: after.validator, Faults: after.faults}
	return s, nil, nil
}

// isWhole reports whether the subject is all of a dataset, not a part of one.
func (s *subject) isWhole() bool { return filepath.Clean(s.Root) == s.Target }
