package tsvfmt

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/edition"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/lineage"
	"github.com/hedschema/hedschema/internal/ontology"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/schema"
)

// A File is one table, with its name inside the folder.
type File struct {
	Name string
	Data []byte
}

// Options holds what the tables say beyond the schema itself.
type Options struct {
	// Stem starts the name of every file. It should be the folder's name, and is
	// the schema's canonical one if empty.
	Stem string
	// FirstID is the start of the schema's range of hedIds, or 0 if it has none.
	FirstID int
}

// Write returns the thirteen tables of s in the layout of the published folders.
// It returns none, and an error for each, if s has text that they cannot hold.
func Write(s *schema.Schema, options Options) ([]File, diag.List) {
	if faults := lineage.Misshapen(s); len(faults) > 0 {
		return nil, faults
	}
	w := &writer{schema: s, options: options, owner: "Standard", faults: lineage.Refusals(s, "TSV")}
	if len(w.faults) > 0 {
		return nil, w.faults
	}
	if library := []rune(s.Header.Library.Value); len(library) > 0 {
		w.owner = strings.ToUpper(string(library[0])) + string(library[1:])
	}
	var files []File
	finish := func(name string) {
		files = append(files, File{cmp.Or(options.Stem, s.Header.ID().Stem()) + "_" + name + ".tsv", bytes.Clone(w.Bytes())})
		w.Reset()
	}
	w.structure()
	finish(structureTable)
	for _, l := range layouts() {
		w.table(l)
		finish(l.name)
	}
	if len(w.faults) > 0 {
		return nil, w.faults
	}
	return files, nil
}

type writer struct {
	bytes.Buffer
	schema  *schema.Schema
	options Options
	owner   string // starts the names of the schema's own classes in the ontology
	faults  diag.List
}

func (w *writer) refuse(span diag.Span, obstacle, where string) {
	w.faults.Add(diag.Errorf(diag.ConversionRefused, span, "TSV cannot hold %s in %s", obstacle, where).
		WithHelp("reword it, or write XML instead"))
}

// forbid refuses text that has any of the obstacles.
func (w *writer) forbid(text string, span diag.Span, where string, obstacles ...string) {
	for _, obstacle := range obstacles {
		if strings.Contains(text, obstacle) {
			w.refuse(span, `"`+obstacle+`"`, where)
		}
	}
}

func (w *writer) row(span diag.Span, cells ...string) {
	start := w.Len()
	for i, text := range cells {
		// The reader takes quotes round both a tab and a line end for two stray ones.
		if strings.Contains(text, "\r") || strings.Contains(text, "\t") && strings.Contains(text, "\n") {
			w.refuse(span, "a carriage return, or both a tab and a line end,", "one cell")
		}
		if i > 0 {
			w.WriteByte('\t')
		}
		if isFormula(text) {
			text = "'" + text
		}
		w.WriteString(table.Quote(text))
	}
	if w.Len()-start > limit.LineBytes {
		w.faults.Add(limit.Exceeded(span, "this row as TSV", "1 MiB"))
	}
	w.WriteByte('\n')
}

func (w *writer) table(l layout) {
	var entries []*schema.Entry
	for e := range w.schema.Entries(l.kind) {
		if l.kind != schema.KindAttribute || ontology.PropertyType(e) == l.name {
			entries = append(entries, e)
		}
	}
	columns := w.columns(l, entries)
	w.row(w.schema.Header.Span, columns...)
	cells := make([]string, len(columns))
	for _, e := range entries {
		for i, column := range columns {
			cells[i] = w.cell(l, e, column)
		}
		w.row(e.Span, cells...)
	}
}

