package diffver

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/schema"
)

// mostTried bounds the relatives of an entry that are tried for a witness.
const mostTried = 8

// A prover builds annotations that a change might break, and lets the validator judge.
type prover struct {
	before, after *schema.Schema
	was, now      *annotation.Validator
	users         map[*schema.Entry][]*schema.Entry // of a unit or value class: some tags, in the old release
	open          []*schema.Entry                   // some tags that could be extended
}

func findWitnesses(changes []Change, before, after *schema.Schema) {
	validator := func(s *schema.Schema) *annotation.Validator {
		return annotation.NewValidator(map[string]*schema.Schema{"": s}, annotation.Options{NoGuesses: true})
	}
	p := &prover{before: before, after: after, was: validator(before), now: validator(after), users: map[*schema.Entry][]*schema.Entry{}}
	for e := range before.Entries(schema.KindTag) {
		if e.Has(schema.ExtensionAllowed) && len(p.open) < mostTried {
			p.open = append(p.open, e)
		}
		for _, a := range e.Attributes {
			if kind, refers := before.Traits(a.Name).Range.Target(); refers && kind != schema.KindTag && e.IsPlaceholder() && e.Parent != nil {
				if class := before.Lookup(kind, a.Value); len(p.users[class]) < mostTried {
					p.users[class] = append(p.users[class], e.Parent)
				}
			}
		}
	}
	for i, witness := range parallel.Map(changes, p.witness) {
		changes[i].Witness = witness
	}
}

func (p *prover) witness(c Change) string {
	valid := func(v *annotation.Validator, text string) bool {
		_, faults := v.Validate(diag.NewSource("", text))
		return !faults.HasErrors()
	}
	for _, candidate := range p.candidates(c) {
		// A tag may need a group round it, and Duration an inner group too.
		for _, text := range []string{candidate, "(" + candidate + ")", "(" + candidate + ", (" + p.filler() + "))"} {
			if valid(p.was, text) {
				if !valid(p.now, text) {
					return text
				}
				break
			}
		}
	}
	return ""
}

// filler returns a tag that both releases have.
func (p *prover) filler() string {
	tops := p.before.Section(schema.KindTag)
	for _, e := range tops[:min(len(tops), mostTried)] {
		if p.after.Tag(e.Name) != nil {
			return e.Name
		}
	}
	return ""
}

// spell returns a tag of the old release as an annotation would name it.
func (p *prover) spell(e *schema.Entry) string {
	if p.before.SecondGeneration {
		return e.Path()
	}
	return e.Name
}

// uses returns ways to write a tag after the given spelling of it.
func (p *prover) uses(e *schema.Entry, spelling string) []string {
	uses := []string{spelling}
	if e.Placeholder() != nil {
		return append(uses, spelling+"/3", spelling+"/word")
	}
	if len(e.Children) > 0 {
		uses = append(uses, spelling+"/"+e.Children[0].Name)
	}
	return append(uses, spelling+"/Custom-term")
}

func (p *prover) candidates(c Change) (all []string) {
	switch e := c.entry(); {
	case e == nil || c.Kind == Description || c.Level == Patch || c.Attribute == schema.HedID || c.Kind == Deprecated:
	case e.IsPlaceholder() && e.Parent != nil:
		if was := p.oldParent(c); was != nil {
			all = p.values(was, nil)
		}
	case e.Kind == schema.KindTag:
		all = p.tagCandidates(c)
	case c.Old != nil:
		all = p.classCandidates(c.Old)
	}
	return all
}

// oldParent returns the tag of a changed placeholder in the old release, if it is there.
func (p *prover) oldParent(c Change) *schema.Entry {
	if c.Old != nil {
		return c.Old.Parent
	}
	return p.before.Tag(p.spell(c.New.Parent))
}

