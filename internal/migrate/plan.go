package migrate

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/bids"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/impact"
	"github.com/hedschema/hedschema/internal/parallel"
	"github.com/hedschema/hedschema/internal/rewrite"
	"github.com/hedschema/hedschema/internal/table"
)

// A Plan is the migration of one dataset, checked but not yet written.
type Plan struct {
	Changes []rewrite.Change
	Left    diag.List // errors that the release causes and the changes do not mend
	Caused  diag.List // errors that the changes themselves would make
}

// Plan rewrites a dataset in memory, and validates the result.
func (m *Migration) Plan(dataset *bids.Dataset, before, after impact.Side) (Plan, error) {
	paths := slices.Concat(dataset.Sidecars, dataset.Tables)
	for _, path := range dataset.Tables {
		paths = append(paths, before.Reader.SidecarsOf(path)...)
	}
	slices.Sort(paths)
	paths = slices.DeleteFunc(slices.Compact(paths), table.IsWorkbook)
	var p Plan
	var err error
	edits := parallel.Map(paths, func(path string) []diag.Edit { return m.edits(before.Reader.Texts(path)) })
	if p.Changes, err = rewrite.Plan(slices.Concat(edits...)); err != nil {
		return p, err
	}
	migrated := *dataset
	migrated.Overlay = map[string]string{}
	for _, c := range p.Changes {
		migrated.Overlay[c.Path] = c.New
	}
	old, unmigrated := census(before.Check()), census(after.Check())
	after.Reader = migrated.Bind(after.Validator)
	for _, d := range after.Check().Errors() {
		switch {
		case old.take(d):
		case !unmigrated.take(d) && migrated.Overlay[d.Span.File()] != "":
			p.Caused.Add(d)
		case table.IsWorkbook(d.Span.File()):
			p.Left.Add(d.WithNote(diag.Span{}, "an .xlsx file is not rewritten; mend it in a spreadsheet"))
		default:
			p.Left.Add(d)
		}
	}
	return p, nil
}

// edits returns the edits to a file that has these strings.
func (m *Migration) edits(texts []bids.Text) (edits []diag.Edit) {
	done := map[string][]diag.Edit{}
	for _, text := range texts {
		own, seen := done[text.Value]
		if !seen {
			own = m.Rewrite(diag.NewSource("", text.Value))
			done[text.Value] = own
		}
		if len(own) > 0 {
			edits = append(edits, text.Edits(own)...)
		}
	}
	return edits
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
func RefuseLinks(changes []rewrite.Change) error {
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
