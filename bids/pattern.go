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
	cell        *diag.Source // the text of the HED cell, if there is any
	cellFaults  diag.List
	verdict     *verdict // set once a row of the pattern has been validated
}

// IsTemporal reports whether the pattern has a group with a temporal tag.
func (p *Pattern) IsTemporal() bool { return p.temporal }

// A use is a sidecar's entry, selected by the cell at some position.
type use struct {
	entry *entry
	at    int
}

// assemble makes the pattern of a row (3.2.10.3).
func assemble(row Row) *Pattern {
	t, p := row.table, &Pattern{}
	var cell []*annotation.Node
	if text := row.text(t.hed); !isBlank(text) {
		p.cell = diag.NewSource("", text)
		cell, p.cellFaults = t.dictionary.validator.Parse(p.cell, annotation.InEvent)
	}
	nodesOf := func(c *boundColumn) []*annotation.Node {
		e := c.selected
		if e == nil {
			return nil
		}
		if u := (use{e, c.at}); !slices.Contains(p.uses, u) {
			p.uses, p.takesValues = append(p.uses, u), p.takesValues || e.slot != nil
		}
		return e.nodes
	}
	spliced := func(reference *annotation.Node) []*annotation.Node {
		if reference.Column == hedKey {
			return cell
		}
		if i := slices.IndexFunc(t.annotated, func(c boundColumn) bool { return c.json.Key == reference.Column }); i >= 0 {
			// Braces in what is brought in are an error of the sidecar, and are left out.
			return annotation.Splice(nodesOf(&t.annotated[i]), func(*annotation.Node) []*annotation.Node { return nil })
		}
		return nil
	}
	for i := range t.annotated {
		if c := &t.annotated[i]; !t.dictionary.referenced[c.json.Key] {
			p.Nodes = append(p.Nodes, annotation.Splice(nodesOf(c), spliced)...)
		}
	}
	if !t.dictionary.referenced[hedKey] {
		p.Nodes = append(p.Nodes, cell...)
	}
	p.temporal = len(t.Validator().Marks(p.Nodes, 0)) > 0
	return p
}