func (p *prover) tagCandidates(c Change) (all []string) {
	switch {
	case c.Kind == Added:
		for _, host := range p.hosts(c.New) {
			all = append(all, p.spell(host)+"/"+c.New.Name)
		}
	case c.Kind == Moved && c.Old.Parent != nil:
		return p.uses(c.Old, p.spell(c.Old.Parent)+"/"+c.Old.Name)
	case c.Attribute == schema.Required:
		return []string{p.filler()}
	case c.Kind == Attribute && !slices.Contains([]string{schema.RequireChild, schema.Unique, schema.TagGroup, schema.TopLevelTagGroup, schema.ExtensionAllowed}, c.Attribute):
	default:
		tried := 0
		for e := range c.Old.Subtree() {
			for _, use := range p.uses(e, p.spell(e)) {
				all = append(all, use, "(("+use+"))", use+", ("+use+")", "("+use+"), ("+use+", "+p.filler()+")")
			}
			if tried++; tried == mostTried || c.Kind == Removed || c.Kind == Renamed {
				break
			}
		}
	}
	return all
}

// hosts returns old tags that someone might have extended with a new tag's name,
// the likeliest first: for a Room under Building-part, that is Building.
func (p *prover) hosts(e *schema.Entry) (hosts []*schema.Entry) {
	add := func(name string) {
		if host := p.before.Tag(name); host != nil && p.after.Tag(name) != nil && host.Placeholder() == nil {
			hosts = append(hosts, host)
		}
	}
	for above := e.Parent; above != nil && len(hosts) < mostTried; above = above.Parent {
		add(above.Name)
		if i := strings.LastIndexByte(above.Name, '-'); i > 0 {
			add(above.Name[:i])
		}
	}
	for _, host := range p.open {
		add(host.Name)
	}
	return hosts
}

// values returns a tag with values of many kinds, or if only is given with just
// the spellings that use that unit or modifier.
func (p *prover) values(tag, only *schema.Entry) (all []string) {
	stem := p.spell(tag) + "/"
	if placeholder := tag.Placeholder(); placeholder != nil {
		for _, class := range p.unitClasses(placeholder) {
			for _, unit := range p.unitSpellings(class, only) {
				all = append(all, stem+"3 "+unit, stem+unit+" 3")
			}
		}
	}
	if only != nil {
		return all
	}
	all = append([]string{stem + "fast", stem + "3", stem + "3.5", stem + "two words", stem + "2024-05-31T14:30:00", stem + "Word", stem + "é"}, all...)
	for c := '!'; c < '~'; c++ {
		all = append(all, stem+string(c))
	}
	return append(all, stem+p.filler())
}

// unitClasses returns the classes whose units an old placeholder takes.
func (p *prover) unitClasses(placeholder *schema.Entry) (classes []*schema.Entry) {
	if takesAnyUnit(placeholder) {
		return p.before.Section(schema.KindUnitClass)
	}
	for _, name := range placeholder.Values(schema.UnitClass) {
		if class := p.before.Lookup(schema.KindUnitClass, name); class != nil {
			classes = append(classes, class)
		}
	}
	return classes
}

func (p *prover) unitSpellings(class, only *schema.Entry) (spellings []string) {
	for _, unit := range class.Children {
		if only == nil || only == unit {
			spellings = append(spellings, unit.Name, unit.Name+"s")
		}
		for i, modifier := range p.before.Section(schema.KindUnitModifier) {
			if only == modifier || only == unit && i < mostTried {
				spellings = append(spellings, modifier.Name+unit.Name)
			}
		}
	}
	return spellings
}

// classCandidates uses an old unit, modifier, unit class or value class in a value.
func (p *prover) classCandidates(e *schema.Entry) (all []string) {
	classes, only := []*schema.Entry{e}, (*schema.Entry)(nil)
	switch e.Kind {
	case schema.KindUnit:
		classes, only = []*schema.Entry{e.Parent}, e
	case schema.KindUnitModifier:
		classes, only = p.before.Section(schema.KindUnitClass), e
	default:
	}
	if wildcard := p.before.Lookup(schema.KindUnitClass, anyUnits); wildcard != nil && (e.Kind == schema.KindUnit || e.Kind == schema.KindUnitClass) {
		classes = append(classes, wildcard) // its tags may be the only ones that take the unit
	}
	for _, class := range classes {
		for _, tag := range p.users[class] {
			if p.after.Tag(p.spell(tag)) != nil {
				all = append(all, p.values(tag, only)...)
			}
		}
	}
	return all
}
