package repo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"sync"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/cmd/internal/report"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/store"
)

// ValidateOptions adjusts [Validate]. Each schema's settings add to them.
type ValidateOptions struct {
	Checks   checks.Options
	NoLint   bool // whatever the settings say
	Fix      bool // make the certain repairs, in place
	Ignore   report.Ignored
	Baseline string // replaces that of the settings
	// WriteBaseline is the path of a baseline that is to accept all that is found.
	WriteBaseline string
}

// A Validation is the outcome of checking some schemas.
type Validation struct {
	Report  report.Report
	Schemas int       // how many could be read
	Fixed   diag.List // the faults that were repaired
}

// A validator checks the schemas of one run.
type validator struct {
	ValidateOptions
	store     *store.Store
	selection *Selection

	mu      sync.Mutex
	written *report.Baseline // nil unless one is being written
}

// A verdict is the outcome for one schema.
type verdict struct {
	repair
	report report.Report
	err    error
}

// Validate checks the selected schemas. The error is for those that cannot be read;
// the others are still checked. All that it writes, it writes at once.
func Validate(ctx context.Context, s *store.Store, sel *Selection, options ValidateOptions) (Validation, error) {
	refs, err := sel.Schemas()
	if err != nil {
		return Validation{}, err
	}
	run := &validator{ValidateOptions: options, store: s, selection: sel}
	if err := run.openBaselines(refs); err != nil {
		return Validation{}, err
	}
	v := Validation{Report: report.Report{Skipped: sel.Skipped(), Diagnostics: sel.branch.editedReleases(ctx, sel.args, sel.excludes)}}
	var failures []error
	var changes []edit.Change
	for _, o := range parallel.Map(refs, func(ref string) verdict { return run.judge(ctx, ref) }) {
		v.Fixed, changes = append(v.Fixed, o.fixed...), append(changes, o.changes...)
		if v.Report.Add(o.report); o.err != nil {
			failures = append(failures, o.err)
		}
	}
	if run.written != nil {
		data, err := run.written.Bytes()
		if err = errors.Join(append(failures, err)...); err != nil {
			return Validation{}, err
		}
		changes = append(changes, rewrites([]codec.File{{Path: options.WriteBaseline, Data: data}})...)
	}
	if len(changes) > 0 {
		if err := edit.Commit(ctx, changes...); err != nil {
			return Validation{}, errors.Join(append(failures, err)...)
		}
	}
	v.Schemas = len(refs) - len(failures)
	v.Report.Checked = phrase.Count(v.Schemas, "schema")
	return v, errors.Join(failures...)
}

// openBaselines reads those that refs need, so that a faulty one is named once. One
// that is written again keeps its findings in other files, and no other file is replaced.
func (v *validator) openBaselines(refs []string) (err error) {
	if path := v.WriteBaseline; path != "" {
		v.written = report.NewBaseline(path)
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
			if v.written, err = report.ReadBaseline(path); err != nil {
				return fmt.Errorf("%w\nnothing was written; name another file, or delete that one", err)
			}
		}
		v.written.Forget(refs)
		return nil
	}
	_, err = v.selection.baseline(v.Baseline)
	for i := 0; i < len(refs) && err == nil; i++ {
		settings, _ := v.selection.settings.Find(refs[i]) // selecting has reported any fault
		_, err = v.selection.baseline(cmp.Or(v.Baseline, settings.Baseline))
	}
	return err
}

func (v *validator) judge(ctx context.Context, ref string) (o verdict) {
	settings, _ := v.selection.settings.Find(ref) // selecting has reported any fault
	options := v.Checks
	options.Lint = !v.NoLint && (options.Lint || settings.Lint)
	if o.repair, o.err = v.check(ctx, ref, options); o.err != nil {
		return o
	}
	result := o.result
	o.result = checks.Result{} // the schemas of a whole repository would fill the memory
	o.report = report.Report{Diagnostics: result.Diagnostics, Skipped: result.Skipped}
	o.report.Ignore(v.Ignore)
	o.report.Ignore(settings.Ignore)
	if v.written == nil {
		baseline, _ := v.selection.baseline(cmp.Or(v.Baseline, settings.Baseline)) // it has been read
		o.report.KeepNew(baseline.Filter(o.report.Diagnostics, result.Schema))
		return o
	}
	v.mu.Lock()
	defer v.mu.Unlock()
	o.report.KeepNew(v.written.Accept(o.report.Diagnostics, result.Schema))
	return o
}

func (v *validator) check(ctx context.Context, ref string, options checks.Options) (repair, error) {
	validate := func(d *store.Document) checks.Result { return checks.Validate(ctx, d, options) }
	switch d, err := inCheckout(v.store, ref).Open(ctx, ref); {
	case err != nil:
		return repair{}, err
	case !v.Fix:
		return repair{result: validate(d)}, nil
	case d.Path != ref:
		return repair{}, fmt.Errorf("--fix edits a file in place, and %s is not one", ref)
	default:
		return repairAll(d, validate)
	}
}

// inCheckout returns a view of s in which a copy finds what its original does.
func inCheckout(s *store.Store, path string) *store.Store {
	if original := originalOf(path); original != "" {
		return s.Near(original)
	}
	return s
}
