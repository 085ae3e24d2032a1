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
	if err := s.Check(); err != nil {
		return refusal(diag.Span{}, "%v", err)
	}
	if s.Header.Version.Value == "" {
		return refusal(s.Header.Span, "the schema has no version")
	}
	for e := range s.All() {
		switch _, nests := e.Kind.Child(); {
		case e.Name == "":
			return refusal(e.Span, "a %s has no name", e.Kind)
		case len(e.Children) > 0 && !nests:
			return refusal(e.Span, "the %s %q cannot have children", e.Kind, e.Name)
		case e.Has(""):
			return refusal(e.Span, "an attribute of %q has no name", e.Name)
		}
	}
	return nil
}

// refusal takes the arguments of [diag.Errorf].
func refusal(span diag.Span, format string, args ...any) diag.List {
	return diag.List{diag.Errorf(diag.ConversionRefused, span, format, args...)}
}
