package rules

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/merge"
	"github.com/hedschema/hedschema/schema"
)

// A pass is one run of some rules over one schema. What it works out on demand
// is kept, but no rule leaves anything in it for another.
type pass struct {
	in      Input
	spec    diag.Spec
	written *schema.Schema // as the file has it
	schema  *schema.Schema // merged, if whole
	partner *schema.Schema // nil if there is none at hand
	whole   bool           // no partner is missing
	own     []*schema.Entry

	faults  findings
	skipped []string

	previous func() previousRelease
	// misnamed holds what entries with faulty names were likely meant to be
	// called, so that references to them are not blamed too.
	misnamed  func() map[string]bool
	traits    map[string]schema.Traits
	names     map[schema.Kind]*suggest.Index
	histories map[string]history
}

func newPass(in Input) (*pass, error) {
	if err := in.check(); err != nil {
		return nil, err
	}
	if in.History == nil {
		in.History = noHistory{}
	}
	p := &pass{
		in: in, spec: in.Spec, written: in.Schema, schema: cmp.Or(in.Merged, in.Schema), partner: in.Partner, whole: !in.Partial,
		traits: map[string]schema.Traits{}, names: map[schema.Kind]*suggest.Index{}, histories: map[string]history{},
	}
	if p.whole && p.schema.Header.IsUnmerged() {
		if in.Partner == nil {
			return nil, fmt.Errorf("%s is an unmerged library, and needs its partner %s", in.Schema.Header.ID(), in.Schema.Header.WithStandard.Value)
		}
		p.schema, p.faults.List = merge.Partner(in.Schema, in.Partner)
		if p.schema == nil {
			return nil, p.faults.Err()
		}
	}
	p.previous = sync.OnceValue(func() previousRelease { return findPrevious(in.History, in.Schema) })
	p.misnamed = sync.OnceValue(p.meantNames)
	p.collectOwn()
	return p, nil
}

// findings is a list of diagnostics that stops growing at a limit.
type findings struct {
	diag.List
	rule string // that is running
}

func (f *findings) full() bool { return len(f.List) > limit.RuleFaults }

func (f *findings) Add(d diag.Diagnostic) {
	switch d.Rule = f.rule; {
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
