package xmlfmt

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/extras"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/lineage"
	"github.com/hedschema/hedschema/schema"
)

// Write returns s in the layout of the published files. It returns no bytes,
// and an error for each, if s has characters that XML cannot hold or is too large.
func Write(s *schema.Schema) ([]byte, diag.List) {
	size, faults := sizeOf(s)
	if len(faults) > 0 {
		return nil, faults
	}
	w := writer{xml: make([]byte, 0, size)}
	if w.document(s); len(w.faults) > 0 {
		return nil, w.faults
	}
	return w.xml, nil
}

// Stream is like [Write], but hands the XML to out piece by piece, and returns its
// length. If there are diagnostics or an error, what out has received is unusable.
func Stream(out io.Writer, s *schema.Schema) (int, diag.List, error) {
	if out == nil {
		return 0, nil, errors.New("there is nowhere to write the XML: the writer is nil")
	}
	if _, faults := sizeOf(s); len(faults) > 0 {
		return 0, faults, nil
	}
	w := writer{xml: make([]byte, 0, 2*piece), out: out}
	w.document(s)
	w.flush()
	return w.flushed, w.faults, w.err
}

// piece is how much a stream gathers before it writes.
const piece = 32 << 10

// sizeOf returns a little more than the size of the XML, or why s cannot be written.
func sizeOf(s *schema.Schema) (int, diag.List) {
	if faults := lineage.Misshapen(s); len(faults) > 0 {
		return 0, faults
	}
	size := len(s.Prologue.Value) + len(s.Epilogue.Value) + 1024
	for _, kind := range schema.Sections() {
		size += estimate(s.Section(kind), 2)
	}
	if size > limit.OutputBytes {
		return 0, diag.List{limit.Exceeded(s.Header.Span, "the XML of this schema", "600 MiB").WithHelp("MediaWiki, which is not indented, is far smaller")}
	}
	return size, nil
}

func (w *writer) document(s *schema.Schema) {
	w.header(s.Header)
	if s.SecondGeneration {
		w.legacyBody(s)
	} else {
		w.body(s)
	}
	w.close("HED")
}

func (w *writer) body(s *schema.Schema) {
	w.leaf("prologue", s.Prologue.Value, s.Prologue.Span)
	for _, kind := range schema.Sections() {
		if kind == schema.KindSource {
			w.leaf("epilogue", s.Epilogue.Value, s.Epilogue.Span)
		}
		name := namesOf(kind).section
		if entries := s.Section(kind); len(entries) > 0 {
			w.wrap(name, entries, w.entry)
		} else if !kind.IsReference() || extras.WrittenEmpty(s) {
			w.line("<", name, "/>\n")
		}
	}
}

// estimate returns a little more than the size of the entries' XML at a depth.
func estimate(entries []*schema.Entry, depth int) (size int) {
	markup := 90 + 4*3*(depth+2) // of four indented lines
	for _, e := range entries {
		size += markup + len(e.Name) + len(e.Description) + estimate(e.Children, depth+1)
		for i := range e.Attributes {
			size += markup + len(e.Attributes[i].Name) + len(e.Attributes[i].Value)
		}
	}
	return size
}

type writer struct {
	xml    []byte
	depth  int
	faults diag.List

	out     io.Writer // nil to keep all in xml
	flushed int
	err     error // the first of out
}

func (w *writer) flush() {
	if w.flushed += len(w.xml); w.err == nil {
		_, w.err = w.out.Write(w.xml)
	}
	w.xml = w.xml[:0]
}

// put writes text as it is.
func (w *writer) put(text string) { w.xml = append(w.xml, text...) }

func (w *writer) header(h schema.Header) {
	attributes := h.Attributes()
	if i := slices.IndexFunc(attributes, func(a schema.Attribute) bool { return a.Name == "xmlns:xsi" }); i >= 0 {
		attributes = slices.Concat(attributes[i:i+1], attributes[:i], attributes[i+1:])
	} else if slices.ContainsFunc(attributes, func(a schema.Attribute) bool { return strings.HasPrefix(a.Name, "xsi:") }) {
		// A parser that knows namespaces refuses a prefix that is not declared.
		attributes = slices.Insert(attributes, 0, schema.Attribute{Name: "xmlns:xsi", Value: "http://www.w3.org/2001/XMLSchema-instance"})
	}
	w.line(`<?xml version="1.0" ?>`, "\n", "<HED")
	for _, a := range attributes {
		w.put(" " + a.Name + `="`)
		w.escape(a.Value, a.ValueSpan)
		w.put(`"`)
	}
	w.put(">\n")
	w.depth++
}

func (w *writer) line(before, name, after string) {
	const blanks = "                                                                "
	for n := 3 * w.depth; n > 0; n -= len(blanks) {
		w.put(blanks[:min(n, len(blanks))])
	}
	w.put(before)
	w.put(name)
	w.put(after)
}

func (w *writer) open(name string) {
	w.line("<", name, ">\n")
	w.depth++
}

func (w *writer) close(name string) {
	w.depth--
	w.line("</", name, ">\n")
	if w.out != nil && len(w.xml) >= piece {
		w.flush()
	}
}

func (w *writer) wrap(name string, entries []*schema.Entry, write func(*schema.Entry)) {
	w.open(name)
	for _, e := range entries {
		write(e)
	}
	w.close(name)
}

// leaf writes an element that holds text, unless the text is empty.
func (w *writer) leaf(name, text string, span diag.Span) {
	if text == "" {
		return
	}
	w.line("<", name, ">")
	w.escape(text, span)
	w.put("</")
	w.put(name)
	w.put(">\n")
}

func (w *writer) escape(text string, span diag.Span) {
	const special, references = "&<>\"\r", "&amp; &lt; &gt; &quot; &#13;"
	written := 0
	for i := range len(text) {
		// Most bytes need no escape and are no control.
		// 0xEF starts U+FFFE and U+FFFF, the only non-ASCII that XML forbids.
		if c := text[i]; c > '>' && c != 0xEF || c == ' ' || '\'' <= c && c < '<' {
			continue
		}
		if which := strings.IndexByte(special, text[i]); which >= 0 {
			w.put(text[written:i])
			w.put(strings.Fields(references)[which])
			written = i + 1
		} else if r, _ := utf8.DecodeRuneInString(text[i:]); !isXMLCharacter(r) {
			w.faults.Add(diag.Errorf(diag.ConversionRefused, span, "XML cannot hold the character %U in this text", r).WithHelp("delete it"))
			return
		}
	}
	w.put(text[written:])
}

func (w *writer) entry(e *schema.Entry) {
	names := namesOf(e.Kind)
	w.open(names.entry)
	w.leaf("name", e.Name, e.Span)
	w.leaf("id", e.ID, e.Span)
	w.leaf(names.link, e.Link, e.Span)
	w.leaf("description", e.Description, cmp.Or(e.DescriptionSpan, e.Span))
	for _, name := range e.AttributeNames() {
		w.open(names.attribute)
		w.leaf("name", name, e.Span)
		for i := range e.Attributes {
			if a := &e.Attributes[i]; a.Name == name {
				w.leaf("value", a.Value, a.ValueSpan)
			}
		}
		w.close(names.attribute)
	}
	for _, child := range e.Children {
		w.entry(child)
	}
	w.close(names.entry)
}
