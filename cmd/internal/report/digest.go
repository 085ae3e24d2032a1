package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/phrase"
)

const (
	mostInFull = 200 // findings that a terminal is given one by one
	mostFiles  = 5   // that a digest lists for one rule
)

// A kind is the findings of one rule and severity.
type kind struct {
	first  *diag.Diagnostic
	total  int
	files  []string // in order of appearance
	byFile map[string]int
}

// digest prints the first finding of each rule, and counts them by file. Errors
// come last, where they stay in sight.
func (r Report) digest(p printer) {
	var kinds []*kind
	byName := map[[3]string]*kind{}
	for i := range r.Diagnostics {
		d := &r.Diagnostics[i]
		name := [3]string{string(d.Severity), string(d.Code), d.Rule}
		if byName[name] == nil {
			byName[name] = &kind{first: d, byFile: map[string]int{}}
			kinds = append(kinds, byName[name])
		}
		k, file := byName[name], d.Span.File()
		if k.byFile[file] == 0 {
			k.files = append(k.files, file)
		}
		k.total, k.byFile[file] = k.total+1+d.More, k.byFile[file]+1+d.More
	}
	slices.SortStableFunc(kinds, func(a, b *kind) int { return cmp.Compare(b.first.Severity, a.first.Severity) })
	for _, k := range kinds {
		r.finding(p, []*diag.Diagnostic{k.first})
		if k.total > 1 {
			k.tally(p)
		}
		p.line()
	}
	p.line("Folded by rule and file; to see every finding, ", r.Digest, ".")
}

func (k *kind) tally(p printer) {
	p.line("      ", p.paint(blue, "= "+cmp.Or(k.first.Rule, string(k.first.Code))+":"), " ", phrase.Count(k.total, string(k.first.Severity)), " in ", phrase.Count(len(k.files), "file"))
	slices.SortStableFunc(k.files, func(a, b string) int { return k.byFile[b] - k.byFile[a] })
	left := k.total
	for i, file := range k.files {
		if i == mostFiles {
			p.line(fmt.Sprintf("%12d  in %s", left, phrase.Count(len(k.files)-i, "other file")))
			break
		}
		p.line(fmt.Sprintf("%12d  %s", k.byFile[file], phrase.Visible(file)))
		left -= k.byFile[file]
	}
}

// FoldSkipped returns the notes "path: reason" with each reason that many share said once.
func FoldSkipped(skipped []string) (folded []string) {
	const mostAlike = 3
	counts := map[string]int{}
	for _, note := range skipped {
		_, reason, _ := strings.Cut(note, ": ")
		counts[reason]++
	}
	for _, note := range skipped {
		switch path, reason, _ := strings.Cut(note, ": "); {
		case counts[reason] > mostAlike:
			folded = append(folded, fmt.Sprintf("%s and %d more: %s", path, counts[reason]-1, reason))
			counts[reason] = 0
		case counts[reason] > 0:
			folded = append(folded, note)
		}
	}
	return folded
}
