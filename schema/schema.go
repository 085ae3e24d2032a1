package schema

import (
	"iter"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
)

// A Schema is one vocabulary: a standard schema, or a library with or without
// its partner merged in.
type Schema struct {
	Header             Header
	Prologue, Epilogue Text
	// Remarks holds the comments that MediaWiki allows after a section heading.
	Remarks map[Kind]Text
	// Unread lists the sections that a syntax fault kept from being read, so
	// that rules do not report their entries as missing.
	Unread []Kind
	// Lapses holds what is amiss in the file's three extra sections.
	Lapses Lapses
	// OmitEmptyExtras has writers leave out an extra section that has no rows,
	// even in a version that is written with all three.
	OmitEmptyExtras bool
	// SecondGeneration marks the layout used before HED 8.0.0, in which names
	// may hold blanks and repeat.
	SecondGeneration bool

	sections [kindCount][]*Entry
	indexes  [kindCount]index
	strays   []*Entry // added, but of a kind without a section; [Schema.Check] reports them
}

// Lapses are the faults in the layout of Sources, Prefixes and External
// annotations. A schema that has them still loads (specification 3.1.4.10), so a
// reader leaves them here, in its format's words, for validation to report.
type Lapses struct {
	Absent    diag.List // one for each section that the file lacks
	Irregular diag.List // a section out of order, or a comma that splits a row
}

// A Text is a string with the place it was read from.
type Text struct {
	Value string
	Span  diag.Span
}

// index finds entries by key. It is built on first use, since a partner that
// is only merged, or a schema that is only converted, needs little of it.
type index struct {
	once  sync.Once
	byKey map[string]*Entry
}

// Add appends a top-level entry to the section of its kind. Entries below it that
// have no Parent get one, so that a tree can be written as one literal.
func (s *Schema) Add(e *Entry) {
	switch {
	case s == nil || e == nil:
	case e.Kind >= kindCount || e.Kind == KindUnit:
		s.strays = append(s.strays, e)
	default:
		e.link(e)
		s.sections[e.Kind] = append(s.sections[e.Kind], e)
	}
}

// Section returns the top-level entries of a kind. Callers must not change it.
func (s *Schema) Section(kind Kind) []*Entry {
	if s == nil || kind >= kindCount {
		return nil
	}
	return s.sections[kind]
}

// Entries yields every entry of a kind in file order, parents first.
func (s *Schema) Entries(kind Kind) iter.Seq[*Entry] {
	section := kind
	if kind == KindUnit {
		section = KindUnitClass
	}
	return func(yield func(*Entry) bool) {
		visit := func(e *Entry) bool { return e.Kind != kind || yield(e) }
		for _, top := range s.Section(section) {
			if !top.walk(visit) {
				return
			}
		}
	}
}

// All yields every entry of every kind in file order.
func (s *Schema) All() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for kind := range kindCount {
			for _, top := range s.Section(kind) {
				if !top.walk(yield) {
					return
				}
			}
		}
	}
}

// Lookup returns the first entry of a kind with that short name, or nil. Case
// is ignored except in unit symbols and unit modifiers.
func (s *Schema) Lookup(kind Kind, name string) *Entry {
	if s == nil || kind >= kindCount {
		return nil
	}
	x := &s.indexes[kind]
	x.once.Do(func() { x.build(s.Entries(kind)) })
	if kind != KindUnit && kind != KindUnitModifier {
		return x.folded(name)
	}
	if e := x.byKey[name]; e != nil || kind == KindUnitModifier {
		return e
	}
	if e := x.folded(name); e != nil && !e.Has(UnitSymbol) {
		return e
	}
	return nil
}

// build indexes entries. Of duplicates the first wins, so that the later is blamed.
func (x *index) build(entries iter.Seq[*Entry]) {
	count := 0
	for range entries {
		count++
	}
	x.byKey = make(map[string]*Entry, count)
	for e := range entries {
		if key := e.Key(); x.byKey[key] == nil {
			x.byKey[key] = e
		}
	}
}

// folded looks name up in lower case, without allocating for a usual name.
func (x *index) folded(name string) *Entry {
	var buffer [64]byte
	if len(name) > len(buffer) {
		return x.byKey[strings.ToLower(name)]
	}
	for i := range len(name) {
		c := name[i]
		if c >= utf8.RuneSelf {
			return x.byKey[strings.ToLower(name)]
		}
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		buffer[i] = c
	}
	return x.byKey[string(buffer[:len(name)])]
}

// Tag returns the tag that a short, intermediate or long form names, ignoring
// case, or nil. "Label/#" names a placeholder.
func (s *Schema) Tag(form string) *Entry {
	name, rest, more := strings.Cut(form, "/")
	e := s.Lookup(KindTag, name)
	if s != nil && s.SecondGeneration {
		// Names repeat there, and a path starts at the top.
		if top := childNamed(s.sections[KindTag], name); top != nil {
			e = top
		}
	}
	for e != nil && more {
		name, rest, more = strings.Cut(rest, "/")
		e = s.Child(e, name)
	}
	return e
}

// Child returns the child of a tag with that name, ignoring case, or nil.
func (s *Schema) Child(parent *Entry, name string) *Entry {
	if name == Placeholder {
		return parent.Placeholder()
	}
	e := s.Lookup(KindTag, name)
	if e == nil || e.Parent == parent {
		return e
	}
	if s.SecondGeneration && parent != nil {
		return childNamed(parent.Children, name)
	}
	return nil
}

func childNamed(entries []*Entry, name string) *Entry {
	for _, e := range entries {
		if e != nil && strings.EqualFold(e.Name, name) {
			return e
		}
	}
	return nil
}

// Names returns the short name of every entry of a kind but the placeholders.
func (s *Schema) Names(kind Kind) []string {
	var names []string
	for e := range s.Entries(kind) {
		if !e.IsPlaceholder() {
			names = append(names, e.ShortName())
		}
	}
	return names
}

// FromPartner reports whether e came into a merged library from its partner.
func (s *Schema) FromPartner(e *Entry) bool {
	return s != nil && e != nil && s.Header.IsMerged() && !e.Has(InLibrary)
}
