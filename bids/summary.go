package bids

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
	"github.com/hedschema/hedschema/internal/suggest"
)

// A summary gathers the results for the files of a dataset.
type summary struct {
	*Reader
	Result
	usage
	all  tally
	bare []string // the files without HED
	// bound has the sidecars of the tables that carry HED.
	bound       map[string]bool
	unbound     []*dictionary // that speak of HED, but annotate no column of their table
	unannotated []string      // the tables of those, where nothing has said why
}

func (s *summary) addFile(path string, file *fileResult) {
	s.all.faults = append(s.all.faults, file.inTable...)
	for _, d := range file.inSidecars.faults {
		s.all.addOnce(d)
	}
	chain := s.SidecarsOf(path)
	s.add(chain, s.dictionary(path), file.header, len(file.unread) > 0)
	s.Rows, s.AnnotatedRows, s.Tables = s.Rows+file.rows, s.AnnotatedRows+file.annotatedRows, s.Tables+file.tables
	s.Sidecars, s.Files = s.Sidecars+file.sheets, s.Files+min(file.tables, 1)
	s.Unread, s.Skipped = append(s.Unread, file.unread.Errors()...), append(s.Skipped, file.skipped...)
	if !file.carries && s.dictionary(path).speaksOfHED {
		s.unbound = append(s.unbound, s.dictionary(path))
		if len(file.inTable) == 0 && s.inheritsHED(path) && !s.dataset.isNamed(path) {
			s.unannotated = append(s.unannotated, path)
		}
	}
	switch {
	case file.carries:
		if s.bound == nil {
			s.bound = map[string]bool{}
		}
		for _, sidecar := range chain {
			s.bound[sidecar] = true
		}
	case slices.ContainsFunc(chain, s.hidesHED):
		s.Skipped = append(s.Skipped, path+": its rows were not checked, since a sidecar could not be read")
	case len(file.unread) == 0:
		s.noHED(path, len(file.inTable) > 0)
	}
}

// hidesHED reports whether a sidecar that cannot be read may have HED. A slip in
// JSON that speaks of none hides none.
func (s *summary) hidesHED(path string) bool {
	sidecar := s.sidecar(path)
	unopened := sidecar.faults.HasErrors() && sidecar.faults[0].Code == diag.FileInvalid
	return sidecar.root == nil && (sidecar.hasHED() || unopened && isUsual(path))
}

// noHED notes a file without HED, which is worth a warning if the user named it
// and nothing else has said why.
func (s *summary) noHED(path string, explained bool) {
	if s.bare = append(s.bare, path); !s.dataset.isNamed(path) || explained {
		return
	}
	help := `give a column's entry a key "HED"`
	if !isJSON(path) {
		help = "name a column HED, or give --hed-column or --sidecar"
	}
	s.all.faults.Add(diag.Warningf(diag.AnnotationMissing, startOf(path), "this file has no HED, so nothing in it was checked").WithHelp(help))
}

// addSidecars checks what no table has brought to light.
func (s *summary) addSidecars() {
	for _, d := range slices.Compact(s.unbound) {
		if len(d.entries) > 0 {
			s.all.addSidecars(d, nil)
		}
	}
	own := map[string]bool{}
	for _, path := range s.dataset.Sidecars {
		own[path] = true
	}
	for _, path := range slices.Compact(slices.Sorted(slices.Values(slices.AppendSeq(slices.Clone(s.dataset.Sidecars), maps.Keys(s.chains))))) {
		sidecar, applied := s.sidecar(path), s.chains[path] != nil
		unreadable := sidecar.root == nil && sidecar.faults.HasErrors()
		matters := sidecar.hasHED() || s.bound[path] || s.dataset.isNamed(path) || s.hidesHED(path)
		s.addShapeFaults(path, sidecar, matters)
		switch {
		case unreadable && matters:
			s.Unread, s.Skipped = append(s.Unread, sidecar.faults.Errors()...), append(s.Skipped, path+": it could not be read")
		case unreadable:
			s.Skipped = append(s.Skipped, path+": it could not be read, and shows no HED")
		case !sidecar.hasHED():
			s.noHED(path, len(sidecar.faults) > 0)
		default:
			s.Sidecars++
			s.addAnnotations(path, applied, own[path])
		}
	}
}

