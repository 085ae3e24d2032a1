package schema

import (
	"errors"
	"fmt"

	"github.com/hedschema/hedschema/diag"
)

// Check returns why s is not shaped as a reader or a merge would have built it,
// or nil. It is for schemas built by hand, and says nothing of the rules of HED.
// Functions that take a schema apply it themselves.
func (s *Schema) Check() error {
	if s == nil {
		return errors.New("there is no schema")
	}
	if len(s.strays) > 0 {
		return fmt.Errorf("%q is a %s, which has no section of its own", s.strays[0].Name, s.strays[0].Kind)
	}
	h := s.Header
	if !fit(h.Span, h.Version.Span, h.Library.Span, h.WithStandard.Span, s.Prologue.Span, s.Epilogue.Span) {
		return errors.New("the header, prologue or epilogue has a span outside its source")
	}
	for kind, section := range &s.sections {
		for _, top := range section {
			if err := top.check(Kind(kind), nil); err != nil {
				return err
			}
		}
	}
	return nil
}

// check holds e and all below it to their places. Since an entry has one Parent
// and a top one has none, this also ends at a cycle.
func (e *Entry) check(kind Kind, parent *Entry) error {
	switch {
	case e == nil:
		return fmt.Errorf("a %s is nil", kind)
	case e.Kind != kind:
		return fmt.Errorf("%q is a %s, but lies where a %s belongs", e.Name, e.Kind, kind)
	case e.Parent != parent:
		return fmt.Errorf("the Parent of %s %q is not the entry that holds it", e.Kind, e.Name)
	case !e.spansFit():
		return fmt.Errorf("%s %q has a span outside its source", e.Kind, e.Name)
	}
	childKind, _ := kind.Child()
	for _, child := range e.Children {
		if err := child.check(childKind, e); err != nil {
			return err
		}
	}
	return nil
}

func (e *Entry) spansFit() bool {
	for i := range e.Attributes {
		if a := &e.Attributes[i]; !fit(a.NameSpan, a.ValueSpan) {
			return false
		}
	}
	return fit(e.Span, e.DescriptionSpan)
}

// fit reports whether each span is nowhere or lies within its source.
func fit(spans ...diag.Span) bool {
	for _, s := range spans {
		if s.Source != nil && (s.Start < 0 || s.End < s.Start || s.End > len(s.Source.Text)) {
			return false
		}
	}
	return true
}

// CheckWhole is like [Schema.Check], and also refuses an unmerged library, which
// is only a part of its vocabulary (specification 7.3).
func (s *Schema) CheckWhole() error {
	if err := s.Check(); err != nil {
		return err
	}
	if h := s.Header; h.IsUnmerged() {
		return fmt.Errorf("%s is an unmerged library: merge it with its partner, %s, first", h.ID(), h.WithStandard.Value)
	}
	return nil
}
