package lsp

import (
	"context"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/checks"
	"github.com/hedschema/hedschema/codec"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/textfile"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/store"
)

// An analysis is what the command line would make of a text, without a download.
// That of a file which is neither a schema nor a sidecar is empty.
type analysis struct {
	faults  diag.List // in this file
	lacking *need     // the schemas that are not at hand, if any

	schema  *schemaFile
	sidecar *sidecarFile
}

// A schemaFile is a buffer that holds a schema.
type schemaFile struct {
	*store.Document
	format codec.Format
	// merged includes the partner if it is at hand.
	merged *schema.Schema
}

// analyse checks source, which is d's text or what an edit would make of it.
func (s *server) analyse(ctx context.Context, d *document, source *diag.Source) *analysis {
	isSchema := meantAsSchema(source)
	if !isSchema && (!d.isJSON() || !d.uri.IsFile() || !strings.Contains(source.Text, `"HED"`)) {
		return &analysis{}
	}
	if faults := textfile.Decode(source.Name, []byte(source.Text)).Faults; len(faults) > 0 {
		return &analysis{faults: faults}
	}
	if isSchema {
		return s.analyseSchema(ctx, source)
	}
	return s.analyseSidecar(ctx, source, d.overlay)
}

// meantAsSchema is stricter than the command line, where the user names the file:
// an editor also sends wiki pages about HED, and any JSON or XML.
func meantAsSchema(source *diag.Source) bool {
	named, _ := codec.ByExtension(source.Name)
	if _, canonical := codec.ParseName(source.Name); canonical {
		return true
	}
	switch found, _ := codec.ByContent(source.Text); found {
	case codec.XML:
		_, rest, _ := strings.Cut(source.Text, "<HED")
		return strings.IndexAny(rest, " \t\r\n>") == 0
	case codec.Wiki:
		words := strings.Fields(source.Text[:min(len(source.Text), 300)])
		hasHeader := len(words) > 1 && words[0] == "HED" && (strings.IndexByte(words[1], '=') > 0 || words[1] == "version:")
		return hasHeader || named == codec.Wiki && strings.Contains(source.Text, "\n!# start schema")
	default:
		return false
	}
}

func (s *server) analyseSchema(ctx context.Context, source *diag.Source) *analysis {
	d := s.options.Store.Offline().Parse(source)
	options := s.options.Checks
	if found, _ := settingsFor(source.Name); found.Lint { // publishing shows a fault in them
		options.Lint = true
	}
	result := checks.Validate(ctx, d, options)
	a := &analysis{faults: result.Diagnostics}
	if d.Schema == nil {
		return a
	}
	a.schema = &schemaFile{Document: d, format: codec.Of(d.Schema), merged: result.Schema}
	if !a.schema.lacksPartner() {
		return a
	}
	// Why the partner cannot be had is known only once a download has been tried.
	version := d.Schema.Header.WithStandard
	_, absent := d.Partner(ctx)
	i := slices.IndexFunc(a.faults, func(f diag.Diagnostic) bool { return len(absent) > 0 && f.Message == absent[0].Message })
	if id, ok := schema.ParseID(version.Value); ok && id.Library == "" && i >= 0 {
		a.faults = slices.Delete(a.faults, i, i+1)
		a.lacking = &need{name: "standard schema " + version.Value, span: version.Span, fetch: func(ctx context.Context) diag.List {
			_, faults := s.options.Store.Parse(source).Partner(ctx)
			return faults
		}}
	}
	return a
}

// lacksPartner reports whether the file is a library that could not be merged.
func (f *schemaFile) lacksPartner() bool { return f.merged.Header.IsUnmerged() }
