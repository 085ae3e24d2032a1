package checks

import (
	"cmp"
	"context"

	"github.com/hedschema/hedschema/checks/rules"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// Options selects the rules.
type Options struct {
	Spec diag.Spec
	Lint bool // add advice, as STYLE_WARNING
}

// A Result is all that is wrong with a schema.
type Result struct {
	Diagnostics diag.List // syntax, merge and rule faults, in order of place
	Skipped     []string  // the rules that lacked an earlier release or a catalogue, and why
	// Schema is what was checked: the merged schema if the partner could be
	// had, else the file's own, or nil if the file is no schema.
	Schema *schema.Schema
}

// Validate checks a document. Unless its store is offline, it downloads what
// the rules lack: the partner, the catalogues and the last release.
func Validate(ctx context.Context, d *store.Document, options Options) Result {
	if d == nil || d.Schema == nil && len(d.Faults) == 0 {
		return Result{Diagnostics: diag.List{diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "there is no document to validate")}}
	}
	if d.Schema == nil {
		return Result{Diagnostics: d.Faults}
	}
	if err := d.Schema.Check(); err != nil {
		return Result{Diagnostics: diag.List{diag.Errorf(diag.SchemaLoadFailed, diag.Span{}, "%v", err)}}
	}
	refreshCatalogs(ctx, d, options)
	history := releases{ctx, d.Store()}
	// The last release is read while the partner is merged.
	wait := parallel.Start(func() *schema.Schema { return rules.LastRelease(d.Schema, history) })
	defer wait()
	merged, faults := d.Merged(ctx)
	in := rules.Input{Schema: d.Schema, Merged: merged, Partial: merged == nil, Spec: options.Spec, History: history}
	if id, canonical := codec.ParseName(d.Path); canonical {
		in.Named = id
	}
	if merged != nil {
		var partnerFaults diag.List
		in.Partner, partnerFaults = d.Partner(ctx)
		faults = append(faults, partnerFaults...)
	}
	selected := rules.Checks()
	if options.Lint {
		in.LatestStandard, selected = d.Store().LatestStandard(), rules.All()
		in.Libraries = otherLibraries(ctx, d)
	}
	found, err := rules.Run(in, selected...)
	if err != nil {
		faults.Add(diag.Errorf(diag.SchemaLoadFailed, d.Schema.Header.Span, "%v", err))
	}
	faults = append(faults, found.Diagnostics...)
	codec.AdaptFixes(d.Schema, faults)
	faults.Sort()
	return Result{Diagnostics: faults, Skipped: found.Skipped, Schema: cmp.Or(merged, d.Schema)}
}

// releases gives the rules what a store knows of earlier releases.
type releases struct {
	ctx context.Context
	*store.Store
}

func (r releases) Release(id schema.ID) *schema.Schema { return r.Version(r.ctx, id).Schema }

// refreshCatalogs asks for the catalogues only if a rule will read them.
func refreshCatalogs(ctx context.Context, d *store.Document, options Options) {
	if rules.NeedHistory(d.Schema) {
		for _, id := range d.Schema.Header.Members() {
			d.Store().Refresh(ctx, id)
		}
	}
	if options.Lint && d.Schema.Header.WithStandard.Value != "" {
		d.Store().Refresh(ctx, schema.ID{}) // for the latest standard schema
	}
}
