// Package format chooses the codec for a schema file, so that no codec needs
// to know of another.
package format

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/wiki"
	"github.com/hedschema/hedschema/xmlfmt"
)

// A Format is a file format, named as --to names it.
type Format string

// The formats.
const (
	Wiki Format = "wiki"
	XML  Format = "xml"
)

// Parse returns the format that --to names.
func Parse(name string) (Format, error) {
	if f, ok := ByExtension("." + name); ok {
		return f, nil
	}
	return "", fmt.Errorf("unknown schema format %q: use wiki or xml", name)
}

// ByExtension returns the format that a file name implies, if any.
func ByExtension(path string) (Format, bool) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".mediawiki", ".wiki":
		return Wiki, true
	case ".xml":
		return XML, true
	}
	return "", false
}

// ParseName returns the ID in a canonical file name such as HED8.4.0.xml.
func ParseName(path string) (schema.ID, bool) {
	if _, ok := ByExtension(path); !ok {
		return schema.ID{}, false
	}
	return schema.ParseStem(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
}

// Extension returns the extension of a canonical file name.
func (f Format) Extension() string {
	if f == Wiki {
		return ".mediawiki"
	}
	return "." + string(f)
}

// ByContent returns the format that text looks like, if any.
func ByContent(text string) (Format, bool) {
	switch text = strings.TrimLeft(text, " \t\r\n"); {
	case strings.HasPrefix(text, "<") && !strings.HasPrefix(text, "<<"):
		return XML, true
	case strings.HasPrefix(text, "HED") && strings.Contains(text[:min(len(text), 300)], "="),
		strings.Contains(text, "!# start schema"), strings.Contains(text, "!# end "):
		return Wiki, true
	}
	return "", false
}

// Read parses source in the format that its name implies, or else its content.
// What is no schema at all gets one diagnostic and a nil schema.
func Read(source *diag.Source, spec diag.Spec) (*schema.Schema, Format, diag.List) {
	named, hasExtension := ByExtension(source.Name)
	f, recognised := ByContent(source.Text)
	fault := diag.Errorf(diag.SchemaHeaderInvalid, source.Span(0, 0), "this is not a HED schema")
	switch {
	case strings.TrimSpace(source.Text) == "":
		fault.Message = "the file is empty"
	case !recognised:
		fault.Help = `a schema starts with a header such as HED version="1.0.0"`
	case hasExtension && named != f:
		fault.Message = fmt.Sprintf("the file is named as %s but its content is %s", named, f)
		fault.Help = "give it the extension " + f.Extension()
	case f == XML:
		s, faults := xmlfmt.Read(source)
		return s, f, faults
	default:
		s, faults := wiki.Read(source, spec)
		return s, f, faults
	}
	return nil, named, diag.List{fault}
}

// Write returns s in a format, or the reasons why the format cannot hold it.
func Write(f Format, s *schema.Schema) ([]byte, diag.List) {
	write := xmlfmt.Write
	if f == Wiki {
		write = wiki.Write
	}
	data, faults := write(s)
	return data, append(faults, droppedComments(f, s)...)
}

// Tidy returns the file that s was read from, in the published layout. What
// would be lost is an error, since the result replaces the file.
func Tidy(s *schema.Schema) ([]byte, diag.List) {
	f, _ := ByContent(s.Header.Span.Source.Text)
	data, faults := Write(f, s)
	for i := range faults {
		faults[i].Severity = diag.Error
	}
	return data, faults
}

// droppedComments warns of the comments that writing s as f leaves out: those of
// XML, and those on section headings, which only MediaWiki has a place for.
func droppedComments(f Format, s *schema.Schema) (warnings diag.List) {
	if source := s.Header.Span.Source; source != nil && strings.HasPrefix(s.Header.Span.Text(), "<") {
		if at := strings.Index(source.Text, "<!--"); at >= 0 {
			warnings.Add(diag.Warningf(diag.ConversionRefused, source.Span(at, at+len("<!--")), "XML comments are not carried over"))
		}
	}
	for _, kind := range schema.Sections() {
		if remark, ok := s.Remarks[kind]; ok && f != Wiki {
			warnings.Add(diag.Warningf(diag.ConversionRefused, remark.Span, "comments on section headings are not carried over to %s", f))
			break
		}
	}
	return warnings
}
