package bids

import (
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/sheet"
	"github.com/hedschema/hedschema/internal/table"
)

const (
	hedKey       = "HED"
	notAvailable = "n/a"
)

// isBlank reports whether a cell or an entry says nothing.
func isBlank(text string) bool { return text == "" || text == notAvailable }

// A sidecar is one JSON file or four-column sheet, checked for its shape but not its HED.
type sidecar struct {
	root   *jsontree.Value // nil if it could not be read
	faults diag.List
	// speaksOfHED is set if it has a key like "HED", even if it could not be read.
	speaksOfHED bool
}

// hasHED reports whether the sidecar has an annotation, or is too faulty to tell.
func (s *sidecar) hasHED() bool {
	annotated := func(column *jsontree.Value) bool { return column.Get(hedKey) != nil }
	return slices.ContainsFunc(s.root.Members(), annotated) || s.speaksOfHED && s.faults.HasErrors()
}

func (r *Reader) sidecar(path string) *sidecar {
	return r.sidecars.get(path, func() *sidecar {
		if !isTable(path) {
			return r.readSidecar(path)
		}
		files, faults := r.dataset.readTables(path)
		if i := slices.IndexFunc(files, sheet.Is); i >= 0 {
			return r.sheetSidecar(files[i])
		}
		if len(faults) == 0 {
			faults.Add(diag.Errorf(diag.SidecarInvalid, startOf(path), "this table is no sidecar: it lacks the columns %s, %s and HED", sheet.Name, sheet.Value))
		}
		return &sidecar{faults: faults, speaksOfHED: true}
	})
}

func (r *Reader) readSidecar(path string) *sidecar {
	file, faults := r.dataset.readText(path)
	if file == nil {
		return &sidecar{faults: faults, speaksOfHED: mentionsHED(path)}
	}
	s := &sidecar{speaksOfHED: textMentionsHED(strings.ToLower(file.Text))}
	if s.root, s.faults = parseJSON(file, diag.SidecarInvalid); s.root != nil && len(s.root.Children) == 0 {
		s.faults.Add(diag.Warningf(diag.AnnotationMissing, s.root.Span, "the sidecar is empty"))
	}
	return r.checked(s)
}

func (r *Reader) sheetSidecar(t *table.Table) *sidecar {
	s := &sidecar{speaksOfHED: true}
	s.root, s.faults = sheet.Sidecar(t)
	return r.checked(s)
}

// checked applies the rules on a sidecar's shape.
func (r *Reader) checked(s *sidecar) *sidecar {
	if s.root == nil {
		return s
	}
	s.checkKeys(s.root, 1)
	if r.validator.Spec != diag.Spec320 {
		s.checkPadding()
	}
	s.checkSize()
	return s
}

// checkSize sets aside a sidecar whose parsed annotations would not fit in memory.
func (s *sidecar) checkSize() {
	size := 0
	for _, column := range s.root.Children {
		for _, hed := range annotations(column) {
			if size += 1 + strings.Count(hed.Text, ",") + strings.Count(hed.Text, "("); size > limit.SidecarTags {
				s.root, s.faults = nil, diag.List{limit.Exceeded(hed.Span.Before(), "the sidecar", "500,000 tags and groups")}
				return
			}
		}
	}
}

// namesForHED are what people write for the key "HED", without case or separators.
var namesForHED = []string{"hed", "hedtag", "hedtags", "hedstring", "hedannotation", "hedannotations"}

// checkKeys applies 3.2.9.2 to the members of v, which are at the given level.
func (s *sidecar) checkKeys(v *jsontree.Value, level int) {
	for _, member := range v.Children {
		switch {
		case len(s.faults) > limit.Faults:
		case member.Key != hedKey && level >= 2 && v.Key != "Levels" && slices.Contains(namesForHED, squash(member.Key)):
			s.faults.Add(diag.Warningf(diag.AnnotationUnused, member.KeySpan, `%q is not taken for "HED", so what it holds is neither checked nor used`, member.Key).WithSuggestion(hedKey))
		case member.Key != hedKey:
			s.checkKeys(member, level+1)
		case level != 2:
			s.faults.Add(diag.Errorf(diag.SidecarInvalid, member.KeySpan, `"HED" must be a key directly under a column's name`))
		case member.Kind == jsontree.Object:
			s.checkLevels(member)
		case member.Kind != jsontree.String:
			s.faults.Add(diag.Errorf(diag.SidecarInvalid, member.Span, `"HED" holds a string or an object of strings, not %s`, member.Kind))
		}
	}
}

func (s *sidecar) checkLevels(hed *jsontree.Value) {
	for _, level := range hed.Children {
		if level.Key == notAvailable {
			s.faults.Add(diag.Errorf(diag.SidecarInvalid, level.KeySpan, "n/a cannot have an annotation"))
		}
		if level.Kind != jsontree.String && len(s.faults) <= limit.Faults {
			s.faults.Add(diag.Errorf(diag.SidecarInvalid, level.Span, "the annotation for %q must be a string, not %s", level.Key, level.Kind))
		}
	}
}

// checkPadding applies cases d to f of SIDECAR_INVALID. Keys are matched as they
// are written, so a padded one could match only a padded name or cell.
func (s *sidecar) checkPadding() {
	checkKey := func(member *jsontree.Value, what string) {
		if table.IsPadded(member.Key) && len(s.faults) <= limit.Faults {
			s.faults.Add(diag.Errorf(diag.SidecarInvalid, member.KeySpan, "the %s %q starts or ends with a blank", what, member.Key).
				WithHelp("delete the blank, here and in the tables"))
		}
	}
	for _, column := range s.root.Children {
		checkKey(column, "column name")
		if hed := column.Get(hedKey); hed == nil || hed.Kind != jsontree.Object {
			continue
		}
		for _, level := range annotations(column) {
			if checkKey(level, "category"); strings.Trim(level.Text, table.Whitespace) == "" && len(s.faults) <= limit.Faults {
				s.faults.Add(diag.Errorf(diag.SidecarInvalid, level.Span, "the annotation of %q is empty", level.Key).WithHelp(`write "n/a" if it is to have none`))
			}
		}
	}
}

// annotations returns the HED strings of one column of a sidecar.
func annotations(column *jsontree.Value) (texts []*jsontree.Value) {
	hed := column.Get(hedKey)
	if hed == nil {
		return nil
	}
	if hed.Kind == jsontree.String {
		return []*jsontree.Value{hed}
	}
	for _, level := range hed.Children {
		if level.Kind == jsontree.String && hed.Kind == jsontree.Object {
			texts = append(texts, level)
		}
	}
	return texts
}
