package events

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/internal/sheet"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/internal/textfile"
)

// A Format is a way to save a sidecar or a table.
type Format string

// The formats.
const (
	Text     Format = "text"
	JSON     Format = "json"
	TSV      Format = "tsv"
	Workbook Format = "xlsx"
)

// A Conversion says what to make of a sidecar or a sheet.
type Conversion struct {
	Path string
	Form annotation.Form
	// To defaults to the other side, but to JSON if tags are respelt.
	To Format
	// Output is the file that the result will replace, if any.
	Output string
}

// An original is what is being converted.
type original struct {
	rows    []sheet.Row
	sidecar sidecarFile // blank for a sheet
}

// Convert returns a sidecar as the four-column sheet, or a sheet as a sidecar.
// There is no result if there are errors.
func (s *Session) Convert(ctx context.Context, c Conversion) ([]byte, diag.List, error) {
	o, faults, err := s.readOriginal(ctx, c, filepath.Dir(c.Path))
	if err != nil || faults.HasErrors() {
		return nil, faults, err
	}
	if c.To == JSON || c.To == "" && (c.Form != annotation.AsWritten || o.sidecar.root == nil) {
		data, err := o.asJSON(c.Output)
		return data, faults, err
	}

	if back, err := sidecarOf(o.rows); err != nil {
		return nil, nil, err
	} else if lost := (members{}).lacking(o.sidecar.root, back.root); len(lost) > 0 {
		s.notify("a sheet has no place for " + someOf(lost) + "; to keep all, bring it back with --into " + c.Path)
	}
	if c.Form == annotation.AsWritten && s.holdsNewerEdits(c, o.rows) {
		return nil, nil, fmt.Errorf("%s has edits that %s lacks; nothing was written, so bring them back with --into, or delete it", c.Output, c.Path)
	}
	if c.To == Workbook {
		data, err := sheet.Workbook(o.rows)
		return data, faults, err
	}
	return sheet.TSV(o.rows), faults, nil
}

// holdsNewerEdits reports whether the output is a sheet of the same sidecar that was
// edited after the input was, so that replacing it would lose the edits.
func (s *Session) holdsNewerEdits(c Conversion, rows []sheet.Row) bool {
	input, inputErr := os.Stat(c.Path)
	output, outputErr := os.Stat(c.Output)
	if inputErr != nil || outputErr != nil || !output.Mode().IsRegular() || output.ModTime().Before(input.ModTime()) {
		return false
	}
	texts := func(r sheet.Row) [2]string { return [2]string{sheet.Flat(r.Description.Text), sheet.Flat(r.HED.Text)} }
	fresh := map[[2]string][2]string{}
	for _, r := range rows {
		fresh[flatKey(r)] = texts(r)
	}
	saved, _, _ := (&Session{Sheet: s.Sheet}).readSheetRows(c.Output) // what is no sheet has no rows
	related, edited := false, false
	for _, r := range saved {
		want, known := fresh[flatKey(r)]
		related, edited = related || known, edited || want != texts(r)
	}
	return related && edited
}

func sidecarOf(rows []sheet.Row) (sidecarFile, error) {
	blank := newSidecar("the sidecar")
	return blank.with(mergeRows(blank, rows).settings)
}

// asJSON fails if the file at output has members that the result lacks.
func (o original) asJSON(output string) ([]byte, error) {
	result := o.sidecar
	if result.root == nil {
		var err error
		if result, err = sidecarOf(o.rows); err != nil {
			return nil, err
		}
	}
	if info, err := os.Stat(output); err == nil && info.Mode().IsRegular() {
		saved, faults, err := openSidecar(output)
		if err != nil {
			return nil, err
		}
		if len(faults) > 0 || len((members{}).lacking(saved.root, result.root)) > 0 {
			return nil, fmt.Errorf("%s has content that would be lost; nothing was written, so use --into %[1]s to change only what was edited", output)
		}
	}
	return []byte(result.Text), nil
}

