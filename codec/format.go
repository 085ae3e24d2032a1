package codec

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/owl"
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

// A row is all that the rest of the program knows of one format.
type row struct {
	format     Format
	extensions []string // the first is the canonical one
	// sniff tells the format from the start of a file's text. It is nil for a
	// format that is not read from a single file, as is read.
	sniff func(text string) bool
	read  func(*diag.Source, diag.Spec) (*schema.Schema, diag.List)
	write writer
	// dropped warns of what is in the files of a schema read from this format but
	// is no part of the schema. It may be nil.
	dropped func(*schema.Schema) diag.List

	folder       bool // a schema is a folder of files
	merged       bool // hed-schemas publishes a library with its partner
	needsPartner bool // it derives something from [Options.Merged]
	remarks      bool // it has a place for comments on section headings
	// repeatsNames is set if an entry's name is written wherever it is referred
	// to, so that one edit cannot rename it.
	repeatsNames bool
}

// table lists the formats in the order of a release's files. MediaWiki is sniffed
// last, since a description in any other format may quote its separators.
func table() []row {
	return []row{{
		format: XML, extensions: []string{".xml"}, merged: true, dropped: xmlComments,
		sniff: func(text string) bool { return strings.HasPrefix(text, "<") && !strings.HasPrefix(text, "<<") },
		read:  func(source *diag.Source, _ diag.Spec) (*schema.Schema, diag.List) { return xmlfmt.Read(source) },
		write: oneFile(func(s, _ *schema.Schema) ([]byte, diag.List) { return xmlfmt.Write(s) }),
	}, {
		format: JSON, extensions: []string{".json"}, needsPartner: true, repeatsNames: true,
		sniff: func(text string) bool { return strings.HasPrefix(text, "{") && !strings.HasPrefix(text, "{{") },
		read:  func(source *diag.Source, _ diag.Spec) (*schema.Schema, diag.List) { return jsonfmt.Read(source) },
		write: oneFile(jsonfmt.Write),
	}, {
		format: Wiki, extensions: []string{".mediawiki", ".wiki"}, remarks: true,
		sniff: looksLikeWiki, read: wiki.Read,
		write: oneFile(func(s, _ *schema.Schema) ([]byte, diag.List) { return wiki.Write(s) }),
	}, {
		format: TSV, extensions: []string{".tsv"}, folder: true, repeatsNames: true, dropped: ownColumns,
		write: writeTables,
	}, {
		format: OWL, extensions: []string{".ttl", ".owl"}, needsPartner: true,
		write: oneFile(owl.Write),
	}}
}

func looksLikeWiki(text string) bool {
	head := text[:min(len(text), 300)]
	hasHeader := strings.HasPrefix(text, "HED") && (strings.Contains(head, "=") || strings.HasPrefix(text, "HED version:"))
	return hasHeader || strings.Contains(text, "!# start schema") || strings.Contains(text, "!# end ")
}

var rows = sync.OnceValue(table)

// row returns the format's row, which is zero for a Format that names none.
func (f Format) row() row {
	for _, r := range rows() {
		if r.format == f {
			return r
		}
	}
	return row{}
}

// Published returns the formats that can be read, which are those of a release:
// first the one that authors edit.
func Published() []Format {
	formats := []Format{Wiki}
	for _, r := range rows() {
		if r.format != Wiki && r.format.Readable() {
			formats = append(formats, r.format)
		}
	}
	return formats
}

// Parse returns the format that a name such as "xml" or "mediawiki" stands for.
func Parse(name string) (Format, error) {
	if f, ok := ByExtension("." + name); ok {
		return f, nil
	}
	return "", fmt.Errorf("unknown schema format %q: use %s", name, Names())
}

// Names lists the formats for a message.
func Names() string {
	var names []string
	for _, f := range Published() {
		names = append(names, string(f))
	}
	for _, r := range rows() {
		if !r.format.Readable() {
			names = append(names, string(r.format))
		}
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

// ByExtension returns the format that a file name implies, if any.
func ByExtension(path string) (Format, bool) {
	extension := strings.ToLower(filepath.Ext(path))
	for _, r := range rows() {
		if slices.Contains(r.extensions, extension) {
			return r.format, true
		}
	}
	return "", false
}

// ByContent returns the format that the text of a single file looks like, if any.
func ByContent(text string) (Format, bool) {
	text = strings.TrimLeft(text, " \t\r\n")
	for _, r := range rows() {
		if r.sniff != nil && r.sniff(text) {
			return r.format, true
		}
	}
	return "", false
}

// Of returns the format that s was read from, or "" if it was built by hand.
func Of(s *schema.Schema) Format {
	if s == nil || s.Header.Span.Source == nil {
		return ""
	}
	source := s.Header.Span.Source
	if _, _, isTable := tsvfmt.SplitName(source.Name); isTable {
		return TSV
	}
	f, _ := ByContent(source.Text)
	return f
}

// Extension returns the extension of a canonical name, which a folder lacks.
func (f Format) Extension() string {
	if r := f.row(); len(r.extensions) > 0 && !r.folder {
		return r.extensions[0]
	}
	return ""
}

// Readable reports whether a schema can be read back from the format.
func (f Format) Readable() bool { return f.row().read != nil || f.IsFolder() }

// IsFolder reports whether a schema in the format is a folder of files.
func (f Format) IsFolder() bool { return f.row().folder }

// PublishedMerged reports whether hed-schemas publishes a library in this format
// with its partner.
func (f Format) PublishedMerged() bool { return f.row().merged }

// NeedsPartner reports whether f derives anything from [Options.Merged].
func (f Format) NeedsPartner() bool { return f.row().needsPartner }
