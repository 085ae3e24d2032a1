package codec

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/extras"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/tsvfmt"
)

// Options holds what some formats derive from outside the schema. With the zero
// value a file may differ from the published layout, and JSON refuses an unmerged
// library whose tags derive anything from its partner.
type Options struct {
	Merged  *schema.Schema // an unmerged library with its partner; see [Format.NeedsPartner]
	FirstID int            // the start of the schema's range of hedIds, for TSV
}

// A File is content with the path that it belongs at.
type File struct {
	Path string
	Data []byte
}

// A writer returns the files that hold s at path. In a folder their names start with stem.
type writer func(s *schema.Schema, path, stem string, o Options) ([]File, diag.List)

func oneFile(write func(s, merged *schema.Schema) ([]byte, diag.List)) writer {
	return func(s *schema.Schema, path, _ string, o Options) ([]File, diag.List) {
		data, faults := write(s, o.Merged)
		if data == nil {
			return nil, faults
		}
		return []File{{path, data}}, faults
	}
}

func writeTables(s *schema.Schema, path, stem string, o Options) (files []File, faults diag.List) {
	tables, faults := tsvfmt.Write(s, tsvfmt.Options{Stem: stem, FirstID: o.FirstID})
	for _, t := range tables {
		files = append(files, File{filepath.Join(path, t.Name), t.Data})
	}
	return files, faults
}

// Files returns the files that hold s at path, which for TSV is a folder, or the
// reasons why the format cannot hold it. It writes nothing to disk.
func Files(f Format, s *schema.Schema, path string, o Options) ([]File, diag.List) {
	return render(f, s, path, ownStem(path), o)
}

func render(f Format, s *schema.Schema, path, stem string, o Options) ([]File, diag.List) {
	switch {
	case s == nil:
		return nil, diag.List{diag.Errorf(diag.ConversionRefused, diag.Span{}, "there is no schema to write")}
	case f.row().write == nil:
		return nil, diag.List{diag.Errorf(diag.ConversionRefused, s.Header.Span, "unknown schema format %q: use %s", f, Names())}
	}
	if err := checkShapes(s, o); err != nil {
		return nil, diag.List{diag.Errorf(diag.ConversionRefused, diag.Span{}, "%v", err)}
	}
	files, faults := f.row().write(s, path, stem, o)
	if f.Readable() && slices.ContainsFunc(files, func(file File) bool { return len(file.Data) > limit.FileBytes }) {
		faults.Add(diag.Warningf(diag.LimitExceeded, s.Header.Span, "the result is larger than the 64 MiB that hedschema reads").WithHelp("keep its source"))
	}
	return files, append(faults, leftOut(f, s)...)
}

// checkShapes refuses what no reader or merge would have built.
func checkShapes(s *schema.Schema, o Options) error {
	if o.Merged == nil {
		return s.Check()
	}
	return cmp.Or(s.Check(), o.Merged.Check())
}

// Write returns s in a format of one file, or the reasons why that cannot hold it.
func Write(f Format, s *schema.Schema) ([]byte, diag.List) {
	if f.IsFolder() {
		return nil, diag.List{diag.Errorf(diag.ConversionRefused, diag.Span{}, "a schema in TSV is a folder, not one file")}
	}
	files, faults := Files(f, s, "", Options{})
	if len(files) == 0 {
		return nil, faults
	}
	return files[0].Data, faults
}

// Reformat returns the files that s was read from, in the published layout. What
// would be lost is an error, since the result replaces them.
func Reformat(s *schema.Schema, o Options) ([]File, diag.List) {
	f := Of(s)
	if f == "" {
		return nil, diag.List{diag.Errorf(diag.ConversionRefused, diag.Span{}, "the schema was not read from a file, so it has no format")}
	}
	if err := s.Check(); err != nil { // before the copy that AsRead makes can hide it
		return nil, diag.List{diag.Errorf(diag.ConversionRefused, diag.Span{}, "%v", err)}
	}
	path, stem := s.Header.Span.File(), ""
	if f.IsFolder() {
		stem, _ = stemOf(filepath.Base(path))
		path = filepath.Dir(path)
	}
	files, faults := render(f, extras.AsRead(s), path, stem, o)
	for i := range faults {
		faults[i].Severity = diag.Error
	}
	return files, faults
}

// leftOut warns of what is in the files of s but is not written in the format f.
func leftOut(f Format, s *schema.Schema) (warnings diag.List) {
	if dropped := Of(s).row().dropped; dropped != nil {
		warnings = dropped(s)
	}
	for _, kind := range schema.Sections() {
		if remark, ok := s.Remarks[kind]; ok && !f.row().remarks {
			warnings.Add(diag.Warningf(diag.ConversionRefused, remark.Span, "comments on section headings are not carried over to %s", f))
			break
		}
	}
	return warnings
}

func xmlComments(s *schema.Schema) diag.List {
	source := s.Header.Span.Source
	if at := strings.Index(source.Text, "<!--"); at >= 0 {
		return diag.List{diag.Warningf(diag.ConversionRefused, source.Span(at, at+len("<!--")), "XML comments are not carried over")}
	}
	return nil
}

func ownColumns(s *schema.Schema) (warnings diag.List) {
	for _, table := range tablesOf(s) {
		for _, column := range tsvfmt.OwnColumns(table) {
			warnings.Add(diag.Warningf(diag.ConversionRefused, column, "the column %q is no part of the schema, and is not carried over", column.Text()))
		}
	}
	return warnings
}

// tablesOf returns the tables that gave s its header or any entry of its own.
func tablesOf(s *schema.Schema) []*diag.Source {
	tables := []*diag.Source{s.Header.Span.Source}
	for e := range s.All() {
		if source := e.Span.Source; !slices.Contains(tables, source) && filepath.Dir(e.Span.File()) == filepath.Dir(tables[0].Name) {
			tables = append(tables, source)
		}
	}
	return tables
}