// someOf names the first few of a list.
func someOf(names []string) string {
	const most = 3
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

// ConvertInto returns the change that puts in a sidecar the strings that differ in
// a sheet, or in another sidecar. There is none if it would bring in an error.
func (s *Session) ConvertInto(ctx context.Context, c Conversion, into string) ([]edit.Change, diag.List, error) {
	o, faults, err := s.readOriginal(ctx, c, filepath.Dir(into))
	if err != nil || faults.HasErrors() {
		return nil, faults, err
	}
	saved, found, err := openSidecar(into)
	if faults = append(faults, found...); err != nil || faults.HasErrors() {
		return nil, faults, err
	}
	m := mergeRows(saved, o.rows)
	if m.keptDescriptions > 0 {
		s.notify("kept " + phrase.Count(m.keptDescriptions, "description") + " that " + c.Path + " leaves out; to delete one, edit the sidecar")
	}
	if m.emptied > 0 {
		s.notify("this deletes " + phrase.Count(m.emptied, "annotation") + " that " + c.Path + " leaves empty")
	}
	if faults = append(faults, m.warnings...); len(m.settings) == 0 {
		s.notify(into + " already says all that " + c.Path + " does")
		return nil, faults, nil
	}
	edited, err := saved.with(m.settings)
	if err != nil {
		return nil, faults, err
	}
	if faults = append(faults, s.newErrors(ctx, m, edited)...); faults.HasErrors() {
		return nil, faults, nil
	}
	changes, err := saved.changesTo(edited)
	return changes, faults, err
}

// readOriginal respells tags under the schemas of the dataset round dir.
func (s *Session) readOriginal(ctx context.Context, c Conversion, dir string) (o original, faults diag.List, err error) {
	if s.Reading != nil {
		s.Reading(c.Path)
	}
	switch strings.ToLower(filepath.Ext(c.Path)) {
	case ".json":
		o, faults, err = readSidecarRows(c.Path)
	case ".tsv", ".csv", ".xlsx", ".txt":
		o.rows, faults, err = s.readSheetRows(c.Path)
	default:
		err = fmt.Errorf("%s is not a sidecar (.json) or a sheet (.tsv, .csv, .xlsx)", c.Path)
	}
	if err != nil || faults.HasErrors() || c.Form == annotation.AsWritten {
		return o, faults, err
	}

	documents, found := s.chosenSchemas(ctx, dir)
	if len(documents) == 0 && !found.HasErrors() {
		return o, faults, fmt.Errorf("--form needs a schema, and no dataset gives %s a HEDVersion; give --schema", c.Path)
	}
	if faults = append(faults, found...); faults.HasErrors() {
		return o, faults, nil
	}
	v, found := s.Validator(ctx, documents, annotation.Options{})
	if faults = append(faults, found...); v == nil {
		return o, faults, nil
	}
	found = o.respell(v, c.Form)
	return o, append(faults, found...), nil
}

func readSidecarRows(path string) (original, diag.List, error) {
	file, err := textfile.Read(path)
	if err != nil || len(file.Faults) > 0 {
		return original{}, file.Faults, err
	}
	f, faults := parseSidecar(file.Source)
	if f.root == nil && len(faults) == 0 {
		faults.Add(diag.Errorf(diag.SidecarInvalid, f.Span(0, 0), "the file is empty"))
	}
	if faults = append(faults, sheet.CheckSize(f.root)...); faults.HasErrors() {
		return original{}, faults, nil
	}
	return original{sheet.Of(f.root), f}, faults, nil
}

func (s *Session) readSheetRows(path string) ([]sheet.Row, diag.List, error) {
	tables, faults, err := readWorksheets(path, s.Sheet)
	if err != nil || faults.HasErrors() {
		return nil, faults, err
	}
	for _, t := range tables {
		if lines := t.SkipTitle(func(name string) bool { return name == sheet.Name }); lines > 0 && sheet.Is(t) {
			s.notify(path + ": " + phrase.Count(lines, "line") + " above the header, taken for a title")
		}
	}
	switch tables = slices.DeleteFunc(tables, func(t *table.Table) bool { return !sheet.Is(t) }); {
	case len(tables) == 0:
		fault := diag.Errorf(diag.TabularInvalid, diag.NewSource(path, "").Span(0, 0), "the first line does not name the columns %s, %s and %s", sheet.Name, sheet.Value, sheet.HED)
		return nil, diag.List{fault.WithHelp(`for a table of events, "annotations template" drafts a sidecar`)}, nil
	case len(tables) > 1:
		return nil, nil, fmt.Errorf("%d worksheets of %s have the four columns; name one with --sheet", len(tables), path)
	}
	if faults = tables[0].CheckHeader(); faults.HasErrors() {
		return nil, faults, nil
	}
	if others := sheet.OtherColumns(tables[0]); len(others) > 0 {
		s.notify(path + ": a sidecar has no place for the column " + someOf(others))
	}
	rows, found := sheet.Read(tables[0])
	return rows, append(faults, found...), nil
}

// respell puts every tag in a form, and leaves all between the tags as it is. The
// faults are those of tags that the schemas lack.
func (o *original) respell(v *annotation.Validator, form annotation.Form) (faults diag.List) {
	var inFile []diag.Edit
	for i, row := range o.rows {
		source := diag.NewSource("", row.HED.Text)
		nodes, found := v.Parse(source, annotation.InCategorical)
		var edits []diag.Edit
		for n := range annotation.Tags(nodes) {
			if text := annotation.Format([]*annotation.Node{n}, form); text != n.Text {
				edits = append(edits, diag.Edit{Span: n.Span, Text: text})
			}
			within := func(f diag.Diagnostic) bool { return n.Span.Start <= f.Span.Start && f.Span.Start < n.Span.End }
			if at := slices.IndexFunc(found, within); at >= 0 && n.Entry == nil && n.Column == "" {
				faults.Add(movedTo(found[at], row.HED.Sub(found[at].Span.Start, found[at].Span.End)))
			}
		}
		if len(edits) > 0 {
			respelt := *row.HED
			respelt.Text = source.Apply(edits)
			o.rows[i].HED, inFile = &respelt, append(inFile, diag.Edit{Span: respelt.Span, Text: jsontree.EscapeInert(respelt.Text)})
		}
	}
	if o.sidecar.root != nil {
		o.sidecar.Source = diag.NewSource(o.sidecar.Name, o.sidecar.Apply(inFile))
	}
	return faults
}

// movedTo returns a fault at another place, without what ties it to the old one.
func movedTo(fault diag.Diagnostic, place diag.Span) diag.Diagnostic {
	fault.Span, fault.Fix, fault.Notes = place, nil, nil
	return fault
}
