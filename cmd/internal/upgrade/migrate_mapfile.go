package upgrade

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/cmd/internal/edit"
	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/internal/table"
	"github.com/hedschema/hedschema/schema"
)

const mapHeader = "old tag\treplacement\tnote\n"

// A mapFile is a map with the table that it was read from. The zero value is no map.
type mapFile struct {
	Map
	path  string
	table *table.Table
	rows  []mapRow
	used  sync.Map // of the mapKey of each row that was applied
}

type mapRow struct {
	old     table.Cell
	key     mapKey
	decided bool
}

// ReadMap reads a table of old tags and their replacements, both without a
// namespace. A row with no replacement is left undecided.
func ReadMap(path string, r *Release) (Map, diag.List, error) {
	f, faults, err := readMapFile(path, r)
	return f.Map, faults, err
}

func readMapFile(path string, r *Release) (*mapFile, diag.List, error) {
	t, faults, err := table.Read(path)
	f := &mapFile{Map: Map{}, path: path, table: t}
	if t == nil {
		return f, faults, err
	}
	alone := func(s *schema.Schema) *annotation.Validator {
		return annotation.NewValidator(map[string]*schema.Schema{"": s}, annotation.Options{})
	}
	was, now := alone(r.Before), alone(r.After)
	if len(t.Header) > 0 && !isHeading(t.Header[0].Text, r.Before) {
		faults = f.add(t.Header, was, now)
	}
	for row := range t.Rows() {
		faults = append(faults, f.add(row, was, now)...)
	}
	return f, faults, nil
}

func isHeading(text string, s *schema.Schema) bool {
	lower := strings.ToLower(strings.TrimLeft(text, "# "))
	return s.Tag(text) == nil && (strings.HasPrefix(lower, "old") || lower == "from" || lower == "tag")
}

func (f *mapFile) add(row []table.Cell, was, now *annotation.Validator) (faults diag.List) {
	t, old := f.table, row[0]
	if len(row) < 2 || row[1].Text == "" {
		f.rows = append(f.rows, mapRow{old: old})
		return nil
	}
	nodes, _ := was.Parse(diag.NewSource("", old.Text), annotation.InValue)
	if before := was.Schema(""); len(nodes) != 1 || nodes[0].Entry == nil {
		return diag.List{diag.Errorf(diag.TagInvalid, t.Span(old), "%q is not a tag of %s", old.Text, before.Header.ID()).
			WithSuggestion(suggest.Nearest(old.Text, before.Names(schema.KindTag)))}
	}
	key := mapKey{nodes[0].Entry, strings.ToLower(nodes[0].Value)}
	if key.value == schema.Placeholder {
		key.value = ""
	}
	if earlier, twice := f.Map[key]; twice && earlier != row[1].Text {
		faults.Add(diag.Errorf(diag.TableInvalid, t.Span(old), "%s already has the replacement %s", old.Text, earlier))
	}
	f.Map[key], f.rows = row[1].Text, append(f.rows, mapRow{old, key, true})
	_, found := now.Parse(diag.NewSource("", row[1].Text), annotation.InValue)
	for _, d := range found.Errors() {
		// The rest depends on the value, the definitions and the other schemas.
		if d.Code == diag.TagInvalid || d.Code == diag.TagExtensionInvalid || d.Code == diag.ParenthesesMismatch {
			d.Span, d.Fix = t.Sub(row[1], d.Span.Start, d.Span.End), nil
			faults.Add(d)
		}
	}
	return faults
}

// unused warns of each row that changed nothing.
func (f *mapFile) unused() (faults diag.List) {
	for _, row := range f.rows {
		if _, used := f.used.Load(row.key); !row.decided {
			faults.Add(diag.Warningf(diag.AnnotationUnused, f.table.Span(row.old), "the row for %s has no replacement, so it decides nothing", row.old.Text))
		} else if !used {
			faults.Add(diag.Warningf(diag.AnnotationUnused, f.table.Span(row.old), "the row for %s fits no annotation that is still to be migrated", row.old.Text))
		}
	}
	return faults
}

// extend returns the change that adds to the map's own file the leftovers that it
// has no row for, so that its notes and its undecided rows stay.
func (f *mapFile) extend(leftovers []Leftover) ([]edit.Change, error) {
	if f.table.Separator != '\t' || table.IsWorkbook(f.path) {
		return nil, fmt.Errorf("rows can be added only to a map that is separated by tabs, which %s is not; name a new file with --map-template", f.path)
	}
	source := f.table.Source
	var rows []string
	for _, row := range f.rows {
		rows = append(rows, table.QuoteInert(row.old.Text)+"\t")
	}
	added := strings.ReplaceAll(strings.Join(withLeftovers(rows, leftovers)[len(rows):], ""), "\n", source.Newline())
	if added != "" && source.Text != "" && !strings.ContainsAny(source.Text[len(source.Text)-1:], "\r\n") {
		added = source.Newline() + added
	}
	return edit.Plan([]diag.Edit{{Span: source.Span(len(source.Text), len(source.Text)), Text: added}})
}

// mapTemplate returns a map for the user to review: the rows of an earlier one,
// and then the leftovers.
func mapTemplate(earlier Map, leftovers []Leftover) []byte {
	var rows []string
	for key, text := range earlier {
		rows = append(rows, table.QuoteInert(strings.TrimSuffix(key.old.Name+"/"+key.value, "/"))+"\t"+table.QuoteInert(text)+"\t\n")
	}
	slices.Sort(rows)
	return []byte(mapHeader + strings.Join(withLeftovers(rows, leftovers), ""))
}

func withLeftovers(rows []string, leftovers []Leftover) []string {
	for _, l := range leftovers {
		row := table.QuoteInert(l.Tag) + "\t"
		if !slices.ContainsFunc(rows, func(r string) bool { return strings.HasPrefix(r, row) }) {
			rows = append(rows, row+table.QuoteInert(l.Suggestion)+"\t"+table.QuoteInert(l.Note)+"\n")
		}
	}
	return rows
}