// checkUnannotated warns of a table that has none of its sidecar's columns, where
// other tables have them. A column that no table has is reported in the sidecar.
func (s *summary) checkUnannotated() {
	for _, path := range s.unannotated {
		columns := s.dictionary(path).columns
		if i := slices.IndexFunc(columns, func(c *column) bool { return c.annotated() && s.headers[c.json.Key] }); i >= 0 {
			s.all.faults.Add(diag.Warningf(diag.AnnotationMissing, startOf(path), "this table has none of the columns that its sidecar annotates, such as %q", columns[i].json.Key).
				WithNote(columns[i].json.KeySpan, "that entry is here").WithHelp("see whether its header is missing or misspelt"))
		}
	}
}

// addShapeFaults reports the faults of a sidecar as a file. Of one that has nothing
// to do with HED, it reports only that it looks as if it should.
func (s *summary) addShapeFaults(path string, sidecar *sidecar, matters bool) {
	for _, f := range sidecar.faults {
		empty := f.Severity == diag.Warning && len(sidecar.root.Members()) == 0 && isUsual(path)
		if matters || empty || f.Code == diag.AnnotationUnused {
			s.all.addOnce(f)
		}
	}
}

func (s *summary) addAnnotations(path string, applied, own bool) {
	d := s.dictionary(path)
	if applied {
		d = s.joined(s.chains[path])
	}
	if s.all.addSidecars(d, nil); d.untried {
		s.Skipped = append(s.Skipped, path+": only 50,000 substitutions of curly braces were tried for a column, and those that rows use")
	}
	switch {
	case !applied && s.dataset.folder:
		s.all.addOnce(s.unapplied(path))
	case applied && own:
		s.all.faults = append(s.all.faults, s.checkUnmatched(path, &s.usage)...)
	}
	if applied {
		for _, f := range s.checkOverridden(path, &s.usage) {
			s.all.addOnce(f)
		}
	}
}

// checkNamedColumns reports a column that the user named for HED and no table has.
func (s *summary) checkNamedColumns() {
	for _, name := range s.dataset.HEDColumns {
		if !s.headers[name] && len(s.Unread) == 0 {
			fault := diag.Errorf(diag.TableInvalid, startOf(s.dataset.Target), "no table has the column %q, which is named as holding HED", name)
			if guess := suggest.Nearest(name, slices.Sorted(maps.Keys(s.headers))); guess != "" {
				fault.Help = fmt.Sprintf("did you mean %q?", guess)
			}
			s.all.faults.Add(fault)
		}
	}
}

// withoutHED returns the lines for the files that have no HED: one for each kind in
// which BIDS expects some, and one for all the rest.
func withoutHED(paths []string) (lines []string) {
	var groups [][]string
	at := map[string]int{}
	kindOf := func(path string) string { _, suffix := splitName(path); return suffix + extension(path) }
	for _, path := range paths {
		key := ""
		if isUsual(path) {
			key = kindOf(path)
		}
		if _, found := at[key]; !found {
			at[key], groups = len(groups), append(groups, nil)
		}
		groups[at[key]] = append(groups[at[key]], path)
	}
	for _, group := range groups {
		kinds := map[string]bool{}
		for _, path := range group[1:] {
			kinds[kindOf(path)] = true
		}
		line := group[0] + ": no HED"
		if len(kinds) > 0 {
			line += fmt.Sprintf(", nor in %s (%s)", phrase.Count(len(group)-1, "other file"), strings.Join(slices.Sorted(maps.Keys(kinds)), ", "))
		}
		lines = append(lines, line)
	}
	return lines
}