// columns returns the header row of A.5.2, or that of an older schema's published tables (B.3).
func (w *writer) columns(l layout, entries []*schema.Entry) []string {
	current := edition.CurrentTSVHeaders.Holds(w.schema)
	var optional []string // an Attributes column that the header row may lack
	if current && l.kind.IsReference() || slices.ContainsFunc(entries, func(e *schema.Entry) bool { return len(listed(l, e)) > 0 }) {
		optional = []string{l.attributes}
	}
	switch {
	case l.kind == schema.KindExternalAnnotation:
		return slices.Concat([]string{l.label, columnLocalID, l.link}, optional, []string{l.description})
	case l.kind.IsReference():
		return slices.Concat([]string{l.label, l.link}, optional, []string{l.description})
	case l.kind == schema.KindProperty:
		return slices.Concat([]string{columnID, l.label, columnType}, optional, []string{l.description})
	case l.kind == schema.KindAttribute && !current && w.options.FirstID > 0:
		return []string{columnID, l.label, columnType, columnDomain, columnRange, l.attributes, l.description}
	case l.kind == schema.KindAttribute:
		return []string{columnID, l.label, columnType, l.attributes, l.description}
	case l.kind == schema.KindTag:
		return []string{columnID, columnLevel, l.label, columnParent, l.attributes, l.description}
	case l.kind == schema.KindUnit && !current && len(entries) == 0:
		return []string{columnID, l.label, columnParent, columnUnitClass, l.attributes, l.description}
	case l.kind == schema.KindUnit:
		return []string{columnID, l.label, columnParent, l.attributes, l.description, columnUnitClass}
	}
	return []string{columnID, l.label, columnParent, l.attributes, l.description}
}

func (w *writer) cell(l layout, e *schema.Entry, column string) string {
	switch column {
	case l.label:
		return w.label(e)
	case l.attributes:
		return w.attributes(l, e)
	case l.description:
		return e.Description
	case l.link:
		return e.Link
	case columnLocalID:
		return e.ID
	case columnID:
		return e.Value(schema.HedID)
	case columnLevel:
		level := 0
		for above := e.Parent; above != nil; above = above.Parent {
			level++
		}
		return strconv.Itoa(level)
	case columnUnitClass:
		return e.Parent.Name
	case columnType:
		return ontology.PropertyType(e)
	case columnDomain:
		return strings.Join(ontology.Domains(e), " or ")
	case columnRange:
		return strings.Join(ontology.Ranges(e), " or ")
	}
	if e.Kind == schema.KindTag {
		return cmp.Or(lineage.Parent(w.schema, e), rootOfTags)
	}
	return w.owner + l.name
}

func (w *writer) label(e *schema.Entry) string {
	switch {
	case e.IsPlaceholder():
		return e.Parent.Name + valueSuffix
	case e.Kind == schema.KindTag && (e.Name == rootOfTags || strings.HasSuffix(e.Name, valueSuffix)):
		w.refuse(e.Span, "the name "+e.Name, "the table of tags, where it has another meaning")
	}
	return e.Name
}

// listed returns the attributes of e that neither a column nor the table stands for.
func listed(l layout, e *schema.Entry) []schema.Attribute {
	attributes := slices.Clone(e.Attributes)
	// The first hedId has a column, except in the extra sections.
	if i := slices.IndexFunc(attributes, func(a schema.Attribute) bool { return a.Name == schema.HedID }); i >= 0 && attributes[i].Value != "" && !l.kind.IsReference() {
		attributes = slices.Delete(attributes, i, i+1)
	}
	if l.name != annotationTable {
		return attributes
	}
	return slices.DeleteFunc(attributes, func(a schema.Attribute) bool { return a.Name == notInherited && a.Value == "" })
}

func (w *writer) attributes(l layout, e *schema.Entry) string {
	var items []string
	for _, a := range listed(l, e) {
		span, where := cmp.Or(a.Span(), e.Span), "the "+a.Name+" of "+e.ShortName()
		w.forbid(a.Name, span, where, ",", "=")
		w.forbid(a.Value, span, where, ",")
		items = append(items, a.String())
	}
	return strings.Join(items, ", ")
}
