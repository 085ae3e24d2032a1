// Package format chooses the codec for a schema, so that no codec needs to know
// of another.
package format

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/jsonfmt"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/tsvfmt"
	"github.com/hedschema/hedschema/wiki"
	"github.com/hedschema/hedschema/xmlfmt"
)

// A Format is a file format, named as --to names it.
type Format string

// The formats.
const (
	Wiki Format = "wiki"
	XML  Format = "xml"
	JSON Format = "json"
	TSV  Format = "tsv" // a folder of tables
	OWL  Format = "owl" // Turtle, which is only written
)

// Parse returns the format that --to names.
func Parse(name string) (Format, error) {
	if f, ok := ByExtension("." + name); ok {
		return f, nil
	}
	return "", fmt.Errorf("unknown schema format %q: use wiki, xml, json, tsv or owl", name)
}

// ByExtension returns the format that a file name implies, if any.
func ByExtension(path string) (Format, bool) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".mediawiki", ".wiki":
		return Wiki, true
	case ".xml":
		return XML, true
	case ".json":
		return JSON, true
	case ".tsv":
		return TSV, true
	case ".ttl", ".owl":
		return OWL, true
	}
	return "", false
}

// ParseName returns the ID in the canonical name of a schema's file, such as
// HED8.4.0.xml, or of its TSV folder.
func ParseName(path string) (schema.ID, bool) {
	switch f, ok := ByExtension(path); {
	case !ok:
		id, canonical := schema.ParseStem(filepath.Base(path))
		return id, canonical && IsFolder(path)
	case f == TSV, f == OWL:
		return schema.ID{}, false
	}
	return schema.ParseStem(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
}

// Extension returns the extension of a canonical name, which a TSV folder lacks.
func (f Format) Extension() string {
	switch f {
	case Wiki:
		return ".mediawiki"
	case TSV:
		return ""
	case OWL:
		return ".ttl"
	default:
		return "." + string(f)
	}
}

// ByContent returns the format that the text of a single file looks like, if any.
func ByContent(text string) (Format, bool) {
	text = strings.TrimLeft(text, " \t\r\n")
	switch head := text[:min(len(text), 300)]; {
	case strings.HasPrefix(text, "<") && !strings.HasPrefix(text, "<<"):
		return XML, true
	case strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "{{"):
		return JSON, true
	case strings.HasPrefix(text, "HED") && (strings.Contains(head, "=") || strings.HasPrefix(text, "HED version:")),
		strings.Contains(text, "!# start schema"), strings.Contains(text, "!# end "):
		return Wiki, true
	}
	return "", false
}

// Of returns the format that s was read from.
func Of(s *schema.Schema) Format {
	source := s.Header.Span.Source
	if source == nil {
		return ""
	}
	if _, _, isTable := tsvfmt.SplitName(source.Name); isTable {
		return TSV
	}
	f, _ := ByContent(source.Text)
	return f
}

// Read parses a single file in the format that its name implies, or else its
// content. What is no schema at all gets one diagnostic and a nil schema.
func Read(source *diag.Source, spec diag.Spec) (*schema.Schema, Format, diag.List) {
	named, hasExtension := ByExtension(source.Name)
	f, recognised := ByContent(source.Text)
	fault := diag.Errorf(diag.SchemaHeaderInvalid, source.Span(0, 0), "this is not a HED schema")
	switch {
	case strings.TrimSpace(source.Text) == "":
		fault.Message = "the file is empty"
	case named == OWL:
		fault.Message, fault.Help = "OWL can be written but not read", "use the schema that it was made from"
	case named == TSV && !recognised:
		fault.Help = "a schema in TSV is a folder of tables, among them *_Structure.tsv and *_Tag.tsv"
	case !recognised:
		fault.Help = `a schema starts with a header such as HED version="1.0.0"`
	case hasExtension && named != f:
		fault.Message = fmt.Sprintf("the file is named as %s but its content is %s", named, f)
		fault.Help = "give it the extension " + f.Extension()
	case f == XML:
		s, faults := xmlfmt.Read(source)
		return s, f, faults
	case f == JSON:
		s, faults := jsonfmt.Read(source)
		return s, f, faults
	default:
		s, faults := wiki.Read(source, spec)
		return s, f, faults
	}
	return nil, named, diag.List{fault}
}

// IsFolder reports whether path is a folder that holds a schema's tables.
func IsFolder(path string) bool { return len(Stems(fileNames(path))) > 0 }

// fileNames returns the names in a folder, or none if it cannot be listed.
func fileNames(dir string) (names []string) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil
	}
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}
