package bids

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/jsontree"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/suggest"
)

// nearMisses warns of the columns that look as if they were meant to carry HED.
func (t *Table) nearMisses() (faults diag.List) {
	for at, name := range t.file.Header {
		if slices.Contains(t.hed, at) || t.dictionary.byName[name.Text].annotated() {
			continue
		}
		fault := diag.Warningf(diag.AnnotationUnused, t.file.Span(name).Excerpt(), "the column %q is not taken for HED, so it is neither checked nor used", name.Text)
		switch c := t.dictionary.nearColumn(name.Text); {
		case strings.EqualFold(name.Text, hedKey):
			faults.Add(fault.WithHelp(`case matters: name it "HED"`))
		case c != nil && !t.HasColumn(c.json.Key):
			fault.Message = fmt.Sprintf("the column %q is not annotated, since the sidecar's entry is for %q", name.Text, c.json.Key)
			faults.Add(fault.WithNote(c.json.KeySpan, "that entry is here").WithHelp("names are matched as they are written, so respell one"))
		case likeHED(name.Text) && len(t.file.Header) > 1:
			faults.Add(fault.WithHelp(fmt.Sprintf(`name it "HED", or give --hed-column %q`, name.Text)))
		}
	}
	if !t.CarriesHED() {
		if row, found := t.file.DoubtfulHeader(func(name string) bool { return name == hedKey }); found {
			faults.Add(diag.Warningf(diag.AnnotationUnused, row.Excerpt(), "this row looks like a header with a HED column, but is taken for data").
				WithHelp("if it is the header, delete the lines above it"))
		}
	}
	return faults
}

// squash returns a name without its case and its separators.
func squash(name string) string {
	return strings.ToLower(strings.Map(func(r rune) rune {
		if strings.ContainsRune(" _-.\u00a0", r) {
			return -1
		}
		return r
	}, name))
}

// nearColumn returns the annotated column whose name differs only in case or in
// its separators, or nil.
func (d *dictionary) nearColumn(name string) *column {
	d.squashOnce.Do(func() {
		d.squashed = map[string]*column{}
		for _, c := range d.columns {
			if c.annotated() && !c.defines {
				d.squashed[squash(c.json.Key)] = c
			}
		}
	})
	return d.squashed[squash(name)]
}

// usage is which sidecars and entries the tables of a dataset have drawn on.
type usage struct {
	chains    map[string][]string      // for each sidecar, those of some table that it applies to
	effective map[*jsontree.Value]bool // the entries that no nearer one replaced, for some table
	matched   map[*jsontree.Value]bool // those that need no word: a table has, or may have, their column
	headers   map[string]bool
}

func (u *usage) add(chain []string, d *dictionary, header []string, unread bool) {
	for _, path := range chain {
		if u.chains[path] == nil {
			u.chains[path] = chain
		}
	}
	for _, c := range d.columns {
		u.effective[c.json] = true
		// A table that lacks a column in curly braces has its own warning.
		if unread || !c.annotated() || c.defines || d.referenced[c.json.Key] && len(header) > 0 {
			u.matched[c.json] = true
		}
	}
	for _, name := range header {
		u.headers[name] = true
		if c := cmp.Or(d.byName[name], d.nearColumn(name)); c != nil {
			u.matched[c.json] = true
		}
	}
}

// checkOverridden returns the faults of a sidecar's entries that a nearer sidecar
// replaces for every table. They are read with that sidecar on top, so that the
// nearer ones can still supply a definition or a column.
func (r *Reader) checkOverridden(path string, u *usage) (faults diag.List) {
	overridden := slices.DeleteFunc(slices.Clone(r.sidecar(path).root.Members()), func(column *jsontree.Value) bool {
		return u.effective[column] || column.Get(hedKey) == nil
	})
	if len(overridden) == 0 {
		return nil
	}
	chain := u.chains[path]
	at := slices.Index(chain, path) + 1
	for _, f := range r.joined(slices.Concat(chain[at:], chain[:at])).faults {
		if f.entry != nil && slices.ContainsFunc(overridden, func(column *jsontree.Value) bool { return slices.Contains(annotations(column), f.entry.json) }) {
			faults.Add(f.Diagnostic)
		}
	}
	return faults
}

// checkUnmatched warns of a sidecar's entries whose column is in none of its tables.
func (r *Reader) checkUnmatched(path string, u *usage) (faults diag.List) {
	for _, column := range r.sidecar(path).root.Members() {
		if !u.effective[column] || u.matched[column] || len(faults) > limit.TableFaults {
			continue
		}
		fault := diag.Warningf(diag.AnnotationUnused, column.KeySpan, "no table of this sidecar has the column %q, so its HED is not used", column.Key)
		names := slices.DeleteFunc(slices.Sorted(maps.Keys(u.headers)), func(name string) bool { return name == column.Key })
		faults.Add(fault.WithHelp("name the entry as the column is named").WithSuggestion(suggest.Nearest(column.Key, names)))
	}
	return faults
}

// unapplied warns of a sidecar with HED that no table inherits.
func (r *Reader) unapplied(path string) diag.Diagnostic {
	fault := diag.Warningf(diag.AnnotationUnused, startOf(path), "this sidecar applies to no table, so its HED is not used").
		WithHelp("a table inherits a sidecar in or above its folder that has its suffix, and only entities that it has too")
	entities, suffix := splitName(strings.ToLower(path))
	for _, other := range r.dataset.Tables {
		theirs, theirSuffix := splitName(strings.ToLower(other))
		if theirSuffix == suffix && !slices.ContainsFunc(entities, func(e string) bool { return !slices.Contains(theirs, e) }) {
			return fault.WithNote(startOf(other), "this table would fit but for letter case or its folder")
		}
	}
	return fault
}
