package checks

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/suggest"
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

// A rule reports one family of faults.
type rule struct {
	run  func(*pass)
	lint bool
	// anyGeneration is set if second-generation schemas are held to it too.
	anyGeneration bool
}

func rules() []rule {
	return []rule{
		{run: checkFileName, anyGeneration: true},
		{run: checkVersionDeprecated, anyGeneration: true},
		{run: checkExtraSections},
		{run: checkLibraryHeader},
		{run: checkLibraryEntries},
		{run: checkNames},
		{run: checkTexts},
		{run: checkDuplicates},
		{run: checkPlaceholders},
		{run: checkAttributes},
		{run: checkUnitClasses},
		{run: checkAnyUnits},
		{run: checkDerivedUnits},
		{run: checkAmbiguousUnits},
		{run: checkReservedTags},
		{run: checkLibraryReserved},
		{run: checkLibraryProperties},
		{run: checkAnnotations},
		{run: checkRows},
		{run: checkPartnerRows},
		{run: checkDeprecations},
		{run: checkHedIDs},
		{run: lintNames, lint: true},
		{run: lintShape, lint: true},
		{run: lintTexts, lint: true},
		{run: lintPartner, lint: true},
		{run: lintLostIDs, lint: true},
	}
}

// Validate checks a document. Unless its store is offline, it downloads what
// the rules lack: the partner, the catalogues and the last release.
func Validate(ctx context.Context, d *store.Document, options Options) Result {
	if d.Schema == nil {
		return Result{Diagnostics: d.Faults}
	}
	p := &pass{
		spec: options.Spec, document: d, written: d.Schema, store: d.Store(),
		traits: map[string]schema.Traits{}, names: map[schema.Kind]*suggest.Index{}, histories: map[string]history{},
	}
	refreshCatalogs(ctx, d, options)
	p.previous = parallel.Start(func() previousRelease { return findPrevious(ctx, p.store, d.Schema) })
	merged, faults := d.Merged(ctx)
	p.schema, p.faults.List, p.whole = cmp.Or(merged, d.Schema), faults, merged != nil
	if merged != nil {
		var partnerFaults diag.List
		p.partner, partnerFaults = d.Partner(ctx)
		p.faults.List = append(p.faults.List, partnerFaults...)
	}
	p.collectOwn()
	for _, r := range rules() {
		if (options.Lint || !r.lint) && (r.anyGeneration || !p.schema.SecondGeneration) {
			r.run(p)
		}
	}
	codec.AdaptFixes(d.Schema, p.faults.List)
	p.faults.Sort()
	return Result{Diagnostics: p.faults.List, Skipped: p.skipped, Schema: p.schema}
}

// refreshCatalogs asks for the catalogues only if a rule will read them.
func refreshCatalogs(ctx context.Context, d *store.Document, options Options) {
	if usesAttribute(d.Schema, schema.HedID) || usesAttribute(d.Schema, schema.DeprecatedFrom) {
		for _, id := range d.Schema.Header.Members() {
			d.Store().Refresh(ctx, id)
		}
	}
	if options.Lint && d.Schema.Header.WithStandard.Value != "" {
		d.Store().Refresh(ctx, schema.ID{}) // for the latest standard schema
	}
}

// usesAttribute reports whether an entry that is not the partner's has it.
func usesAttribute(s *schema.Schema, name string) bool {
	for e := range s.All() {
		if e.Has(name) && !s.FromPartner(e) {
			return true
		}
	}
	return false
}

// A pass is one run of the rules over one document.
type pass struct {
	spec     diag.Spec
	document *store.Document
	store    *store.Store
	written  *schema.Schema // as the file has it
	schema   *schema.Schema // merged, if whole
	partner  *schema.Schema // nil if there is none at hand
	whole    bool           // no partner is missing
	own      []*schema.Entry
	previous func() previousRelease

	faults  findings
	skipped []string

	// misnamed holds what entries with faulty names were likely meant to be
	// called, so that references to them are not blamed too.
	misnamed  map[string]bool
	traits    map[string]schema.Traits
	names     map[schema.Kind]*suggest.Index
	histories map[string]history
}

// findings is a list of diagnostics that stops growing at a limit.
type findings struct{ diag.List }

func (f *findings) full() bool { return len(f.List) > limit.RuleFaults }

func (f *findings) Add(d diag.Diagnostic) {
	switch {
	case len(f.List) == limit.RuleFaults:
		f.List.Add(limit.Exceeded(d.Span, "the number of faults", "250,000"))
	case !f.full():
		f.List.Add(d)
	}
}

// collectOwn lists the entries that the author answers for.
func (p *pass) collectOwn() {
	for e := range p.schema.All() {
		if p.owns(e) {
			p.own = append(p.own, e)
		}
	}
}

func (p *pass) owns(e *schema.Entry) bool {
	if !p.whole || !p.schema.FromPartner(e) {
		return true
	}
	return p.written.Header.IsMerged() && p.partner != nil && !e.Kind.IsReference() && p.partner.Lookup(e.Kind, e.ShortName()) == nil
}

// knows reports whether every entry of a kind was read, so that a name which is
// not among them is really undefined.
func (p *pass) knows(kind schema.Kind) bool {
	if kind == schema.KindUnit {
		kind = schema.KindUnitClass
	}
	return p.whole && !slices.Contains(p.schema.Unread, kind)
}

func (p *pass) traitsOf(name string) schema.Traits {
	t, found := p.traits[name]
	if !found {
		t = p.schema.Traits(name)
		p.traits[name] = t
	}
	return t
}

func (p *pass) nearest(kind schema.Kind, word string) string {
	if p.names[kind] == nil {
		p.names[kind] = suggest.New(p.schema.Names(kind))
	}
	return p.names[kind].Nearest(word)
}

// valueCode is the code for a bad value, which 3.2.0 does not tell from a bad attribute.
func (p *pass) valueCode() diag.Code {
	return p.spec.Pick(diag.SchemaAttributeValueInvalid, diag.SchemaAttributeInvalid)
}

// asciiOnly reports whether the schema is of the time before 8.3.0 allowed UTF-8.
func (p *pass) asciiOnly() bool {
	return p.spec == diag.Spec320 || !edition.Unicode.Holds(p.schema)
}

func (p *pass) skip(rule, reason string) {
	if note := fmt.Sprintf("%s: skipped %s: %s", p.written.Header.Span.File(), rule, reason); !slices.Contains(p.skipped, note) {
		p.skipped = append(p.skipped, note)
	}
}

// release returns the release that defines e: its own library's in a combined
// vocabulary, else the schema's.
func (p *pass) release(e *schema.Entry) schema.ID {
	if id := p.schema.Header.ID(); id.Library == "" || id.Library == e.Value(schema.InLibrary) {
		return id
	}
	members := p.schema.Header.Members()
	i := slices.IndexFunc(members, func(id schema.ID) bool { return id.Library == e.Value(schema.InLibrary) })
	return members[max(i, 0)]
}
