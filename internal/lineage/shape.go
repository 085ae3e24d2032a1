package lineage

import (
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
)

// NoSource returns the diagnostic of a reader that was given a nil source.
func NoSource() diag.List {
	return diag.List{diag.Errorf(diag.FileInvalid, diag.Span{}, "there is nothing to read: the source is nil")}
}

// Misshapen reports the first way in which s is not what a reader would have
// made, as a schema built by hand may not be. Without one, the entries of s form
// trees that can be walked up and down.
func Misshapen(s *schema.Schema) diag.List {
	if s == nil {
		return refusal(diag.Span{}, "there is no schema: it is nil")
	}
	if s.Header.Version.Value == "" {
		return refusal(s.Header.Span, "the schema has no version")
	}
	if len(s.Section(schema.KindUnit)) > 0 {
		return refusal(s.Header.Span, "a unit was added to the schema itself; add it to its unit class")
	}
	for _, kind := range schema.Sections() {
		if faults := misshapen(s.Section(kind), kind, nil); faults != nil {
			return faults
		}
	}
	return nil
}

// misshapen checks entries that should have that kind and parent. A cycle ends
// the descent, since one of its entries cannot name both of its parents.
func misshapen(entries []*schema.Entry, kind schema.Kind, parent *schema.Entry) diag.List {
	childKind, nests := kind.Child()
	for _, e := range entries {
		switch {
		case e == nil:
			return refusal(diag.Span{}, "a %s is nil", kind)
		case e.Name == "":
			return refusal(e.Span, "a %s has no name", kind)
		case e.Kind != kind:
			return refusal(e.Span, "%q stands where a %s belongs, but has another Kind", e.Name, kind)
		case e.Parent != parent:
			return refusal(e.Span, "the Parent of %q is not the entry that holds it; link entries with Entry.Add", e.Name)
		case len(e.Children) > 0 && !nests:
			return refusal(e.Span, "the %s %q cannot have children", kind, e.Name)
		case e.Has(""):
			return refusal(e.Span, "an attribute of %q has no name", e.Name)
		}
		if faults := misshapen(e.Children, childKind, e); faults != nil {
			return faults
		}
	}
	return nil
}

// refusal takes the arguments of [diag.Errorf].
func refusal(span diag.Span, format string, args ...any) diag.List {
	return diag.List{diag.Errorf(diag.ConversionRefused, span, format, args...)}
}
