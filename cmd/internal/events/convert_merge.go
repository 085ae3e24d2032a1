package events

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/sheet"
	"github.com/hedschema/hedschema/internal/units"
)

const (
	descriptionKey = "Description"
	levelsKey      = "Levels"
)

// A merger works out what the rows of a sheet change in a sidecar.
type merger struct {
	members
	saved    sidecarFile
	settings []edit.Setting
	cells    []*jsontree.Value // from which each setting comes
	warnings diag.List
	// keptDescriptions counts those of the sidecar whose cells are empty.
	keptDescriptions int
	emptied          int // annotations that are deleted, since their cells are empty

	keys    map[[2]string][2]string // the sidecar's column and value, by those that a sheet has
	numbers map[numberKey]string    // the categories that are numbers
	folded  map[[2]string]string    // its columns and categories, by their names in lower case
	retyped map[string]bool         // the columns whose HED is replaced by the other kind
}

type numberKey struct {
	column string
	number float64
}

// mergeRows leaves alone what no row is about, and each string that reads in a
// sheet as its cell does.
func mergeRows(saved sidecarFile, rows []sheet.Row) *merger {
	m := &merger{members: members{}, saved: saved, keys: map[[2]string][2]string{}, numbers: map[numberKey]string{}, folded: map[[2]string]string{}, retyped: map[string]bool{}}
	for _, r := range sheet.Of(saved.root) {
		m.keys[flatKey(r)] = [2]string{r.Name.Text, r.Value.Text}
		m.keys[[2]string{sheet.Flat(r.Name.Text)}] = [2]string{r.Name.Text}
		m.folded[foldedKey(r)] = titleOf(r)
		if number, ok := units.ParseNumber(r.Value.Text); ok {
			m.numbers[numberKey{r.Name.Text, number}] = r.Value.Text
		}
	}
	for _, r := range rows {
		m.add(r)
	}
	return m
}

func flatKey(r sheet.Row) [2]string {
	if !r.IsCategory() {
		return [2]string{sheet.Flat(r.Name.Text)}
	}
	return [2]string{sheet.Flat(r.Name.Text), sheet.Flat(r.Value.Text)}
}

func foldedKey(r sheet.Row) [2]string {
	key := flatKey(r)
	return [2]string{strings.ToLower(key[0]), strings.ToLower(key[1])}
}

func titleOf(r sheet.Row) string {
	key := flatKey(r)
	return strings.TrimSpace(key[0] + " " + key[1])
}

func (m *merger) add(r sheet.Row) {
	column := cmp.Or(m.keys[[2]string{sheet.Flat(r.Name.Text)}][0], r.Name.Text)
	description, hed := []string{column, descriptionKey}, []string{column, sheet.HED}
	keys, known := m.keys[flatKey(r)]
	if twin := m.folded[foldedKey(r)]; twin != "" && !known {
		m.warnings.Add(diag.Warningf(diag.TableInvalid, r.Name.Span, "%s is added beside %s, since case matters", titleOf(r), twin))
	}
	if r.IsCategory() {
		value := cmp.Or(keys[1], r.Value.Text)
		description, hed = []string{column, levelsKey, value}, append(hed, value)
		if hasKind(m.at(m.saved.root, description...), jsontree.Object) {
			description = append(description, descriptionKey)
		}
		if number, ok := units.ParseNumber(value); ok && !known && m.numbers[numberKey{column, number}] != "" {
			m.warnings.Add(diag.Warningf(diag.TableInvalid, r.Value.Span, "%s is added as a new category of %s, beside %s", value, column, m.numbers[numberKey{column, number}]).
				WithHelp("if a spreadsheet has respelt the number, use .xlsx, in which it stays text"))
		}
	}

	switch saved := m.textAt(description); {
	case !sheet.IsMissing(r.Description) && sheet.Flat(saved) != sheet.Flat(r.Description.Text):
		m.set(description, r.Description)
	case !known && !r.IsAnnotated() && m.at(m.saved.root, description...) == nil:
		m.set(description, &jsontree.Value{}) // or nothing would be left of the row
	case sheet.IsMissing(r.Description) && sheet.Flat(saved) != r.Description.Text && sheet.Flat(saved) != "":
		m.keptDescriptions++ // other tools write sheets without them
	}
	m.addAnnotation(r, hed)
}

