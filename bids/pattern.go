package bids

import (
	"slices"

	"github.com/hedschema/hedschema/annotation"
	"github.com/hedschema/hedschema/diag"
)

// A Pattern is the annotation of all rows that use the same sidecar entries and
// have the same HED cell, with a "#" left for each value.
type Pattern struct {
	Nodes []*annotation.Node

	uses        []use
	takesValues bool
	temporal    bool
	hasLists    bool                 // some of its values come from a cell that holds a list
	cells       map[*diag.Source]int // the position of each HED cell, by its text
	cellFaults  diag.List
	verdict     *verdict // set once a row of the pattern has been validated
}

// IsTemporal reports whether the pattern has a group with a temporal tag.
func (p *Pattern) IsTemporal() bool { return p != nil && p.temporal }

// inCell reports whether a span of the pattern is written in the table.
func (p *Pattern) inCell(span diag.Span) bool {
	_, found := p.cells[span.Source]
	return found
}

// A use is a sidecar's entry, selected by the cell at some position.
type use struct {
	entry *entry
	at    int
}

// assemble makes the pattern of a row (3.2.10.3).
func assemble(row Row) *Pattern {
	t, p := row.table, &Pattern{}
	var cell []*annotation.Node
	for _, at := range t.hed {
		if text := row.text(at); !isBlank(text) {
			source := diag.NewSource("", text)
			nodes, faults := t.dictionary.validator.Parse(source, annotation.InEvent)
			if p.cells == nil {
				p.cells = map[*diag.Source]int{}
			}
			p.cells[source], cell, p.cellFaults = at, append(cell, nodes...), append(p.cellFaults, faults...)
		}
	}
	spliced := func(reference *annotation.Node) []*annotation.Node {
		if reference.Column == hedKey {
			return cell
		}
		if i := slices.IndexFunc(t.annotated, func(c boundColumn) bool { return c.json.Key == reference.Column }); i >= 0 {
			// Braces in what is brought in are an error of the sidecar, and are left out.
			return annotation.Splice(p.nodesOf(&t.annotated[i]), func(*annotation.Node) []*annotation.Node { return nil })
		}
		return nil
	}
	for i := range t.annotated {
		if c := &t.annotated[i]; !t.dictionary.referenced[c.json.Key] {
			p.Nodes = append(p.Nodes, annotation.Splice(p.nodesOf(c), spliced)...)
		}
	}
	if !t.dictionary.referenced[hedKey] {
		p.Nodes = append(p.Nodes, cell...)
	}
	p.temporal = len(t.Validator().Marks(p.Nodes, 0)) > 0
	return p
}

// nodesOf returns the annotation of a column's cell, and notes the entries in it.
func (p *Pattern) nodesOf(c *boundColumn) (nodes []*annotation.Node) {
	note := func(e *entry) {
		if u := (use{e, c.at}); !slices.Contains(p.uses, u) {
			p.uses = append(p.uses, u)
		}
	}
	if e := c.selected; e != nil {
		note(e)
		p.takesValues = p.takesValues || e.slot != nil
		return e.nodes
	}
	// One entry serves each item of a list, so its values are put in at once.
	for _, item := range c.items {
		if e := c.entryFor(item.Text); e != nil {
			note(e)
			p.hasLists, nodes = true, append(nodes, annotation.Fill(e.nodes, func(*annotation.Node) string { return item.Text })...)
		}
	}
	return nodes
}
