package wiki

import (
	"bytes"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/extras"
	"github.com/hedschema/hedschema/internal/lineage"
	"github.com/hedschema/hedschema/schema"
)

// Write returns s in the layout of the published files. It returns no bytes,
// and an error for each, if s has text that MediaWiki cannot hold.
func Write(s *schema.Schema) ([]byte, diag.List) {
	if faults := lineage.Misshapen(s); len(faults) > 0 {
		return nil, faults
	}
	if faults := refusals(s); len(faults) > 0 {
		return nil, faults
	}
	var w writer
	w.put("HED")
	for _, a := range s.Header.Attributes() {
		w.put(" ", a.Name, `="`, a.Value, `"`)
	}
	w.put("\n")
	for p := partPrologue; p < partCount; p++ {
		w.part(s, p)
	}
	return legacyLayout(s, w.Bytes()), nil
}

type writer struct{ bytes.Buffer }

func (w *writer) put(texts ...string) {
	for _, text := range texts {
		w.WriteString(text)
	}
}

func (w *writer) part(s *schema.Schema, p part) {
	kind, holdsEntries := p.kind()
	remark := s.Remarks[kind].Value
	if kind.IsReference() && len(s.Section(kind)) == 0 && remark == "" && !extras.WrittenEmpty(s) {
		return
	}
	w.put("\n", p.heading())
	if holdsEntries && remark != "" {
		w.put(" ", openNowiki, "[", remark, "]", closeNowiki)
	}
	w.put("\n")
	switch {
	case p == partPrologue:
		w.text(s.Prologue.Value)
	case p == partEpilogue:
		w.text(s.Epilogue.Value)
	case p == partTags:
		for _, top := range s.Section(kind) {
			w.put("\n")
			w.entry(top, 0)
		}
		w.put("\n")
	case holdsEntries:
		for _, e := range s.Section(kind) {
			w.entry(e, 1)
		}
	}
}

func (w *writer) text(text string) {
	if text != "" {
		w.put(text, "\n")
	}
}

func (w *writer) entry(e *schema.Entry, level int) {
	stars := strings.Repeat("*", level)
	hasContent := len(e.Attributes) > 0 || e.Description != ""
	switch {
	case e.Kind.IsReference():
		w.reference(e)
	case level > 0 && e.IsPlaceholder():
		w.put(stars, "  ", openNowiki, "# ")
		w.content(e)
	default:
		if level == 0 {
			w.put("'''", e.Name, "'''")
		} else {
			w.put(stars, " ", e.Name)
		}
		if hasContent {
			w.put(" ", openNowiki)
			w.content(e)
		}
	}
	w.put("\n")
	for _, child := range e.Children {
		w.entry(child, level+1)
	}
}

func (w *writer) content(e *schema.Entry) {
	w.attributes(e)
	if e.Description != "" {
		if len(e.Attributes) > 0 {
			w.put(" ")
		}
		w.put("[", e.Description, "]")
	}
	w.put(closeNowiki)
}

func (w *writer) attributes(e *schema.Entry) {
	separator := "{"
	for _, a := range e.Attributes {
		w.put(separator, a.Name)
		if separator = ", "; a.Value != "" {
			w.put("=", a.Value)
		}
	}
	if len(e.Attributes) > 0 {
		w.put("}")
	}
}

func (w *writer) reference(e *schema.Entry) {
	w.put("* ", openNowiki)
	w.attributes(e)
	separator := ""
	if len(e.Attributes) > 0 {
		separator = " "
	}
	for _, f := range fields(e) {
		w.put(separator, f.key, "=", *f.value)
		separator = ","
	}
	w.put(closeNowiki)
}
