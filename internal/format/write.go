package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/extras"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/owl"
	"github.com/hedschema/hedschema/internal/safewrite"
	"github.com/hedschema/hedschema/jsonfmt"
	"github.com/hedschema/hedschema/schema"
	"github.com/hedschema/hedschema/tsvfmt"
	"github.com/hedschema/hedschema/wiki"
	"github.com/hedschema/hedschema/xmlfmt"
)

// A Context holds what some formats derive from outside the schema. With the zero
// value a file reads back the same, but differs from the published layout.
type Context struct {
	Merged  *schema.Schema // an unmerged library with its partner, for JSON and OWL
	FirstID int            // the start of the schema's range of hedIds, for TSV
}

// NeedsPartner reports whether f derives anything from [Context.Merged].
func (f Format) NeedsPartner() bool { return f == JSON || f == OWL }

// An Output is a schema that is ready to be written.
type Output struct {
	Files  []safewrite.File // one, or the tables of a folder
	folder string
}

// Render returns the files that hold s at path, or the reasons why the format
// cannot hold it. For TSV, path is a folder.
func Render(f Format, s *schema.Schema, path string, c Context) (Output, diag.List) {
	return render(f, s, path, ownStem(path), c)
}

func render(f Format, s *schema.Schema, path, stem string, c Context) (Output, diag.List) {
	var out Output
	var data []byte
	var faults diag.List
	switch f {
	case Wiki:
		data, faults = wiki.Write(s)
	case XML:
		data, faults = xmlfmt.Write(s)
	case JSON:
		data, faults = jsonfmt.Write(s, c.Merged)
	case OWL:
		data, faults = owl.Write(s, c.Merged)
	case TSV:
		var tables []tsvfmt.File
		tables, faults = tsvfmt.Write(s, tsvfmt.Options{Stem: stem, FirstID: c.FirstID})
		for _, t := range tables {
			out.folder, out.Files = path, append(out.Files, safewrite.File{Path: filepath.Join(path, t.Name), Data: t.Data})
		}
	}
	if data != nil {
		out.Files = []safewrite.File{{Path: path, Data: data}}
	}
	if f != OWL && slices.ContainsFunc(out.Files, func(file safewrite.File) bool { return len(file.Data) > limit.FileBytes }) {
		faults.Add(tooLargeToRead(s))
	}
	return out, append(faults, leftOut(f, s)...)
}

func tooLargeToRead(s *schema.Schema) diag.Diagnostic {
	return diag.Warningf(diag.LimitExceeded, s.Header.Span, "the result is larger than the 64 MiB that hedschema reads").WithHelp("keep its source")
}

// Path returns the file or the folder that o is for.
func (o Output) Path() string { return cmp.Or(o.folder, o.Files[0].Path) }

// Commit replaces all the files or none. Other files in a TSV folder are kept.
func (o Output) Commit() error {
	if o.folder == "" {
		return safewrite.Write(o.Files...)
	}
	// Writing beside the tables of another schema would leave a folder of two.
	stem, _ := stemOf(filepath.Base(o.Files[0].Path))
	if stems := Stems(fileNames(o.folder)); len(stems) > 0 && !slices.Contains(stems, stem) {
		return fmt.Errorf("cannot write %s: it holds the tables %s_*.tsv, which are not named after it; rename or move them", o.folder, stems[0])
	}
	return safewrite.WriteFolder(o.folder, o.Files...)
}

// Save writes s at path, a file or for TSV a folder, whole or not at all. If
// any diagnostic is an error, the format cannot hold s and nothing is written.
func Save(f Format, s *schema.Schema, path string, c Context) (diag.List, error) {
	if f == XML {
		return streamXML(s, path)
	}
	out, faults := Render(f, s, path, c)
	if faults.HasErrors() {
		return faults, nil
	}
	return faults, out.Commit()
}

// streamXML saves s without holding its XML, which is several times its size.
func streamXML(s *schema.Schema, path string) (faults diag.List, err error) {
	err = safewrite.Write(safewrite.File{Path: path, Fill: func(w io.Writer) (err error) {
		var size int
		if size, faults, err = xmlfmt.Stream(w, s); faults.HasErrors() {
			return errors.New("refused")
		}
		if size > limit.FileBytes {
			faults.Add(tooLargeToRead(s))
		}
		return err
	}})
	if faults.HasErrors() {
		err = nil
	}
	return append(faults, leftOut(XML, s)...), err
}

// Write returns s in a format of one file, or the reasons why that cannot hold it.
func Write(f Format, s *schema.Schema) ([]byte, diag.List) {
	if f == TSV {
		return nil, diag.List{diag.Errorf(diag.ConversionRefused, s.Header.Span, "a schema in TSV is a folder, not one file")}
	}
	out, faults := Render(f, s, "", Context{})
	if len(out.Files) == 0 {
		return nil, faults
	}
	return out.Files[0].Data, faults
}

// Reformat returns the files that s was read from, in the published layout. What
// would be lost is an error, since the result replaces them.
func Reformat(s *schema.Schema, c Context) ([]safewrite.File, diag.List) {
	f, path, stem := Of(s), s.Header.Span.File(), ""
	if f == TSV {
		stem, _ = stemOf(filepath.Base(path))
		path = filepath.Dir(path)
	}
	out, faults := render(f, extras.AsRead(s), path, stem, c)
	for i := range faults {
		faults[i].Severity = diag.Error
	}
	return out.Files, faults
}

// Tidy is like [Reformat] for a schema in one file.
func Tidy(s *schema.Schema) ([]byte, diag.List) {
	if Of(s) == TSV {
		return Write(TSV, s)
	}
	files, faults := Reformat(s, Context{})
	if len(files) == 0 {
		return nil, faults
	}
	return files[0].Data, faults
}

// leftOut warns of what is in the files of s but no part of the schema, and so is
// not written: comments in XML, an author's own columns in TSV, and the comments
// on section headings, which only MediaWiki has a place for.
func leftOut(f Format, s *schema.Schema) (warnings diag.List) {
	switch source := s.Header.Span.Source; Of(s) {
	case XML:
		if at := strings.Index(source.Text, "<!--"); at >= 0 {
			warnings.Add(diag.Warningf(diag.ConversionRefused, source.Span(at, at+len("<!--")), "XML comments are not carried over"))
		}
	case TSV:
		for _, table := range tablesOf(s) {
			for _, column := range tsvfmt.OwnColumns(table) {
				warnings.Add(diag.Warningf(diag.ConversionRefused, column, "the column %q is no part of the schema, and is not carried over", column.Text()))
			}
		}
	default:
	}
	for _, kind := range schema.Sections() {
		if remark, ok := s.Remarks[kind]; ok && f != Wiki {
			warnings.Add(diag.Warningf(diag.ConversionRefused, remark.Span, "comments on section headings are not carried over to %s", f))
			break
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