func (m *merger) addAnnotation(r sheet.Row, path []string) {
	column, saved := path[0], sheet.Flat(m.textAt(path))
	whole := m.at(m.saved.root, column, sheet.HED)
	otherKind := hasKind(whole, jsontree.String) && r.IsCategory() || hasKind(whole, jsontree.Object) && !r.IsCategory()
	switch {
	case saved == sheet.Flat(r.HED.Text):
	case r.IsAnnotated():
		if otherKind && !m.retyped[column] {
			m.retyped[column] = true
			m.delete(path[:2])
			m.warnings.Add(diag.Warningf(diag.TableInvalid, r.Value.Span, "the column %s changes between categories and values, so all of its old HED is replaced", column))
		}
		m.set(path, r.HED)
	case saved != "" && !r.Short:
		m.emptied++
		m.delete(path)
	}
}

// textAt returns the sidecar's string at a path, or "".
func (m *merger) textAt(path []string) string {
	if v := m.at(m.saved.root, path...); hasKind(v, jsontree.String) {
		return v.Text
	}
	return ""
}

func (m *merger) set(path []string, cell *jsontree.Value) {
	m.settings, m.cells = append(m.settings, edit.Setting{Path: path, Text: cell.Text}), append(m.cells, cell)
}

func (m *merger) delete(path []string) {
	m.settings, m.cells = append(m.settings, edit.Setting{Path: path, Delete: true}), append(m.cells, nil)
}

// newErrors returns the errors that edited has and the saved sidecar has not, each
// at its cell if it lies in one. Without a schema it says that nothing was checked.
func (s *Session) newErrors(ctx context.Context, m *merger, edited sidecarFile) (faults diag.List) {
	path := filepath.Clean(edited.Name)
	documents, _ := s.chosenSchemas(ctx, filepath.Dir(path))
	v, unloaded := s.Validator(ctx, documents, annotation.Options{})
	if len(s.Named) > 0 && unloaded.HasErrors() {
		return unloaded
	}
	if v == nil {
		s.notify("the annotations were not checked, since no schema could be had; name one with --schema")
		return nil
	}
	errorsOf := func(text string) diag.List {
		dataset := cmp.Or(DatasetAround(filepath.Dir(path)), &bids.Dataset{Root: filepath.Dir(path)})
		dataset.Overlay = map[string]string{path: text}
		return dataset.Bind(v).SidecarFaults(path).Errors()
	}
	old := map[string]int{}
	for _, f := range errorsOf(m.saved.Text) {
		old[f.Message]++
	}

	places := m.places(edited)
	all := errorsOf(edited.Text)
	// An old error is matched first in a string that was not edited.
	for _, inCell := range []bool{false, true} {
		for _, f := range all {
			place, found := locate(places, f.Span, path)
			if found != inCell {
				continue
			}
			if old[f.Message]--; old[f.Message] < 0 {
				faults.Add(movedTo(f, place))
			}
		}
	}
	return faults
}

// A placement is a string of the edited sidecar, with the cell that it came from.
type placement struct{ inSidecar, cell *jsontree.Value }

// places returns the placements in the order of the sidecar.
func (m *merger) places(edited sidecarFile) (places []placement) {
	for i, setting := range m.settings {
		if v := m.at(edited.root, setting.Path...); v != nil && !setting.Delete {
			places = append(places, placement{v, m.cells[i]})
		}
	}
	slices.SortFunc(places, func(a, b placement) int { return a.inSidecar.Span.End - b.inSidecar.Span.End })
	return places
}

// locate returns the place in a cell of a span in the sidecar at path, or else the span.
func locate(places []placement, span diag.Span, path string) (_ diag.Span, inCell bool) {
	i, _ := slices.BinarySearchFunc(places, span.Start, func(p placement, at int) int { return p.inSidecar.Span.End - at })
	if i == len(places) || span.File() != path || span.Start < places[i].inSidecar.KeySpan.Start {
		return span, false
	}
	written, cell := places[i].inSidecar.Span, places[i].cell.Span
	if span.Start < written.Start || written.Text() != cell.Text() { // escapes or quotes shift the columns
		return cell, true
	}
	return cell.Sub(span.Start-written.Start, span.End-written.Start), true
}
