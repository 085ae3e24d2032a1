package upgrade

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/table"
)

// A Plan is the migration of one dataset, checked but not yet written.
type Plan struct {
	Changes []edit.Change
	Left    diag.List // errors that the release causes and the changes do not mend
	Caused  diag.List // errors that the changes themselves would make
	Doubts  diag.List // warnings of what looks like HED, and is not rewritten
	// Unstable holds the rewrites that a second run would rewrite again, unless
	// HEDVersion tells it that they are done.
	Unstable diag.List
}

// Plan rewrites a dataset in memory, and validates the result.
func (m *Migration) Plan(dataset *bids.Dataset, before, after Side) (Plan, error) {
	paths := slices.Concat(dataset.Sidecars, dataset.Tables)
	// In a dataset, other tables depend on an inherited sidecar too.
	if _, _, err := dataset.Versions(); err != nil {
		for _, path := range dataset.Tables {
			paths = append(paths, before.Reader.SidecarsOf(path)...)
		}
	}
	slices.Sort(paths)
	paths = slices.DeleteFunc(slices.Compact(paths), table.IsCompressed)
	var p Plan
	var edits []diag.Edit
	migrated := *dataset
	migrated.Overlay = map[string]string{}
	for i, file := range parallel.Map(paths, func(path string) fileEdits { return m.edits(before.Reader.Texts(path)) }) {
		edits, p.Unstable, p.Left = append(edits, file.edits...), append(p.Unstable, file.unstable...), append(p.Left, file.usurped...)
		if len(file.cells) == 0 {
			continue
		}
		change, err := edit.Cells(paths[i], file.cells)
		if err != nil {
			return p, err
		}
		p.Changes, migrated.Overlay[change.Path] = append(p.Changes, change), string(change.Data)
	}
	inText, err := edit.Plan(edits)
	if err != nil {
		return p, err
	}
	for _, c := range inText {
		p.Changes, migrated.Overlay[c.Path] = append(p.Changes, c), c.New
	}
	was, unread := before.Check()
	now, _ := after.Check()
	after.Reader = migrated.Bind(after.Validator)
	result, _ := after.Check()
	old, unmigrated := census(was), census(now)
	p.Left = append(p.Left, unread...)
	p.noteMisplaced(was, unread)
	for _, d := range result.Errors() {
		switch {
		case old.take(d):
		case !unmigrated.take(d) && migrated.Overlay[d.Span.File()] != "":
			p.Caused.Add(d)
		case table.IsCompressed(d.Span.File()):
			p.Left.Add(d.WithNote(diag.Span{}, "a packed table is not rewritten"))
		case !slices.Contains(paths, d.Span.File()) && strings.HasSuffix(d.Span.File(), ".json"):
			p.Left.Add(d.WithNote(diag.Span{}, "this sidecar is not rewritten, since other tables may use it; name the whole dataset"))
		default:
			p.Left.Add(d)
		}
	}
	return p, nil
}

// noteMisplaced picks, of the faults under the old release, those of HED that lies
// where it is not read, and so is not rewritten.
func (p *Plan) noteMisplaced(faults, unread diag.List) {
	for _, d := range faults {
		misplaced := d.Code == diag.TabularInvalid || d.Code == diag.SidecarInvalid && d.Span.Text() == `"HED"` ||
			d.Code == diag.AnnotationUnused && d.Span.Start < d.Span.End || d.Code == diag.TableInvalid && strings.HasPrefix(d.Message, "ragged row")
		if !misplaced || slices.ContainsFunc(unread, func(u diag.Diagnostic) bool { return u.Span == d.Span }) {
			continue
		}
		if d.Severity == diag.Error {
			p.Left.Add(d.WithNote(diag.Span{}, "the HED here is not rewritten"))
		} else {
			p.Doubts.Add(d)
		}
	}
}

type fileEdits struct {
	usurped  diag.List
	edits    []diag.Edit
	cells    []edit.Cell // of a workbook
	unstable diag.List
}

// edits returns the edits to a file that has these strings.
func (m *Migration) edits(texts []bids.Text) (file fileEdits) {
	done := map[string]Rewriting{}
	for _, text := range texts {
		r, seen := done[text.Value]
		if !seen {
			source := diag.NewSource("", text.Value)
			r = m.Rewrite(source)
			done[text.Value] = r
			if !m.isStable(source, r) {
				file.unstable.Add(diag.Errorf(diag.ConversionRefused, text.Sub(0, len(text.Value)), "a tag here would get a name that is itself to be rewritten, so a second run would change it again").
					WithHelp("migrate the whole dataset with nothing left, so that its HEDVersion records that it is done"))
			}
		}
		for _, w := range r.usurped {
			file.usurped.Add(diag.Errorf(diag.TagInvalid, text.Sub(w.Span.Start, w.Span.End), "%s is removed, and its name now belongs to another tag", w.old.Name).
				WithHelp("say with --map what it is to become"))
		}
		switch own := r.Edits; {
		case len(own) == 0:
		case text.Sheet == "":
			file.edits = append(file.edits, text.Edits(own)...)
		default:
			cell := table.CellEdit{Sheet: text.Sheet, Row: text.Row, Column: text.Column, Text: own[0].Span.Source.Apply(own)}
			file.cells = append(file.cells, edit.Cell{CellEdit: cell, Old: text.Value})
		}
	}
	return file
}

// isStable reports whether a second run would leave a rewritten string alone.
func (m *Migration) isStable(source *diag.Source, first Rewriting) bool {
	if len(first.Edits) == 0 {
		return true
	}
	again := *m
	again.used = nil // what a second run would do uses no row
	second := again.Rewrite(diag.NewSource("", source.Apply(first.Edits)))
	return len(second.Edits) == 0 && len(second.usurped) <= len(first.usurped)
}

// errorCensus counts errors by line. Edits move columns but never lines.
type errorCensus map[censusKey]int

type censusKey struct {
	file string
	line int
	code diag.Code
	text string
}

// keysOf returns the two ways to know an error again: by its text, else by its code.
func keysOf(d diag.Diagnostic) [2]censusKey {
	line, _ := d.Span.Position()
	return [2]censusKey{{d.Span.File(), line, "", d.Span.Text()}, {d.Span.File(), line, d.Code, ""}}
}

func census(faults diag.List) errorCensus {
	c := errorCensus{}
	for _, d := range faults.Errors() {
		for _, key := range keysOf(d) {
			c[key]++
		}
	}
	return c
}

// take reports whether an error like d is among those counted, and uses it up.
func (c errorCensus) take(d diag.Diagnostic) bool {
	keys := keysOf(d)
	if c[keys[0]] <= 0 && c[keys[1]] <= 0 {
		return false
	}
	c[keys[0]]--
	c[keys[1]]--
	return true
}

// RefuseLinks fails if a change would be written through a symbolic link, which
// under git-annex would alter content that other datasets share.
func RefuseLinks(changes []edit.Change) error {
	var links []string
	for _, c := range changes {
		if info, err := os.Lstat(c.Path); err == nil && info.Mode()&os.ModeSymlink != 0 {
			links = append(links, c.Path)
		}
	}
	if len(links) == 0 {
		return nil
	}
	return fmt.Errorf("nothing was written, since these are symbolic links:\n%s\n"+
		`unlock them first with "datalad unlock" or "git annex unlock", or replace them with plain files`, strings.Join(links, "\n"))
}
