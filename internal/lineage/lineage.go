// Package lineage serves the formats that list tags flat, each naming its
// parent: it builds the tree from such a list, and says which trees have none.
package lineage

import (
	"cmp"
	"strings"

	"github.com/hedschema/hedschema/diag"
	"github.com/hedschema/hedschema/internal/limit"
	"github.com/hedschema/hedschema/internal/suggest"
	"github.com/hedschema/hedschema/schema"
)

// A Row is a tag with the name of its parent, which is empty for a top node.
type Row struct {
	Entry  *schema.Entry
	Parent schema.Text
}

const (
	none = -1
	// guesses bounds the searches for a misspelt parent, each of which reads every name.
	guesses = 20
)

// Link adds the rows to s as a tree, with siblings in the order of the rows.
// A tag whose parent is unknown or its own descendant becomes a damaged top node.
func Link(s *schema.Schema, rows []Row, code diag.Code) diag.List {
	l := &linker{rows: rows, code: code, unmerged: s.Header.Unmerged, parents: make([]int, len(rows)), depths: make([]int, len(rows))}
	l.findParents()
	for i := range rows {
		l.measure(i)
	}
	var budget limit.Budget
	for i, row := range rows {
		switch {
		case l.depths[i] > limit.Depth:
			budget.TooDeep(&l.faults, row.Entry.Span)
		case l.parents[i] == none:
			s.Add(row.Entry)
		default:
			rows[l.parents[i]].Entry.Add(row.Entry)
		}
	}
	return l.faults
}

type linker struct {
	rows     []Row
	code     diag.Code
	unmerged bool
	parents  []int
	depths   []int // 0 until measured
	chain    []int
	faults   diag.List
}

func (l *linker) findParents() {
	exact, folded := make(map[string]int, len(l.rows)), make(map[string]int, len(l.rows))
	var names []string
	for i := len(l.rows) - 1; i >= 0; i-- { // backwards, so that the first of two namesakes wins
		if e := l.rows[i].Entry; !e.IsPlaceholder() {
			exact[e.Name], folded[strings.ToLower(e.Name)], names = i, i, append(names, e.Name)
		}
	}
	for i, row := range l.rows {
		l.parents[i] = none
		if row.Parent.Value == "" || l.unmerged && strings.EqualFold(row.Entry.Value(schema.Rooted), row.Parent.Value) {
			continue
		}
		parent, found := exact[row.Parent.Value]
		if !found {
			parent, found = folded[strings.ToLower(row.Parent.Value)]
		}
		if found {
			l.parents[i] = parent
		} else {
			l.orphan(row, names)
		}
	}
}

func (l *linker) orphan(row Row, names []string) {
	row.Entry.Damaged = true
	if len(l.faults) >= limit.Faults {
		return
	}
	fault := diag.Errorf(l.code, row.Parent.Span, "the parent %q of %s is not a tag in this schema", row.Parent.Value, row.Entry.Name)
	if l.unmerged {
		fault.Help = "a tag under one of the partner's names it both as its parent and in rooted"
	}
	if len(l.faults) < guesses {
		fault = fault.WithSuggestion(suggest.Nearest(row.Parent.Value, names))
	}
	l.faults.Add(fault)
}

// measure finds the depth of a row and its ancestors, and cuts any cycle among them.
func (l *linker) measure(start int) {
	const climbing = -1
	at := start
	for l.chain = l.chain[:0]; at != none && l.depths[at] == 0; at = l.parents[at] {
		l.depths[at], l.chain = climbing, append(l.chain, at)
	}
	if at != none && l.depths[at] == climbing {
		last := l.chain[len(l.chain)-1]
		row := l.rows[last]
		l.parents[last], row.Entry.Damaged, at = none, true, none
		l.faults.Add(diag.Errorf(l.code, row.Parent.Span, "%s is its own ancestor, through the parent %q", row.Entry.Name, row.Parent.Value))
	}
	depth := 0
	if at != none {
		depth = l.depths[at]
	}
	for i, row := range l.chain {
		l.depths[row] = depth + len(l.chain) - i
	}
}

// Parent returns the name that a flat list gives as the parent of a tag, or "".
func Parent(s *schema.Schema, tag *schema.Entry) string {
	switch {
	case tag.Parent != nil:
		return tag.Parent.Name
	case s.Header.Unmerged:
		return tag.Value(schema.Rooted)
	}
	return ""
}

// Refusals reports what keeps the named format, which refers to entries by name
// alone, from holding s.
func Refusals(s *schema.Schema, format string) (faults diag.List) {
	refuse := func(span diag.Span, what string) {
		faults.Add(diag.Errorf(diag.ConversionRefused, span, "%s cannot hold %s", format, what).WithHelp("write MediaWiki or XML instead"))
	}
	if s.SecondGeneration {
		refuse(s.Header.Span, "a second-generation schema")
		return faults
	}
	type key struct {
		kind schema.Kind
		name string
	}
	seen := map[key]bool{}
	for e := range s.All() {
		k := key{e.Kind, e.ShortName()}
		switch {
		case e.Kind.IsReference():
		case seen[k]:
			refuse(e.Span, "a second "+e.Kind.String()+" called "+k.name)
		case e.IsPlaceholder() && (e.Parent == nil || len(e.Children) > 0):
			refuse(e.Span, "the placeholder "+k.name+", which is a top node or has children")
		case e.Kind == schema.KindTag && e.Parent != nil && s.Header.Unmerged && strings.EqualFold(e.Value(schema.Rooted), e.Parent.Name):
			refuse(cmp.Or(e.Attribute(schema.Rooted).Span(), e.Span), "rooted on "+k.name+", which is not a top node")
		}
		seen[k] = true
	}
	return faults
}
