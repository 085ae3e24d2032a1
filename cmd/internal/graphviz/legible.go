package graphviz

import (
	"fmt"

	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/render"
	"github.com/hedschema/hedschema/schema"
)

// Legible returns options under which a picture of s can be read, unless they
// already say what to draw, and tells the user what that leaves out. A library is
// drawn without its partner, and a PNG with as many levels as fit.
func (r Runner) Legible(s *schema.Schema, options render.Options, format Format) render.Options {
	chosen := options.LibraryOnly || options.Root != "" || options.Depth > 0 || options.Since != nil
	if !chosen && s.Header.IsMerged() && hasOwnTags(s) {
		options.LibraryOnly = true
		r.notify("drew the library, and of its partner only the paths to it; --whole draws every tag")
	}
	if format != PNG || options.Depth > 0 || r.fits(s, options) {
		return options
	}
	// A picture grows with each level, so the last that fits is the deepest.
	deeper := options
	for deeper.Depth = 1; deeper.Depth <= limit.Depth && r.fits(s, deeper); deeper.Depth++ {
		options = deeper
	}
	if options.Depth > 0 {
		r.notify(fmt.Sprintf("drew %s, since more would not fit a PNG; choose a part with --root, or write SVG or HTML", phrase.Count(options.Depth, "level")))
	}
	return options
}

func hasOwnTags(s *schema.Schema) bool {
	for e := range s.Entries(schema.KindTag) {
		if !s.FromPartner(e) {
			return true
		}
	}
	return false
}

// fits is also true of options that are faulty, which drawing will report.
func (r Runner) fits(s *schema.Schema, options render.Options) bool {
	view, err := render.New(s, options)
	return err != nil || r.checkSize(view.DOT(), PNG) == nil
}

func (r Runner) notify(message string) {
	if r.Notify != nil {
		r.Notify(message)
	}
}
